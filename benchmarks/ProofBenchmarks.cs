namespace SpannerVerify.Benchmarks;

/// <summary>Proofs past enumeration: beside a ladder of CaDiCaL runs, and on very long lines.</summary>
internal static class ProofBenchmarks
{
    private const string Ladder = """
        import sys; sys.dont_write_bytecode = True; sys.path.insert(0, sys.argv[1]); import oracle
        edges = [tuple(sorted(map(int, line.split()))) for line in open(sys.argv[2])]
        n = max(v for _, v in edges) + 1
        print(*oracle.line_curve_by_cadical(n, edges, min(n, int(sys.argv[3]))))
        """;

    public static void AgainstCadical(Bench bench)
    {
        foreach (var (name, failures) in new[] { ("tree2-1024", "4"), ("tree2-48", "48"), ("tree2-64", "64") })
        {
            string file = $"corpus/graphs/line/{name}.edges";
            var baseline = Bench.Run(["python3", "-c", Ladder, bench.Reference("oracle"), file, failures]);
            Console.WriteLine($"{name}: CaDiCaL ladder {baseline}");
            foreach (string engine in new[] { "auto", "z3" })
            {
                var run = Bench.Tool(
                    "curve", file, "--line", "--max-failures", failures, "--engine", engine, "--time-limit", "300");
                int exact = (int)run.Number("provedUpTo");
                var losses = run.Losses.Take(exact + 1).Select(loss => $"{loss}");
                if (!losses.SequenceEqual(baseline.Output.Split().Take(exact + 1)))
                    throw new InvalidOperationException($"The curves differ: {run.Output} and {baseline.Output}");
                Console.WriteLine(
                    $"  {engine}: exact up to {exact} failures, {run}, a ratio of {baseline.Seconds / run.Seconds:F2}");
            }
        }
    }

    public static void Locality(Bench _)
    {
        foreach (int n in new[] { 16_384, 65_536, 262_144 })
        {
            Bench.Tool("build", "h", "--n", $"{n}", "--band", "3", "-o", "out/sound.edges");

            // Near the right end, where the windows arrive last: no edge of length 3 to 12 crosses one gap.
            int spot = n - 1000;
            File.WriteAllLines("out/weak.edges", File.ReadLines("out/sound.edges").Where(line =>
            {
                int[] ends = Array.ConvertAll(line.Split(), int.Parse);
                return ends[0] > spot || ends[1] <= spot || ends[1] - ends[0] is <= 2 or > 12;
            }));
            foreach (string name in new[] { "sound", "weak" })
            {
                var run = Bench.Tool("verify", $"out/{name}.edges", "--line", "--theta", "1", "--max-failures", "3");
                Console.WriteLine(
                    $"n = {n}, {run.Number("edges")} edges, {name}: {run.Json.GetProperty("verdict")}, {run}");
            }
        }
    }
}
