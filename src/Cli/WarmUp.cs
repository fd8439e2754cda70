using SpannerVerify.Cli.Commands;
using SpannerVerify.Cli.Output;

namespace SpannerVerify.Cli;

/// <summary>
/// Most of a short search is spent compiling it. So while one core reads the arguments and the graph, another searches
/// a tiny ring and prints the answer to nowhere.
/// </summary>
internal static class WarmUp
{
    private const int RingSize = 6;

    public static void Start(string[] args)
    {
        if (args is ["curve" or "verify", ..] && Environment.ProcessorCount > 1)
            new Thread(() => SearchARing(wantsJson: args.Contains("--json"))) { IsBackground = true }.Start();
    }

    private static void SearchARing(bool wantsJson)
    {
        int[] vertices = [.. Enumerable.Range(0, RingSize)];
        var ring = new Network(
            new VertexSet(vertices.Select(v => $"{v}")), [.. vertices.Select(v => (v, (v + 1) % RingSize))]);
        var problem = new Problem(ring);
        var curve = problem.Curve(new CheckOptions { MaxFailures = 3, Threads = 1 });
        using var session = new Session(TextWriter.Null, TextWriter.Null, errorIsTerminal: false, default);
        if (wantsJson)
            session.Print(SearchOutput.Json(problem, stake: null, curve));
        else
            session.Print(SearchOutput.Text(problem, stake: null, curve));
    }
}
