namespace SpannerVerify.Benchmarks;

/// <summary>Verification and curves of long lines, and the search of a short one on two threads.</summary>
internal static class LineBenchmarks
{
    private static readonly string[][] Constructions =
        [["h", "--band", "3"], ["h"], ["doubling"], ["band"], ["harmonic"]];

    public static void Locality()
    {
        foreach (int n in new[] { 16_384, 65_536, 262_144 })
        {
            Bench.Build("out/sound.edges", "h", "--n", $"{n}", "--band", "3");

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
                Console.WriteLine($"n = {n}, {run.Number("edges")} edges, {name}: {run.Verdict}, {run}");
            }
        }
    }

    public static void Windows()
    {
        foreach (string[] construction in Constructions)
            CurveBesideVerify(construction);
        TwoThreads("curve", Bench.CorpusLine("tree2-48"));
        TwoThreads("curve", Bench.CorpusLine("tree2-64"), "--max-failures", "28");
        TwoThreads("verify", Bench.CorpusLine("tree2-64"), "--theta", "9/8");
    }

    /// <summary>The claim is the curve's least θ. Where 3 failures cut the line it is 1, and is refuted.</summary>
    private static void CurveBesideVerify(string[] construction)
    {
        const string file = "out/long-line.edges";
        Bench.Build(file, [.. construction, "--n", "65536"]);
        string[] range = [file, "--line", "--max-failures", "3"];
        var curve = Bench.Median(3, ["curve", .. range]);
        string theta = curve.Losses[3] > 100 ? "1" : curve.Json.GetProperty("leastTheta").GetString()!;
        var verify = Bench.Median(3, ["verify", .. range, "--theta", theta]);
        if (curve.Number("provedUpTo") != 3 || verify.Number("provedUpTo") < 2)
            throw new InvalidOperationException($"The answers differ: {curve.Output} and {verify.Output}");
        Console.WriteLine(
            $"{string.Join(' ', construction)} on 65,536, losses {string.Join(' ', curve.Losses)}: curve {curve}; "
                + $"verify {verify}; {curve.Seconds / verify.Seconds:F1} times as long");
    }

    private static void TwoThreads(params string[] args)
    {
        var one = Bench.Median(3, [.. args, "--line", "--engine", "search", "--threads", "1"]);
        var two = Bench.Median(3, [.. args, "--line", "--engine", "search", "--threads", "2"]);
        Console.WriteLine(
            $"{string.Join(' ', args)}: one thread {one}; two {two}; {one.Seconds / two.Seconds:F2} times faster, "
                + $"with {two.Number("steps") / one.Number("steps"):F2} times the steps");
    }
}
