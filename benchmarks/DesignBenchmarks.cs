namespace SpannerVerify.Benchmarks;

/// <summary>The sparsest designs found on a line, and the links that harden two real networks.</summary>
internal static class DesignBenchmarks
{
    public static void Designs(Bench bench)
    {
        Show("n = 32, θ = 1/2", "--n", "32", "--theta", "1/2", "--time-limit", "120");
        foreach (string name in new[] { "nobel-eu", "germany50" })
            Show(
                name, "--graph", bench.Reference($"data/sndlib/{name}.gml"), "--stretch", "1.5", "--against", "intact",
                "--theta", "1", "--max-failures", "2");
    }

    /// <summary>
    /// For each θ, larger and larger n until 20 s no longer prove the optimum. The graphs go to out/optima.
    /// </summary>
    public static void Optima(Bench _)
    {
        foreach (string theta in new[] { "1/3", "1/2", "1" })
        {
            for (int n = 4; Show(
                $"θ = {theta}, n = {n}",
                "--n",
                $"{n}",
                "--theta",
                theta,
                "--time-limit",
                "20",
                "--save",
                "out/optima"); n++)
                continue;
        }
    }

    private static bool Show(string title, params string[] args)
    {
        var run = Bench.Tool(["design", .. args, "-o", "out/design.graphml"]);
        var json = run.Json;
        var optimal = run.Json.GetProperty("optimal").GetBoolean();
        var neededBy = json.GetProperty("neededBy").EnumerateArray();
        int unexplained = neededBy.Count(failed => failed.ValueKind == System.Text.Json.JsonValueKind.Null);
        Console.WriteLine(
            $"{title}: {json.GetProperty("added").GetArrayLength()} links, {json.GetProperty("verdict")}, "
                + $"{(optimal ? "optimal" : $"at least {run.Number("lowerBound")}")}, "
                + $"{unexplained} not shown to be needed; {run}");
        return optimal;
    }
}
