using SpannerVerify.Formats;

namespace SpannerVerify.Benchmarks;

/// <summary>The searches beside the programs in benchmarks/baselines, whose curves they must equal.</summary>
internal static class BaselineBenchmarks
{
    public static void Line()
    {
        string file = Bench.CorpusLine("tree2-32");
        var baseline = Compiled("enumerate", $"{GraphFile.Read(file).VertexCount}\n{File.ReadAllText(file)}");
        CompareSearch("tree2-32, whole curve", baseline, file, "--line");
    }

    public static void Network()
    {
        const string Failures = "4";
        const string Stretch = "1.5";
        if (PublicData.Find(PublicData.Germany) is not { } file)
            return;
        var network = GraphFile.Read(file);
        var points = network.Vertices.Points!;
        var edges = network.Edges.Select(edge => $"{edge.U} {edge.V} {points.Distance(edge.U, edge.V):R}\n");
        var baseline = Compiled("brute", $"{network.VertexCount} {Failures} {Stretch}\n{string.Concat(edges)}");
        CompareSearch(
            $"germany50, up to {Failures} failures", baseline,
            file, "--against", "intact", "--stretch", Stretch, "--max-failures", Failures);
    }

    public static void Ladder()
    {
        foreach (var (name, failures) in new[] { ("tree2-1024", "4"), ("tree2-48", "48"), ("tree2-64", "64") })
        {
            string file = Bench.CorpusLine(name);
            var baseline = Bench.Run(["python3", "benchmarks/baselines/ladder.py", file, failures]);
            Console.WriteLine($"{name}: CaDiCaL ladder {baseline}");
            foreach (string engine in new[] { "auto", "z3" })
            {
                var run = Bench.Tool(
                    "curve", file, "--line", "--max-failures", failures, "--engine", engine, "--time-limit", "300");
                Report(engine, run, baseline);
            }
        }
    }

    private static Measured Compiled(string name, string input)
    {
        Bench.Run(["g++", "-O3", "-march=native", $"benchmarks/baselines/{name}.cpp", "-o", $"out/{name}"]);
        return Bench.Run([$"out/{name}"], input);
    }

    private static void CompareSearch(string title, Measured baseline, params string[] args)
    {
        Console.WriteLine($"{title}: baseline {baseline}");
        foreach (int threads in new[] { Environment.ProcessorCount, 1 })
        {
            var run = Bench.Median(5, ["curve", .. args, "--engine", "search", "--threads", $"{threads}"]);
            Report($"search, {threads} thread(s)", run, baseline);
        }
    }

    private static void Report(string title, Measured run, Measured baseline)
    {
        int exact = (int)run.Number("provedUpTo");
        var losses = run.Losses.Take(exact + 1).Select(loss => $"{loss}");
        if (!losses.SequenceEqual(baseline.Output.Split().Take(exact + 1)))
            throw new InvalidOperationException($"The curves differ: {run.Output} and {baseline.Output}");
        Console.WriteLine(
            $"  {title}: exact up to {exact} failures, {run}, {baseline.Seconds / run.Seconds:F2} times as fast");
    }
}
