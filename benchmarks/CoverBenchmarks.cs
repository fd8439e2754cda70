namespace SpannerVerify.Benchmarks;

/// <summary>The loss of one set whose bad pairs are scattered, beside the last release.</summary>
internal static class CoverBenchmarks
{
    public static void Run(Bench bench)
    {
        ReleaseBenchmarks.BuildRelease();
        string kdl = bench.Reference("data/topology-zoo/Kdl.gml");
        foreach (string stretch in new[] { "1.2", "1.5", "2" })
            Compare($"Kdl at stretch {stretch}", kdl, "--stretch", stretch);

        const string greedy = "out/greedy-pr1002.graphml";
        Bench.Tool("build", "greedy", "--points", bench.Reference("data/tsplib/pr1002.tsp"), "-o", greedy);
        foreach (string stretch in new[] { "1.2", "1.3" })
            Compare($"greedy on pr1002 at stretch {stretch}", greedy, "--stretch", stretch);
    }

    private static void Compare(string title, params string[] input)
    {
        string[] args = ["loss", .. input, "--against", "straight"];
        var before = Bench.Run([ReleaseBenchmarks.Released, .. args, "--json"]);
        var now = Bench.Tool(args);
        if (now.Number("loss") > before.Number("lossAtMost") || before.Number("loss") > now.Number("lossAtMost"))
            throw new InvalidOperationException($"{title}: the bounds contradict each other.");
        Console.WriteLine($"{title}: {Describe(now)} against {Describe(before)}");
    }

    private static string Describe(Measured run) =>
        $"{run.Number("loss")} to {run.Number("lossAtMost")} in {run.Seconds:F2} s";
}
