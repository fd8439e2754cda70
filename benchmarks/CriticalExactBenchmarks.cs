using System.Globalization;

namespace SpannerVerify.Benchmarks;

/// <summary>The exact search on the published cells of the distance-based critical node problem.</summary>
internal static class CriticalExactBenchmarks
{
    private const int MostVertices = 115;
    private const int ClusterSeconds = 10;

    /// <summary>Each small cell of five failures, against the published bounds and the search over clusters.</summary>
    public static void Run(Bench bench)
    {
        string table = bench.Reference("data/dcnp/published.tsv");
        string[][] rows = [.. File.ReadLines(table).Select(row => row.Split('\t'))];
        foreach (string[] row in rows[1..])
        {
            var cell = rows[0].Zip(row).ToDictionary();
            if (Whole(cell["failures"]) != 5 || Whole(cell["vertices"]) > MostVertices)
                continue;
            string name = $"{cell["graph"]} within {cell["within"]}";
            var auto = Curve(bench, cell, "auto", seconds: 600);
            int loss = auto.Losses[^1];
            if (loss > Whole(cell["lossAtMost"]) || (IsProved(auto) && loss < Whole(cell["lossAtLeast"])))
                throw new InvalidOperationException($"{name}: a loss of {loss} contradicts the published bounds");

            var clusters = Curve(bench, cell, "clusters", ClusterSeconds);
            Console.WriteLine($"{name}: {loss}, {(IsProved(auto) ? "proved" : "NOT PROVED")}, {auto}; clusters take "
                + $"{(IsProved(clusters) ? "" : "over ")}{clusters.Seconds / auto.Seconds:F1} times as long");
        }
    }

    private static Measured Curve(Bench bench, Dictionary<string, string> cell, string engine, int seconds) =>
        Bench.Tool(
            "curve", bench.Reference($"data/dcnp/{cell["graph"]}.edges"), "--measure", "pairs",
            "--within", cell["within"], "--max-failures", cell["failures"],
            "--engine", engine, "--time-limit", $"{seconds}");

    private static bool IsProved(Measured run) => run.Json.GetProperty("verdict").GetString() == "proved";

    private static int Whole(string text) => int.Parse(text, CultureInfo.InvariantCulture);
}
