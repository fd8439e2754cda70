namespace SpannerVerify.Benchmarks;

/// <summary>The public data sets, which are not in the repository. SPANNERVERIFY_DATA names their folder.</summary>
internal static class PublicData
{
    public const string Germany = "sndlib/germany50.gml";
    public const string Kdl = "topology-zoo/Kdl.gml";
    public const string Pr1002 = "tsplib/pr1002.tsp";
    public const string D18512 = "tsplib/d18512.tsp";

    private static readonly Dictionary<string, string> Repositories = new()
    {
        ["cnp"] = "xuebo100/PyCNP",
        ["dcnp"] = "halisalemi/DCNP",
        ["ofds"] = "stevesong/OFDS-datasets",
        ["roads"] = "bstabler/TransportationNetworks",
        ["sndlib"] = "piotrjurkiewicz/topohub",
        ["topology-zoo"] = "mroughan/InternetTopologyZoo",
        ["tsplib"] = "mastqe/tsplib",
    };

    private static string? lastMissing;

    /// <summary>The file's path. If it is missing, this says where to get it, and returns null.</summary>
    public static string? Find(string file)
    {
        if (Bench.Setting("SPANNERVERIFY_DATA") is { } folder && File.Exists(Path.Combine(folder, file)))
            return Path.Combine(folder, file);
        if (file != lastMissing)
        {
            Console.WriteLine($"Skipped: the folder SPANNERVERIFY_DATA must hold {file}, from "
                + $"https://github.com/{Repositories[file.Split('/')[0]]}. See docs/performance.md#sources.");
        }

        lastMissing = file;
        return null;
    }

    /// <summary>The arguments that hold a public network against intact, or null if it is missing.</summary>
    public static string[]? Intact(string file) => Find(file) is { } path ? [path, "--against", "intact"] : null;

    /// <summary>Has the next missing file named, even if the last one was the same.</summary>
    public static void StartBenchmark() => lastMissing = null;
}
