using System.Diagnostics;
using QuikGraph;
using SpannerVerify.Constructions;

namespace SpannerVerify.Benchmarks;

/// <summary>Builds at real sizes: their memory, how their time grows, and their cost beside QuikGraph's own.</summary>
internal static class BuildBenchmarks
{
    public static void Large()
    {
        string[] uniform = ["--n", "100000", "--layout", "uniform"];
        List<string[]> builds = [["lso", .. uniform], ["wspd", .. uniform], ["h", "--n", "1048576"]];
        if (PublicData.Find(PublicData.D18512) is { } cities)
            builds.InsertRange(0, [["lso", "--points", cities], ["wspd", "--points", cities]]);
        foreach (string[] build in builds)
        {
            var estimate = Bench.Tool(["build", .. build, "--estimate"]);
            var run = Bench.Build("out/large.graphml", build);
            Console.WriteLine($"{build[0]} {Path.GetFileName(build[2])}: {run.Number("edges"):N0} edges, {run}; "
                + $"estimated {estimate.Number("edges"):N0} edges and {estimate.Number("bytes") / (1 << 20):F0} MB in "
                + $"{estimate.Seconds:F2} s");
        }

        File.Delete("out/large.graphml");
    }

    public static void Growth()
    {
        foreach (var (name, n) in new[] { ("h", 104_858), ("lso", 10_000), ("wspd", 10_000) })
        {
            double small = NanosecondsPerEdge(name, n);
            double large = NanosecondsPerEdge(name, 10 * n);
            Console.WriteLine(
                $"{name}: {small:F0} ns an edge at {n:N0}, {large:F0} ns at {10 * n:N0}, "
                    + $"a ratio of {large / small:F2}");
        }

        var line = PointSet.Line(1 << 20);
        var network = Construction.Named("h").Build(line).Network;
        SEquatableEdge<int>[] edges = [.. network.Edges.Select(edge => new SEquatableEdge<int>(edge.U, edge.V))];
        double baseline = Seconds(() =>
        {
            var graph = new UndirectedGraph<int, SEquatableEdge<int>>(allowParallelEdges: true);
            graph.AddVertexRange(Enumerable.Range(0, line.Count));
            graph.AddEdgeRange(edges);
        });
        double built = Seconds(() => GC.KeepAlive(Construction.Named("h").Build(line).Graph));
        Console.WriteLine(
            $"h at 2^20 as a QuikGraph graph: {built:F2} s, {built / baseline:F2} times the {baseline:F2} s of adding "
                + $"its edges from an array");
    }

    private static double NanosecondsPerEdge(string name, int n)
    {
        var points = name == "h" ? PointSet.Line(n) : PointGenerator.Generate(PointLayout.Uniform, n);
        int edges = 0;
        double seconds = Seconds(() => { edges = Construction.Named(name).Build(points).Network.EdgeCount; });
        return 1e9 * seconds / edges;
    }

    // The best of three, so that the first run's compilation does not flatter the ratio.
    private static double Seconds(Action work) => Enumerable.Range(0, 3).Min(_ =>
    {
        GC.Collect();
        var clock = Stopwatch.StartNew();
        work();
        return clock.Elapsed.TotalSeconds;
    });
}
