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

    public static void Run(Bench bench)
    {
        var greedy = Build(bench, "pr1002", "greedy");
        Console.WriteLine($"pr1002, greedy: {greedy.Number("edges"):N0} edges, {greedy}");
        foreach (string build in Builds)
        {
            var run = Build(bench, "pr1002", build);
            string losses = string.Join(", ", Loss(50), Loss(100), Loss(200));
            Console.WriteLine($"pr1002, {build}: {run.Number("edges"):N0} edges, {run}, "
                + $"{run.Seconds / greedy.Seconds:F1} times greedy's time; 50, 100 and 200 failures lose {losses}");
        }
    }

    public static void Large(Bench bench)
    {
        var greedy = Build(bench, "d18512", "greedy");
        Console.WriteLine($"d18512, greedy: {greedy.Number("edges"):N0} edges, {greedy}");
        var large = Build(bench, "d18512", Builds[0]);
        Console.WriteLine($"d18512, {Builds[0]}: {large.Number("edges"):N0} edges, {large}");
        File.Delete(Graph);
    }

    private static Measured Build(Bench bench, string points, string build)
    {
        string file = bench.Reference($"data/tsplib/{points}.tsp");
        return Bench.Tool(["build", .. build.Split(' '), "--points", file, "-o", Graph]);
    }

    private static double Loss(int failures) =>
        Bench.Tool("attack", Graph, "--failures", $"{failures}", "--time-limit", "10").Number("loss");
}
