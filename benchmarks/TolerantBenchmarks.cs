namespace SpannerVerify.Benchmarks;

/// <summary>What tolerance costs in edges and time beside the greedy spanner, and what attacks do beyond it.</summary>
internal static class TolerantBenchmarks
{
    private const string Graph = "out/tolerant.graphml";

    private static readonly string[] Builds =
    [
        "tolerant --max-failures 3", "tolerant --max-failures 20", "tolerant --max-failures 50",
        "tolerant --max-failures 20 --degree 1", "lso",
    ];

    public static void Run()
    {
        if (PublicData.Find(PublicData.Pr1002) is not { } points)
            return;
        var greedy = Build(points, "greedy");
        Console.WriteLine($"pr1002, greedy: {greedy.Number("edges"):N0} edges, {greedy}");
        foreach (string build in Builds)
        {
            var run = Build(points, build);
            string losses = string.Join(", ", Loss(50), Loss(100), Loss(200));
            Console.WriteLine($"pr1002, {build}: {run.Number("edges"):N0} edges, {run}, "
                + $"{run.Seconds / greedy.Seconds:F1} times greedy's time; 50, 100 and 200 failures lose {losses}");
        }
    }

    public static void Large()
    {
        if (PublicData.Find(PublicData.D18512) is not { } points)
            return;
        var greedy = Build(points, "greedy");
        Console.WriteLine($"d18512, greedy: {greedy.Number("edges"):N0} edges, {greedy}");
        var large = Build(points, Builds[0]);
        Console.WriteLine($"d18512, {Builds[0]}: {large.Number("edges"):N0} edges, {large}");
        File.Delete(Graph);
    }

    private static Measured Build(string points, string build) =>
        Bench.Build(Graph, [.. build.Split(' '), "--points", points]);

    private static double Loss(int failures) =>
        Bench.Tool("attack", Graph, "--failures", $"{failures}", "--time-limit", "10").Number("loss");
}
