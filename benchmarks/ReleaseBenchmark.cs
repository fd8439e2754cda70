using System.Globalization;

namespace SpannerVerify.Benchmarks;

/// <summary>
/// Each kind of search beside the same search of the last release, on generated graphs. SPANNERVERIFY_RELEASE names
/// that release's tool if it is built already, and RELEASE_TURNS says how often each tool runs each search.
/// </summary>
internal static class ReleaseBenchmark
{
    private const double MostRatio = 1.10;
    private const int DefaultTurns = 5;
    private const string LongLine = "out/long-line.edges";
    private const string Small = "out/small.graphml";
    private const string Sparse = "out/sparse.graphml";
    private const string Dense = "out/dense.graphml";

    // They name an engine, because the attacks of auto start by the clock.
    private static readonly (string Name, string Command)[] Searches =
    [
        ("line", $"curve {Bench.CorpusLine("tree2-64")} --line --max-failures 22 --engine search"),
        ("long line", $"verify {LongLine} --line --theta 1 --max-failures 3 --engine search"),
        ("clusters", $"curve {Sparse} --against intact --max-failures 3 --engine clusters"),
        ("matrix", $"curve {Small} --against intact --max-failures 6 --engine matrix"),
        ("charges", $"curve {Sparse} --lengths hops --within 4 --measure pairs --max-failures 8 --engine matrix"),
        ("fragile", $"curve {Dense} --max-failures 4 --engine fragile"),
        ("links", $"curve {Sparse} --against intact --failing links --max-failures 3 --engine search"),
        ("disks", $"curve {Small} --against intact --radius 0.05 --max-failures 4 --engine search"),
    ];

    public static string Tool() => Bench.Setting("SPANNERVERIFY_RELEASE")
        ?? Path.Combine(Bench.Run(["scripts/build-release.sh"]).Output.Trim(), "tool/spannerverify");

    public static void Run()
    {
        string release = Tool();
        int turns = int.Parse(Bench.Setting("RELEASE_TURNS") ?? $"{DefaultTurns}", CultureInfo.InvariantCulture);
        Bench.Build(LongLine, "h", "--n", "32768", "--band", "3");
        Bench.Build(Small, "greedy", "--n", "44", "--layout", "uniform");
        Bench.Build(Sparse, "greedy", "--n", "120", "--layout", "uniform");
        Bench.Build(Dense, "lso", "--n", "400", "--layout", "uniform");

        int flagged = Searches.Count(search => !KeepsUp(search.Name, search.Command.Split(' '), release, turns));
        Console.WriteLine($"{flagged} of {Searches.Length} searches are flagged.");
        if (flagged > 0)
            Environment.ExitCode = 1;
    }

    private static bool KeepsUp(string name, string[] args, string release, int turns)
    {
        // The two take turns, so that a change in the machine's load falls on both.
        List<Measured> before = [], now = [];
        for (int turn = 0; turn < turns; turn++)
        {
            before.Add(Bench.Run([release, .. args, "--json"]));
            now.Add(Bench.Tool(args));
        }

        double released = Measured.Median(before).Seconds;
        double current = Measured.Median(now).Seconds;
        bool isSlower = current > MostRatio * released;
        string[] answers = [.. before.Concat(now).Select(Answer).Distinct()];
        Console.WriteLine($"{name}: {current:F3} s against {released:F3} s, {current / released:F2} times"
            + (isSlower ? $" (OVER {MostRatio:F2})" : "")
            + (answers.Length > 1 ? $" (THE ANSWERS DIFFER: {string.Join("; ", answers)})" : ""));
        return !isSlower && answers.Length == 1;
    }

    private static string Answer(Measured run)
    {
        int[] losses = run.Json.TryGetProperty("curve", out _) ? run.Losses : [];
        return $"{run.Verdict} up to {run.Number("provedUpTo")} {string.Join(' ', losses)}";
    }
}
