using System.Globalization;

namespace SpannerVerify.Benchmarks;

/// <summary>The search and the attack beside the published table of the distance-based critical node problem.</summary>
internal static class CriticalNodeBenchmarks
{
    private const int MostVerticesToSearch = 115;
    private const int MostVerticesToAttack = 1600;
    private const int ClusterSeconds = 10;

    /// <summary>Each small cell of five failures, against the published bounds and the search over clusters.</summary>
    public static void Exact()
    {
        foreach (var (cell, question) in Cells(cell => cell is { Failures: 5, Vertices: <= MostVerticesToSearch }))
        {
            string name = $"{cell.Graph} within {cell.Within}";
            string[] curve = ["curve", .. question, "--max-failures", $"{cell.Failures}"];
            var auto = Bench.Tool([.. curve, "--time-limit", "600"]);
            int loss = auto.Losses[^1];
            if (loss > cell.AtMost || (auto.IsProved && loss < cell.AtLeast))
                throw new InvalidOperationException($"{name}: a loss of {loss} contradicts the published bounds");

            var clusters = Bench.Tool([.. curve, "--engine", "clusters", "--time-limit", $"{ClusterSeconds}"]);
            Console.WriteLine($"{name}: {loss}, {(auto.IsProved ? "proved" : "NOT PROVED")}, {auto}; clusters take "
                + $"{(clusters.IsProved ? "" : "over ")}{clusters.Seconds / auto.Seconds:F1} times as long");
        }
    }

    /// <summary>ATTACK_SECONDS sets a time limit, and ATTACK_GRAPHS names the graphs, with commas between.</summary>
    public static void Attack()
    {
        string[] limit = Bench.Setting("ATTACK_SECONDS") is { } seconds ? ["--time-limit", seconds] : [];
        string[]? graphs = Bench.Setting("ATTACK_GRAPHS")?.Split(',');
        var cells = Cells(cell => graphs?.Contains(cell.Graph) ?? cell.Vertices <= MostVerticesToAttack);
        if (cells.Count == 0)
            return;
        List<(Cell Cell, double Loss)> results = [];
        Console.WriteLine("| graph | within | failures | at least | at most | attack | |");
        foreach (var (cell, question) in cells)
        {
            double loss = Bench.Tool(["attack", .. question, "--failures", $"{cell.Failures}", .. limit])
                .Number("loss");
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

    /// <summary>The arguments that count a graph's lost pairs, or null if the graph is missing.</summary>
    public static string[]? Question(string graph, string within) =>
        PublicData.Find($"dcnp/{graph}.edges") is { } file ? [file, "--measure", "pairs", "--within", within] : null;

    private static List<(Cell Cell, string[] Question)> Cells(Func<Cell, bool> isWanted)
    {
        if (PublicData.Find("dcnp/published.tsv") is not { } table)
            return [];
        string[][] rows = [.. File.ReadLines(table).Select(row => row.Split('\t'))];
        return
        [
            .. from row in rows.Skip(1)
               let cell = Cell.Of(rows[0].Zip(row).ToDictionary())
               where isWanted(cell)
               let question = Question(cell.Graph, cell.Within)
               where question is not null
               select (cell, question),
        ];
    }

    private sealed record Cell(string Graph, int Vertices, string Within, int Failures, int AtLeast, int AtMost)
    {
        public static Cell Of(Dictionary<string, string> row)
        {
            return new Cell(
                row["graph"], Whole("vertices"), row["within"], Whole("failures"), Whole("lossAtLeast"),
                Whole("lossAtMost"));

            int Whole(string column) => int.Parse(row[column], CultureInfo.InvariantCulture);
        }
    }
}
