using System.Text.Json;

namespace SpannerVerify.Benchmarks;

/// <summary>What a proof costs to write and to check, as multiples of the same search without one.</summary>
internal static class CertificateBenchmarks
{
    private const string Certificate = "out/certificate.json";
    private const int Runs = 3;

    public static void Run(Bench bench)
    {
        string[] germany = [bench.Reference("data/sndlib/germany50.gml"), "--against", "intact"];
        string[] cogentco = [bench.Reference("data/topology-zoo/Cogentco.graphml"), "--against", "intact"];
        string tree = "corpus/graphs/line/tree2-64.edges";
        string points = bench.Reference("data/tsplib/pr1002.tsp");
        Bench.Tool("build", "tolerant", "--points", points, "--max-failures", "20", "-o", "out/tolerant.graphml");

        Row("germany50, θ = 8, every k", ["verify", .. germany, "--theta", "8"]);
        Row("Cogentco, θ = 60, to 3", ["verify", .. cogentco, "--theta", "60", "--max-failures", "3"]);
        foreach (int n in new[] { 8192, 65_536 })
        {
            Bench.Tool("build", "h", "--n", $"{n}", "--band", "3", "-o", "out/line.edges");
            Row($"a line of {n}, to 3", ["verify", "out/line.edges", "--line", "--theta", "1", "--max-failures", "3"]);
        }

        Row("tree2-64, θ = 3/2, every k", ["verify", tree, "--line", "--theta", "3/2"]);
        Row("tolerant pr1002, to 20", ["verify", "out/tolerant.graphml", "--theta", "0", "--max-failures", "20"]);
        Row("germany50, curve to 8", ["curve", .. germany, "--max-failures", "8"]);
        Row("germany50, links to 4", ["curve", .. germany, "--failing", "links", "--max-failures", "4"]);
        Row("germany50, disks to 2", ["curve", .. germany, "--radius", "50", "--max-failures", "2"]);
        Row("design, n = 11, θ = 1/2", ["design", "--n", "11", "--theta", "1/2", "-o", "out/design.graphml"]);
    }

    /// <summary>The published cells of five failures that were open, and that the search closes.</summary>
    public static void CriticalNodes(Bench bench)
    {
        string[] cell = ["--measure", "pairs", "--within", "5", "--max-failures", "5", "--threads", "1"];
        foreach (string graph in new[] { "football", "jazz", "Erdos971", "celegans_metabolic", "H.Pylori" })
            Row(graph, ["curve", bench.Reference($"data/dcnp/{graph}.edges"), .. cell]);
    }

    private static void Row(string name, string[] command)
    {
        File.Delete(Certificate + ".proof");
        var search = Bench.Median(Runs, () => WithoutSolvers(command));
        var writing = Bench.Median(Runs, () => WithoutSolvers([.. command, "--certificate", Certificate]));
        var checking = WithoutSolvers(["recheck", Certificate]);
        if ($"{checking.Json.GetProperty("verdict")} {checking.Json.GetProperty("method")}" != "proved proof")
            throw new InvalidOperationException($"{name} was not confirmed: {checking.Output}");
        Console.WriteLine($"{name}: search {search}; with its proof {writing.Seconds / search.Seconds:F1} times; "
            + $"recheck {checking}, {checking.Seconds / search.Seconds:F1} times; proof {ProofBytes() / 1e3:N1} kB");
    }

    private static long ProofBytes()
    {
        if (File.Exists(Certificate + ".proof"))
            return new FileInfo(Certificate + ".proof").Length;
        var certificate = JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(Certificate));
        return certificate.GetProperty("proof").GetProperty("data").GetBytesFromBase64().Length;
    }

    private static Measured WithoutSolvers(string[] args) =>
        Bench.Run(["env", "PATH=", "out/tool/spannerverify", .. args, "--json"]);
}
