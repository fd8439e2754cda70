namespace SpannerVerify.Benchmarks;

/// <summary>The searches beside those of the last release, which is built from the repository's history.</summary>
internal static class ReleaseBenchmarks
{
    private const string Commit = "86be199";
    public const string Released = "out/release/tool/spannerverify";

    public static void Searches(Bench bench)
    {
        BuildRelease();
        Bench.Tool("build", "h", "--n", "65536", "--band", "3", "-o", "out/long.edges");

        string[] germany = ["curve", bench.Reference("data/sndlib/germany50.gml"), "--against", "intact"];
        Compare("line", runs: 21, [.. WholeCurve("tree2-32"), "--engine", "search"]);
        Compare("network", runs: 21, [.. germany, "--max-failures", "4", "--engine", "search"]);
        Compare("reach", runs: 3, germany);
        Compare("ladder, tree2-48", runs: 11, WholeCurve("tree2-48"));
        Compare("ladder, tree2-64", runs: 3, WholeCurve("tree2-64"));
        Compare("locality", runs: 5, ["verify", "out/long.edges", "--line", "--theta", "1", "--max-failures", "3"]);
        Compare("enumerate", runs: 5, [.. germany, "--max-failures", "3", "--engine", "enumerate"]);
    }

    /// <summary>Real networks against intact, where the release has only the matrix.</summary>
    public static void Networks(Bench bench)
    {
        BuildRelease();
        (string File, int Failures)[] cases =
        [
            ("topology-zoo/Kdl", 2), ("topology-zoo/Cogentco", 5), ("sndlib/germany50", 4), ("sndlib/germany50", 50),
        ];
        foreach (var (file, failures) in cases)
            Compare($"{file} to {failures}", runs: failures == 4 ? 11 : 1, Curve(file, failures));

        // The release takes many minutes on these, so it is stopped at twenty times our time.
        foreach (var (file, failures) in new[] { ("topology-zoo/TataNld", 6), ("topology-zoo/Kdl", 3) })
        {
            var now = Bench.Tool(Curve(file, failures));
            string[] limit = ["--time-limit", $"{Math.Ceiling(20 * now.Seconds)}"];
            var before = Bench.Run([Released, .. Curve(file, failures), .. limit, "--json"]);
            Console.WriteLine($"{file} to {failures}: {string.Join(' ', now.Losses)}, {now}; "
                + $"the release had reached {before.Number("provedUpTo")} after {before.Seconds:F1} s");
        }

        string[] Curve(string file, int failures) =>
            ["curve", bench.Reference($"data/{file}.gml"), "--against", "intact", "--max-failures", $"{failures}"];
    }

    public static void BuildRelease()
    {
        if (File.Exists(Released))
            return;
        Directory.CreateDirectory("out/release");
        Bench.Run(["git", "archive", Commit, "--output", "out/release/source.tar"]);
        Bench.Run(["tar", "-xf", "out/release/source.tar", "-C", "out/release"]);
        Bench.Run(["dotnet", "publish", "out/release/src/Cli", "-c", "Release", "--output", "out/release/tool"]);
    }

    private static string[] WholeCurve(string name) => ["curve", $"corpus/graphs/line/{name}.edges", "--line"];

    // The two take turns, so that a change in the machine's load falls on both.
    private static void Compare(string title, int runs, string[] args)
    {
        var turns = Enumerable.Range(0, runs)
            .Select(_ => (Before: Bench.Run([Released, .. args, "--json"]), Now: Bench.Tool(args)))
            .ToArray();
        if (turns.Any(turn => Answer(turn.Before) != Answer(turn.Now)))
            throw new InvalidOperationException($"{title}: the answers differ.");
        double before = turns.Select(turn => turn.Before.Seconds).Order().ElementAt(runs / 2);
        double now = turns.Select(turn => turn.Now.Seconds).Order().ElementAt(runs / 2);
        Console.WriteLine($"{title}: {now:F3} s against {before:F3} s, {now / before:F2} times");
    }

    private static string Answer(Measured run)
    {
        int[] losses = run.Json.TryGetProperty("curve", out _) ? run.Losses : [];
        return $"{run.Json.GetProperty("verdict")} {string.Join(' ', losses)}";
    }
}
