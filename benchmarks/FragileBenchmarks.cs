using System.Xml.Linq;

namespace SpannerVerify.Benchmarks;

/// <summary>Exact answers on well-connected graphs, and what it costs <c>auto</c> to choose among engines.</summary>
internal static class FragileBenchmarks
{
    private const string Graph = "out/fragile.graphml";
    private const string Edges = "out/fragile.edges";
    private const string Nodes = "out/fragile-nodes.csv";

    public static void Run()
    {
        if (PublicData.Find(PublicData.Pr1002) is { } pr1002)
        {
            Curves(pr1002);
            VerifyBare(pr1002, failures: 20);
        }

        if (PublicData.Find(PublicData.D18512) is { } d18512)
            VerifyBare(d18512, failures: 3);
        Array.ForEach([Graph, Edges, Nodes], File.Delete);
    }

    private static void Curves(string points)
    {
        foreach (string construction in new[] { "lso", "wspd" })
        {
            Bench.Build(Graph, construction, "--points", points);
            foreach (int failures in new[] { 5, 10 })
            {
                var run = Curve(failures, "auto");
                Console.WriteLine($"pr1002, {construction}: losses {string.Join(' ', run.Losses)}, {run}");
            }

            CompareEngines($"pr1002, {construction}", failures: 1);
        }

        Bench.Build(Graph, "greedy", "--points", points);
        CompareEngines("pr1002, greedy", failures: 1);
    }

    private static void CompareEngines(string name, int failures)
    {
        var auto = Curve(failures, "auto");
        foreach (string engine in new[] { "fragile", "clusters", "matrix" })
        {
            var run = Curve(failures, engine);
            Console.WriteLine($"{name}, up to {failures}, {engine}: {run.Verdict}, {run}, "
                + $"{run.Seconds / auto.Seconds:F1} times auto's time");
        }
    }

    /// <summary>Checks a tolerant spanner from files that record nothing of how it was built.</summary>
    private static void VerifyBare(string points, int failures)
    {
        Bench.Build(Graph, "tolerant", "--points", points, "--max-failures", $"{failures}");
        var elements = XDocument.Load(Graph).Descendants().ToLookup(element => element.Name.LocalName);
        var nodes = elements["node"].Select(node => string.Join(',', [Of(node, "id"), .. Coordinates(node)]));
        string[] edges = [.. elements["edge"].Select(edge => $"{Of(edge, "source")} {Of(edge, "target")}")];
        File.WriteAllLines(Nodes, nodes.Prepend("id,x,y"));

        // Not every edge is needed, but one between nearest neighbours usually is.
        var places = elements["node"].ToDictionary(node => Of(node, "id"), Place);
        string shortest = edges.MinBy(edge => Length(edge.Split(' ')))!;
        foreach (string? removed in new[] { null, shortest })
        {
            File.WriteAllLines(Edges, edges.Where(edge => edge != removed));
            var run = Bench.Tool("verify", Edges, "--nodes", Nodes, "--theta", "0", "--max-failures", $"{failures}");
            string change = removed is null ? "" : " without its shortest edge";
            Console.WriteLine($"{Path.GetFileName(points)}, tolerant of {failures}{change}: {run.Verdict}, {run}");
        }

        double Length(string[] ends) =>
            double.Hypot(places[ends[0]][0] - places[ends[1]][0], places[ends[0]][1] - places[ends[1]][1]);
    }

    private static string Of(XElement element, string attribute) => element.Attribute(attribute)!.Value;

    private static IEnumerable<string> Coordinates(XElement node) => node.Elements().Select(data => data.Value);

    private static double[] Place(XElement node) => [.. node.Elements().Select(data => (double)data)];

    private static Measured Curve(int failures, string engine) =>
        Bench.Tool("curve", Graph, "--max-failures", $"{failures}", "--engine", engine, "--time-limit", "60");
}
