using System.Globalization;

namespace SpannerVerify.Benchmarks;

/// <summary>
/// The attack beside the published table of the distance-based critical node problem. ATTACK_SECONDS sets a time limit
/// in place of the default, and ATTACK_GRAPHS names the graphs to run, with commas between them.
/// </summary>
internal static class CriticalAttackBenchmarks
{
    private const int MostVertices = 1600;

    public static void Run(Bench bench)
    {
        string[] limit = Environment.GetEnvironmentVariable("ATTACK_SECONDS") is { } time ? ["--time-limit", time] : [];
        string[]? graphs = Environment.GetEnvironmentVariable("ATTACK_GRAPHS")?.Split(',');
        var cells = File.ReadLines(bench.Reference("data/dcnp/published.tsv"))
            .Skip(1)
            .Select(Cell.Parse)
            .Where(cell => graphs?.Contains(cell.Graph) ?? cell.Vertices <= MostVertices);
        List<(Cell Cell, double Loss)> results = [];
        Console.WriteLine("| graph | within | failures | at least | at most | attack | |");
        foreach (var cell in cells)
        {
            var run = Bench.Tool(
            [
                "attack", bench.Reference($"data/dcnp/{cell.Graph}.edges"), "--within", cell.Within,
                "--measure", "pairs", "--failures", cell.Failures, .. limit,
            ]);
            double loss = run.Number("loss");
            results.Add((cell, loss));
            string remark = loss > cell.AtMost ? "ABOVE THE UPPER BOUND"
                : loss > cell.AtLeast ? "better"
                : loss < cell.AtLeast ? "missed"
                : "";
            Console.WriteLine(
                $"| {cell.Graph} | {cell.Within} | {cell.Failures} | {cell.AtLeast} | {cell.AtMost} | {loss} "
                    + $"| {remark} |");
        }

        var open = results.FindAll(result => result.Cell.AtLeast < result.Cell.AtMost);
        int reached = results.Count(result => result.Loss >= result.Cell.AtLeast);
        int exceeded = open.Count(result => result.Loss > result.Cell.AtLeast);
        Console.WriteLine($"reached the lower bound in {reached} of {results.Count} cells");
        Console.WriteLine($"exceeded it in {exceeded} of {open.Count} open cells");
        Console.WriteLine($"exceeded the upper bound in {results.Count(result => result.Loss > result.Cell.AtMost)}");
    }

    private sealed record Cell(string Graph, int Vertices, string Within, string Failures, int AtLeast, int AtMost)
    {
        public static Cell Parse(string line)
        {
            string[] row = line.Split('\t');
            return new Cell(row[0], Whole(row[1]), row[2], row[3], Whole(row[5]), Whole(row[6]));

            static int Whole(string text) => int.Parse(text, CultureInfo.InvariantCulture);
        }
    }
}
