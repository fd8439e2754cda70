using System.Text.Json;

namespace SpannerVerify.Benchmarks;

/// <summary>What a proof costs to write and to check, as multiples of the same search without one.</summary>
internal static class CertificateBenchmarks
{
    private const string Certificate = "out/certificate.json";
    private const int Runs = 3;

    public static void Run()
    {
        if (PublicData.Intact(PublicData.Germany) is { } germany)
        {
            Row("germany50, θ = 8, every k", ["verify", .. germany, "--theta", "8"]);
            Row("germany50, curve to 8", ["curve", .. germany, "--max-failures", "8"]);
            Row("germany50, links to 4", ["curve", .. germany, "--failing", "links", "--max-failures", "4"]);
            Row("germany50, disks to 2", ["curve", .. germany, "--radius", "50", "--max-failures", "2"]);
        }

        if (PublicData.Intact("topology-zoo/Cogentco.graphml") is { } cogentco)
            Row("Cogentco, θ = 60, to 3", ["verify", .. cogentco, "--theta", "60", "--max-failures", "3"]);
        if (PublicData.Find(PublicData.Pr1002) is { } points)
        {
            Bench.Build("out/tolerant.graphml", "tolerant", "--points", points, "--max-failures", "20");
            Row("tolerant pr1002, to 20", ["verify", "out/tolerant.graphml", "--theta", "0", "--max-failures", "20"]);
        }

        foreach (int n in new[] { 8192, 65_536 })
        {
            Bench.Build("out/line.edges", "h", "--n", $"{n}", "--band", "3");
            Row($"a line of {n}, to 3", ["verify", "out/line.edges", "--line", "--theta", "1", "--max-failures", "3"]);
        }

        Row("tree2-64, θ = 3/2, every k", ["verify", Bench.CorpusLine("tree2-64"), "--line", "--theta", "3/2"]);
        Row("design, n = 11, θ = 1/2", ["design", "--n", "11", "--theta", "1/2", "-o", "out/design.graphml"]);
    }

    /// <summary>The published cells of five failures that were open, and that the search closes.</summary>
    public static void CriticalNodes()
    {
        foreach (string graph in new[] { "football", "jazz", "Erdos971", "celegans_metabolic", "H.Pylori" })
        {
            if (CriticalNodeBenchmarks.Question(graph, within: "5") is { } question)
                Row(graph, ["curve", .. question, "--max-failures", "5", "--threads", "1"]);
        }
    }

    private static void Row(string name, string[] command)
    {
        File.Delete(Certificate + ".proof");
        var search = Bench.Median(Runs, () => WithoutSolvers(command));
        var writing = Bench.Median(Runs, () => WithoutSolvers([.. command, "--certificate", Certificate]));
        var checking = WithoutSolvers(["recheck", Certificate]);
        if (!checking.IsProved || checking.Json.GetProperty("method").GetString() != "proof")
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
        Bench.Run(["env", "PATH=", Bench.Program, .. args, "--json"]);
}
