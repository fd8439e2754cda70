namespace SpannerVerify.Benchmarks;

/// <summary>The curve of a long line beside its verification, and the search of a short one on two threads.</summary>
internal static class LineBenchmarks
{
    private static readonly string[][] Constructions =
        [["h", "--band", "3"], ["h"], ["doubling"], ["band"], ["harmonic"]];

    public static void Run()
    {
        foreach (string[] construction in Constructions)
            CurveBesideVerify(construction);
        TwoThreads("curve", "corpus/graphs/line/tree2-48.edges");
        TwoThreads("curve", "corpus/graphs/line/tree2-64.edges", "--max-failures", "28");
        TwoThreads("verify", "corpus/graphs/line/tree2-64.edges", "--theta", "9/8");
    }

    /// <summary>The claim is the curve's least θ. Where 3 failures cut the line it is 1, and is refuted.</summary>
    private static void CurveBesideVerify(string[] construction)
    {
        const string file = "out/long-line.edges";
        Bench.Tool(["build", .. construction, "--n", "65536", "-o", file]);
        string[] range = [file, "--line", "--max-failures", "3"];
        var curve = Bench.Median(3, () => Bench.Tool(["curve", .. range]));
        string theta = curve.Losses[3] > 100 ? "1" : curve.Json.GetProperty("leastTheta").GetString()!;
        var verify = Bench.Median(3, () => Bench.Tool(["verify", .. range, "--theta", theta]));
        if (curve.Number("provedUpTo") != 3 || verify.Number("provedUpTo") < 2)
            throw new InvalidOperationException($"The answers differ: {curve.Output} and {verify.Output}");
        Console.WriteLine(
            $"{string.Join(' ', construction)} on 65,536, losses {string.Join(' ', curve.Losses)}: curve {curve}; "
                + $"verify {verify}; {curve.Seconds / verify.Seconds:F1} times as long");
    }

    private static void TwoThreads(params string[] args)
    {
        var one = Bench.Median(3, () => Bench.Tool([.. args, "--line", "--engine", "search", "--threads", "1"]));
        var two = Bench.Median(3, () => Bench.Tool([.. args, "--line", "--engine", "search", "--threads", "2"]));
        Console.WriteLine(
            $"{string.Join(' ', args)}: one thread {one}; two {two}; {one.Seconds / two.Seconds:F2} times faster, "
                + $"with {two.Number("steps") / one.Number("steps"):F2} times the steps");
    }
}
