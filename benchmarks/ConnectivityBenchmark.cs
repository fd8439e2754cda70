using System.Globalization;

namespace SpannerVerify.Benchmarks;

/// <summary>
/// The attack on the standard instances of the critical node problem, beside the best known sets and the highest
/// degrees. ATTACK_SECONDS sets the time limit, and ATTACK_GRAPHS names the graphs, with commas between.
/// </summary>
internal static class ConnectivityBenchmark
{
    public static void Run()
    {
        if (PublicData.Find("cnp/best-known.tsv") is not { } table)
            return;
        string seconds = Bench.Setting("ATTACK_SECONDS") ?? "30";
        string[]? wanted = Bench.Setting("ATTACK_GRAPHS")?.Split(',');
        List<double> gaps = [];
        Console.WriteLine("| graph | vertices | best known | ours | gap | highest degrees |");
        foreach (string[] row in File.ReadLines(table).Skip(1).Select(line => line.Split('\t')))
        {
            var (graph, failures, pairs, best) = (row[0], row[2], Whole(row[3]), Whole(row[4]));
            if (wanted?.Contains(graph) is false || PublicData.Find($"cnp/{graph}.edges") is not { } file)
                continue;
            string[] question = [file, "--measure", "pairs", "--stretch", "inf"];
            var attack = Bench.Tool(["attack", .. question, "--failures", failures, "--time-limit", seconds]);
            var degrees = Bench.Tool(["loss", .. question, "--fail", HighestDegrees(file, (int)Whole(failures))]);
            double left = pairs - attack.Number("loss");
            gaps.Add((left / best) - 1);
            Console.WriteLine(
                $"| {graph} | {row[1]} | {best} | {left} | {gaps[^1]:P1} | {pairs - degrees.Number("loss")} |");
            if (left < best)
                File.WriteAllText($"out/{graph}.json", attack.Output);
        }

        Console.WriteLine($"{gaps.Count(gap => gap <= 0.05)} of {gaps.Count} are within 5% of the best known");
        Console.WriteLine($"{gaps.Count(gap => gap < 0)} are better, and their sets are in out/");
    }

    private static long Whole(string text) => long.Parse(text, CultureInfo.InvariantCulture);

    private static string HighestDegrees(string file, int count) => string.Join(',', File.ReadLines(file)
        .SelectMany(line => line.Split(' '))
        .CountBy(vertex => vertex)
        .OrderByDescending(vertex => vertex.Value)
        .Take(count)
        .Select(vertex => vertex.Key));
}
