using System.Text.Json;

namespace SpannerVerify.Benchmarks;

/// <summary>The attacks beside known optima, and on large graphs.</summary>
internal static class AttackBenchmarks
{
    private const string Line = "out/large.edges";
    private const string Plane = "out/large.graphml";

    public static void Optima()
    {
        int cells = 0;
        int reached = 0;
        var corpus = Read("corpus/graphs/curves.json", graph => $"corpus/graphs/{graph}");
        foreach (var (known, file) in corpus.Concat(Read("tests/Fixtures/public-curves.json", PublicData.Find)))
        {
            string[] line = file.EndsWith(".edges", StringComparison.Ordinal) ? ["--line"] : [];
            string[] attack =
            [
                "attack", file, .. line, "--stretch", known.Stretch, "--against", known.Against,
                "--lengths", known.Lengths, "--engine", "local", "--time-limit", "1",
            ];
            foreach (var (k, worst) in known.WorstLoss.Index())
            {
                double loss = Bench.Tool([.. attack, "--failures", $"{k}"]).Number("loss");
                cells++;
                if (loss == worst)
                    reached++;
                else
                    Console.WriteLine($"  {known.Graph}, {k} failures: {loss} where the optimum is {worst}");
            }
        }

        Console.WriteLine($"local search with 1 s reached {reached} of {cells} optima");
    }

    public static void Large()
    {
        Bench.Build(Line, "drsample", "--n", "1048576");
        Show("drsample 2^20", Line, "--line", "--failures", "104857", "--time-limit", "30");
        if (PublicData.Intact(PublicData.Kdl) is { } kdl)
            Show("Kdl", [.. kdl, "--failures", "10", "--time-limit", "10"]);
        if (PublicData.Find(PublicData.Pr1002) is not { } points)
            return;
        foreach (string name in new[] { "greedy", "lso", "wspd" })
        {
            Bench.Build(Plane, name, "--points", points);
            Show($"{name} on pr1002", Plane, "--failures", "50", "--time-limit", "10");
        }
    }

    private static void Show(string title, params string[] args)
    {
        var run = Bench.Tool(["attack", .. args]);
        var randomLosses = run.Json.GetProperty("randomLosses").EnumerateArray().Select(loss => loss.GetDouble());
        double random = randomLosses.DefaultIfEmpty(double.NaN).Average();
        Console.WriteLine(
            $"{title}: {run.Number("edges")} edges, loss {run.Number("loss")}, "
                + $"depth {run.Json.GetProperty("depth")}, random {random:F0}; {run}");
    }

    private static IEnumerable<(Known Known, string File)> Read(string list, Func<string, string?> find) =>
        from known in JsonSerializer.Deserialize<Known[]>(File.ReadAllText(list), JsonSerializerOptions.Web)!
        let file = find(known.Graph)
        where file is not null
        select (known, file);

    private sealed record Known(string Graph, string Stretch, string Against, string Lengths, int[] WorstLoss);
}
