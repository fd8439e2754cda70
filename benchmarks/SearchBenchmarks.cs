using SpannerVerify.Constructions;
using SpannerVerify.Formats;

namespace SpannerVerify.Benchmarks;

/// <summary>The search engine beside two brute-force programs in C++.</summary>
internal static class SearchBenchmarks
{
    private const string Germany = "data/sndlib/germany50.gml";

    public static void Line(Bench bench)
    {
        const string file = "corpus/graphs/line/tree2-32.edges";
        var network = GraphFile.Read(file);
        var baseline =
            bench.Baseline("enumerate", $"{network.VertexCount} {network.EdgeCount}\n{File.ReadAllText(file)}");
        Compare("tree2-32, whole curve", baseline, "curve", file, "--line");
    }

    public static void Network(Bench bench)
    {
        var baseline =
            bench.Baseline("brute", BruteInput(GraphFile.Read(bench.Reference(Germany)), stretch: 1.5, failures: 4));
        Compare(
            "germany50, up to 4 failures", baseline, "curve", bench.Reference(Germany), "--stretch", "1.5", "--against",
            "intact", "--max-failures", "4");
    }

    public static void Reach(Bench bench)
    {
        var run = Bench.Tool(
            "curve", bench.Reference(Germany), "--stretch", "1.5", "--against", "intact", "--time-limit", "60");
        Console.WriteLine(
            $"germany50 within 60 s: exact up to {run.Json.GetProperty("provedUpTo")} failures ({run}): "
                + $"{string.Join(' ', run.Losses)}");
    }

    private static void Compare(string title, Measured baseline, params string[] args)
    {
        Console.WriteLine($"{title}: baseline {baseline}");
        foreach (int threads in new[] { Environment.ProcessorCount, 1 })
        {
            var run = Bench.Median(5, () => Bench.Tool([.. args, "--engine", "search", "--threads", $"{threads}"]));
            if (string.Join(' ', run.Losses) != baseline.Output.Trim())
                throw new InvalidOperationException($"The curves differ: {run.Output} and {baseline.Output}");
            Console.WriteLine(
                $"  search, {threads} thread(s): {run}, {baseline.Seconds / run.Seconds:F0} times faster");
        }
    }

    private static string BruteInput(Network network, double stretch, int failures)
    {
        var points = network.Vertices.Points!;
        int[] all = [.. Enumerable.Range(0, network.VertexCount)];
        double Length(int u, int v) =>
            u == v || network.HasEdge(u, v) ? points.Distance(u, v) : double.PositiveInfinity;
        double[][] intact = [.. all.Select(u => all.Select(v => Length(u, v)).ToArray())];
        foreach (var (via, u, v) in from via in all from u in all from v in all select (via, u, v))
            intact[u][v] = Math.Min(intact[u][v], intact[u][via] + intact[via][v]);
        return string.Join('\n', (IEnumerable<string>)
        [
            $"{all.Length} {network.EdgeCount} {failures}",
            .. network.Edges.Select(edge => $"{edge.U} {edge.V} {points.Distance(edge.U, edge.V):R}"),
            .. intact.Select(row => string.Join(' ', row.Select(distance => stretch * distance * (1 + 1e-9)))),
        ]);
    }
}
