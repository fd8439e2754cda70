using System.Text.Json;

namespace SpannerVerify.Benchmarks;

/// <summary>The sparsest designs found on a line, and the links that harden real networks.</summary>
internal static class DesignBenchmarks
{
    private const string Output = "out/design.graphml";

    public static void Designs()
    {
        foreach (string name in new[] { "Uninett2010", "TataNld", "Cogentco" })
            Harden($"topology-zoo/{name}.graphml", "--theta 1 --max-failures 1", seconds: 60);
        Harden(PublicData.Germany, "--theta 1 --max-failures 2", seconds: 60);
        string[] outages =
            ["--theta 1 --failing links", "--theta 1 --radius 50", "--theta 4 --radius 50 --failing links"];
        foreach (string outage in outages)
            Harden(PublicData.Germany, $"{outage} --max-failures 1 --minimize length", seconds: 60);
        Show("n = 32, θ = 1/2", "--n", "32", "--theta", "1/2", "--time-limit", "120");
    }

    public static void Large() => Harden("topology-zoo/Kdl.graphml", "--theta 1 --max-failures 1", seconds: 600);

    /// <summary>
    /// For each θ, larger and larger n, as far as the manual's table goes. The graphs go to out/optima.
    /// </summary>
    public static void Optima()
    {
        foreach (var (theta, most) in new[] { ("1/3", 17), ("1/2", 16), ("1", 15) })
        {
            for (int n = 4; n <= most; n++)
                Show($"θ = {theta}, n = {n}", "--n", $"{n}", "--theta", theta, "--save", "out/optima");
        }
    }

    private static void Harden(string file, string aim, int seconds)
    {
        if (PublicData.Intact(file) is { } network)
            Show($"{file} {aim}", ["--graph", .. network, .. aim.Split(' '), "--time-limit", $"{seconds}"]);
    }

    private static void Show(string title, params string[] args)
    {
        var run = Bench.Tool(["design", .. args, "-o", Output]);
        var json = run.Json;
        string bound = json.GetProperty("optimal").GetBoolean() ? "optimal" : $"at least {run.Number("lowerBound"):G6}";
        var neededBy = json.GetProperty("neededBy").EnumerateArray();
        int unexplained = neededBy.Count(failed => failed.ValueKind == JsonValueKind.Null);
        Console.WriteLine($"{title}: {json.GetProperty("added").GetArrayLength()} links, cost {run.Number("cost"):G6}, "
            + $"{run.Verdict}, {bound}, {unexplained} not shown to be needed; {run}");
    }
}
