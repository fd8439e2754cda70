using System.Diagnostics;

namespace SpannerVerify.Benchmarks;

/// <summary>How long each command goes on after its time limit and after Ctrl-C, and what it leaves.</summary>
internal static class StoppingBenchmarks
{
    private const int Vertices = 50_000;
    private const int LimitSeconds = 5;
    private const int SecondsToCtrlC = 3;
    private const double TargetSeconds = 2;
    private const string Folder = "out/stopping";
    private const string OldContent = "what was there before";

    // GRAPH stands for the file with its flags, and a word that starts with OUT for a file that must not be damaged.
    private static readonly string[] OnEachGraph =
    [
        "loss GRAPH --fail 1 --report OUT.html",
        "curve GRAPH",
        "verify GRAPH --theta 1 --certificate OUT.json",
        "attack GRAPH --failures 2",
        "rank GRAPH",
        "route GRAPH --from 2 --to 3",
        "export GRAPH --failures 3 --loss 5 -o OUT.cnf",
        "design --graph GRAPH --theta 1 --max-failures 1 -o OUT.graphml",
        $"design --graph GRAPH --theta 1 --max-failures 1 -o {Folder}/design.graphml --certificate OUT.json",
        "design --graph GRAPH --budget 3 -o OUT.graphml",
        "convert GRAPH -o OUT.graphml",
        "generate --graph GRAPH --theta 1 -o OUT.cs",
        $"recheck {Folder}/certificate.json --graph GRAPH",
        $"merge {Folder}/shard.json",
        $"replay {Folder}/corpus",
    ];

    private static readonly string[] OnOtherInput =
    [
        "build h --n 2000000 -o OUT.graphml",
        "design --n 30000 --theta 1 -o OUT.graphml",
        "lemmas",
        $"lemmas --graph {Folder}/built.graphml",
        $"convert {Folder}/huge.edges -o OUT.graphml",
        "curve -",
    ];

    private static readonly string[] OnChicago =
    [
        "attack GRAPH",
        "curve GRAPH",
        "rank GRAPH",
        "design --graph GRAPH --lengths hops --theta 1 --max-failures 1 -o OUT.graphml",
    ];

    public static void Run()
    {
        Directory.CreateDirectory(Folder);
        File.WriteAllLines($"{Folder}/star.edges", Edges(Vertices, v => $"1 {v}"));
        File.WriteAllLines($"{Folder}/line.edges", Edges(Vertices, v => $"{v - 1} {v}"));
        File.WriteAllLines($"{Folder}/huge.edges", Edges(200 * Vertices, v => $"{v / 2} {v}"));
        Bench.Build($"{Folder}/built.graphml", "h", "--n", $"{Vertices}", "--degree", "3");
        List<(string Name, string[] Graph)> graphs =
            [("star", [$"{Folder}/star.edges"]), ("line", [$"{Folder}/line.edges", "--line"])];
        if (PublicData.Find("roads/Sydney.edges") is { } sydney)
            graphs.Add(("road", [sydney]));
        foreach (var (name, graph) in graphs)
        {
            Store(graph);
            foreach (string command in OnEachGraph)
                Row(name, command, graph);
        }

        if (PublicData.Find("roads/Chicago.edges") is { } chicago)
        {
            foreach (string command in OnChicago)
                Row("Chicago", command, [chicago, "--measure", "pairs"]);
        }

        foreach (string command in OnOtherInput)
            Row("other", command, graph: []);
        Directory.Delete(Folder, recursive: true);
    }

    private static IEnumerable<string> Edges(int count, Func<int, string> edgeTo) =>
        Enumerable.Range(2, count - 1).Select(edgeTo);

    /// <summary>Makes the files that recheck, merge and replay read.</summary>
    private static void Store(string[] graph)
    {
        string corpus = $"{Folder}/corpus";
        if (Directory.Exists(corpus))
            Directory.Delete(corpus, recursive: true);
        string[] intact = ["verify", .. graph, "--theta", "1", "--max-failures", "0"];
        Bench.Tool([.. intact, "--certificate", $"{Folder}/certificate.json", "--save", corpus]);
        Bench.Tool(["curve", .. graph, "--shard", "1/1", "-o", $"{Folder}/shard.json", "--time-limit", "3"]);
    }

    private static void Row(string name, string command, string[] graph)
    {
        // A weighted graph without points gives a new link no length.
        if (name == "road" && command.StartsWith("design", StringComparison.Ordinal))
            command += " --lengths hops";
        string[] args = [.. command.Split(' ').SelectMany(word => word == "GRAPH" ? graph : [word])];
        args = Array.ConvertAll(args, word => word.Replace("OUT", $"{Folder}/OUT", StringComparison.Ordinal));
        string atLimit = Stopped([.. args, "--time-limit", $"{LimitSeconds}"], LimitSeconds, pressesCtrlC: false);
        string atCtrlC = Stopped(args, SecondsToCtrlC, pressesCtrlC: true);
        Console.WriteLine($"{name}, {command}: limit {atLimit}; Ctrl-C {atCtrlC}");
    }

    private static string Stopped(string[] args, int seconds, bool pressesCtrlC)
    {
        string? written = Array.Find(args, word => word.Contains("/OUT.", StringComparison.Ordinal));
        if (written is not null)
            File.WriteAllText(written, OldContent);

        // A job in the background inherits an ignored Ctrl-C. Standard input stays open, and so is a stalled pipe.
        var clock = Stopwatch.StartNew();
        using var process = Bench.Start("env", ["--default-signal=INT", Bench.Program, .. args]);
        var output = process.StandardOutput.ReadToEndAsync();
        _ = process.StandardError.ReadToEndAsync();
        bool endsEarly = process.WaitForExit(TimeSpan.FromSeconds(seconds));
        if (pressesCtrlC && !endsEarly)
            Bench.Start("sh", ["-c", $"kill -INT {process.Id}"]).Dispose();
        process.WaitForExit();
        double past = clock.Elapsed.TotalSeconds - seconds;

        bool hasResult = output.Result.Length > 0;
        bool isOldFile = written is null || File.ReadLines(written).FirstOrDefault() == OldContent;
        bool isDamaged = (!hasResult && !isOldFile) || Directory.GetFiles(Folder, ".*.tmp").Length > 0;
        string time = endsEarly ? "ends before" : $"+{past:F1} s{(past < TargetSeconds ? "" : " (TOO SLOW)")}";
        string left = hasResult ? "result" : process.ExitCode == 2 ? "refused" : "no result";
        return $"{time}, {left}{(isDamaged ? " (DAMAGED FILE)" : "")}";
    }
}
