using System.Text.Json;

namespace SpannerVerify.Benchmarks;

/// <summary>The attacks beside public ones, beside known optima, and on large graphs.</summary>
internal static class AttackBenchmarks
{
    public static void Peers(Bench bench)
    {
        foreach (string[] row in File.ReadLines(bench.Reference("vectors/attack/peers.tsv"))
            .Skip(1)
            .Select(line => line.Split('\t')))
        {
            var run = Bench.Tool("attack", bench.Reference($"vectors/attack/{row[0]}"), "--line", "--failures", row[1]);
            string name = Path.GetFileNameWithoutExtension(row[0]);
            Console.WriteLine($"| {name} | {row[1]} | {row[3]} | {run.Number("depth")} |");
        }

        // Other seeds and sizes, at a tenth of the vertices, to show that nothing is fitted to the files above.
        foreach (var (n, seed) in new[] { (1024, 2), (1024, 3), (5000, 4), (16384, 5) })
        {
            Bench.Tool("build", "drsample", "--n", $"{n}", "--seed", $"{seed}", "-o", "out/other.edges");
            var run = Bench.Tool("attack", "out/other.edges", "--line", "--failures", $"{n / 10}");
            Console.WriteLine($"drsample {n}, seed {seed}: depth {run.Number("depth")}");
        }
    }

    public static void Optima(Bench bench)
    {
        var cells = 0;
        var reached = 0;
        foreach (var (list, folder) in new[]
        {
            ("corpus/graphs/curves.json", "corpus/graphs"),
            ("tests/Fixtures/public-curves.json", bench.Reference("data"))
        })
        {
            foreach (var known in JsonSerializer.Deserialize<Known[]>(
                File.ReadAllText(list), JsonSerializerOptions.Web)!)
            {
                string[] line = known.Graph.EndsWith(".edges", StringComparison.Ordinal) ? ["--line"] : [];
                string[] args =
                    [
                        "attack", Path.Combine(folder, known.Graph), .. line, "--stretch", known.Stretch, "--against",
                        known.Against, "--lengths", known.Lengths
                    ];
                foreach (var (k, worst) in known.WorstLoss.Index())
                {
                    double loss = Bench.Tool([.. args, "--failures", $"{k}", "--engine", "local", "--time-limit", "1"])
                        .Number("loss");
                    (cells, reached) = (cells + 1, reached + (loss == worst ? 1 : 0));
                    if (loss != worst)
                        Console.WriteLine($"  {known.Graph}, {k} failures: {loss} where the optimum is {worst}");
                }
            }
        }

        Console.WriteLine($"local search with 1 s reached {reached} of {cells} optima");
    }

    public static void Large(Bench bench)
    {
        Bench.Tool("build", "drsample", "--n", "1048576", "-o", "out/large.edges");
        Show("drsample 2^20", "out/large.edges", "--line", "--failures", "104857", "--time-limit", "30");
        Show(
            "Kdl", bench.Reference("data/topology-zoo/Kdl.gml"), "--against", "intact", "--failures", "10",
            "--time-limit", "10");
        foreach (string name in new[] { "greedy", "lso", "wspd" })
        {
            Bench.Tool("build", name, "--points", bench.Reference("data/tsplib/pr1002.tsp"), "-o", "out/large.graphml");
            Show($"{name} on pr1002", "out/large.graphml", "--failures", "50", "--time-limit", "10");
        }

        static void Show(string title, params string[] args)
        {
            var run = Bench.Tool(["attack", .. args]);
            var randomLosses = run.Json.GetProperty("randomLosses").EnumerateArray().Select(loss => loss.GetDouble());
            double random = randomLosses.DefaultIfEmpty(double.NaN).Average();
            Console.WriteLine(
                $"{title}: {run.Number("edges")} edges, loss {run.Number("loss")}, "
                    + $"depth {run.Json.GetProperty("depth")}, random {random:F0}; {run}");
        }
    }

    private sealed record Known(string Graph, string Stretch, string Against, string Lengths, int[] WorstLoss);
}
