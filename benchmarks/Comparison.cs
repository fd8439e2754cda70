namespace SpannerVerify.Benchmarks;

/// <summary>
/// Each construction's edges and worst losses, beside the greedy spanner's.
/// </summary>
internal static class Comparison
{
    private const string Graph = "out/compared.graphml";

    public static void Exact()
    {
        Table(
            ["--n", "256"], failures: 6, "greedy --eps 0", "band", "doubling", "drsample", "h", "h --degree 4",
            "h-theta");
        Table(
            ["--n", "200", "--layout", "uniform"], failures: 3, "greedy", "greedy --eps 1/10", "lso-basic", "lso",
            "lso --band 8", "wspd");
    }

    private static void Table(string[] points, int failures, params string[] constructions)
    {
        Console.WriteLine(
            $"{string.Join(' ', points)}\n| Construction | Edges | Of all pairs | Worst loss for 0 to {failures} "
                + $"failures |\n|---|---|---|---|");
        foreach (string construction in constructions)
        {
            Bench.Build(Graph, [.. construction.Split(' '), .. points]);
            var run = Bench.Tool(
                "curve", Graph, "--max-failures", $"{failures}", "--stretch", points.Length > 2 ? "1.5" : "1");
            Console.WriteLine($"| `{construction}` | {run.Size} | {string.Join(", ", run.Losses)} |");
        }
    }
}
