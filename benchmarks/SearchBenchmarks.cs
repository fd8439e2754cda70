namespace SpannerVerify.Benchmarks;

/// <summary>Exact answers on real networks.</summary>
internal static class SearchBenchmarks
{
    public static void Reach()
    {
        (string File, int Failures)[] cases =
        [
            (PublicData.Germany, 50), ("topology-zoo/TataNld.gml", 6), ("topology-zoo/Cogentco.gml", 5),
            (PublicData.Kdl, 2), (PublicData.Kdl, 3),
        ];
        foreach (var (file, failures) in cases)
        {
            if (PublicData.Intact(file) is not { } network)
                continue;
            var run = Bench.Tool(["curve", .. network, "--max-failures", $"{failures}", "--time-limit", "60"]);
            Console.WriteLine($"{file}: exact up to {run.Number("provedUpTo")} of {failures} failures, {run}: "
                + string.Join(' ', run.Losses));
        }
    }

    /// <summary>The loss of graphs that miss their stretch while intact, whose bad pairs are scattered.</summary>
    public static void Cover()
    {
        const string Greedy = "out/greedy.graphml";
        if (PublicData.Find(PublicData.Kdl) is { } kdl)
            Losses("Kdl", kdl, "1.2", "1.5", "2");
        if (PublicData.Find(PublicData.Pr1002) is not { } points)
            return;
        Bench.Build(Greedy, "greedy", "--points", points);
        Losses("greedy on pr1002", Greedy, "1.2", "1.3");
    }

    private static void Losses(string title, string graph, params string[] stretches)
    {
        foreach (string stretch in stretches)
        {
            var run = Bench.Tool("loss", graph, "--against", "straight", "--stretch", stretch);
            Console.WriteLine(
                $"{title} at stretch {stretch}: {run.Number("loss")} to {run.Number("lossAtMost")}, {run}");
        }
    }
}
