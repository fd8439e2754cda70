using System.Text.Json;

namespace SpannerVerify.Benchmarks;

/// <summary>The sparsest designs found on a line, and the links that harden real networks.</summary>
internal static class DesignBenchmarks
{
    private const string Output = "out/design.graphml";

    public static void Designs(Bench bench)
    {
        foreach (string name in new[] { "Uninett2010", "TataNld", "Cogentco" })
            Show(name, [.. Zoo(bench, name), "--theta", "1", "--max-failures", "1", "--time-limit", "60"]);
        string[] germany = ["--graph", bench.Reference("data/sndlib/germany50.gml"), "--against", "intact"];
        Show("germany50, 2 failures", [.. germany, "--theta", "1", "--max-failures", "2", "--time-limit", "60"]);
        string[] shortest = [.. germany, "--max-failures", "1", "--minimize", "length", "--time-limit", "60"];
        Show("germany50, links", [.. shortest, "--theta", "1", "--failing", "links"]);
        Show("germany50, disks", [.. shortest, "--theta", "1", "--radius", "50"]);
        Show("germany50, disks that cut links", [.. shortest, "--theta", "4", "--radius", "50", "--failing", "links"]);
        Show("n = 32, θ = 1/2", "--n", "32", "--theta", "1/2", "--time-limit", "120");
    }

    public static void Large(Bench bench) =>
        Show("Kdl", [.. Zoo(bench, "Kdl"), "--theta", "1", "--max-failures", "1", "--time-limit", "600"]);

    /// <summary>
    /// For each θ, larger and larger n, as far as the manual's table goes. The graphs go to out/optima.
    /// </summary>
    public static void Optima(Bench _)
    {
        foreach (var (theta, most) in new[] { ("1/3", 17), ("1/2", 16), ("1", 15) })
        {
            for (int n = 4; n <= most; n++)
                Show($"θ = {theta}, n = {n}", "--n", $"{n}", "--theta", theta, "--save", "out/optima");
        }
    }

    private static string[] Zoo(Bench bench, string name) =>
        ["--graph", bench.Reference($"data/topology-zoo/{name}.graphml"), "--against", "intact"];

    private static void Show(string title, params string[] args)
    {
        var run = Bench.Tool(["design", .. args, "-o", Output]);
        var json = run.Json;
        string bound = json.GetProperty("optimal").GetBoolean() ? "optimal" : $"at least {run.Number("lowerBound"):G6}";
        var neededBy = json.GetProperty("neededBy").EnumerateArray();
        int unexplained = neededBy.Count(failed => failed.ValueKind == JsonValueKind.Null);
        Console.WriteLine($"{title}: {json.GetProperty("added").GetArrayLength()} links, cost {run.Number("cost"):G6}, "
            + $"{json.GetProperty("verdict")}, {bound}, {unexplained} not shown to be needed; {run}");
    }
}
