using System.IO.Compression;

namespace SpannerVerify.Benchmarks;

/// <summary>Each reader at the size of the largest public sample, at ten times that, and at a hundred.</summary>
internal static class ReadBenchmarks
{
    private const int LargestSample = 18_512;

    private static readonly int[] Multiples = [1, 10, 100];

    public static void Growth()
    {
        (string Name, Func<int, string> Text)[] formats =
        [
            ("p.tsp", n => $"DIMENSION : {n}\nNODE_COORD_SECTION\n{Rows(n, v => $"{v + 1} {v % 997} {v / 997}\n")}"),
            ("p.csv", n => $"id,x,y\n{Rows(n, v => $"{v},{v % 997},{v / 997}\n")}"),
            ("g.edges", n => Rows(n, v => $"{v} {v + 1} 1.5\n")),
            ("g.gml", n =>
                "graph [\n"
                + Rows(n, v => $"node [ id {v} x {v} y {v % 7} ]\nedge [ source {v} target {v / 2} ]\n")
                + "]"),
            ("g.graphml", n =>
                "<graphml><graph>"
                + Rows(n, v =>
                    $"<node id='{v}'><data key='x'>{v}</data></node><edge source='{v}' target='{v / 2}'/>\n")
                + "</graph></graphml>"),
            ("g.json", n =>
                $"{{\"nodes\":[{Rows(n, v => $"{{\"id\":{v},\"x\":{v}}},")}],\"links\":["
                    + $"{Rows(n, v => $"{{\"source\":{v},\"target\":{v / 2}}},")}]}}"),
            ("g.sndlib",
                n => $"NODES (\n{Rows(n, v => $"n{v} ( {v % 170} {v % 80} )\n")})\nLINKS (\n"
                    + $"{Rows(n, v => $"l{v} ( n{v} n{v / 2} ) 0 ( )\n")})\n"),
            ("g.mtx",
                n => $"%%MatrixMarket matrix coordinate real symmetric\n{n + 1} {n + 1} {n}\n"
                    + $"{Rows(n, v => $"{v + 2} {v + 1} 1.5\n")}"),
            ("g.gr", n => $"p sp {n + 1} {n}\n{Rows(n, v => $"a {v + 1} {v + 2} 7\n")}"),
            ("g.graph", n => $"{n} {n}\n{Rows(n, v => $"{((v + n - 1) % n) + 1} {((v + 1) % n) + 1}\n")}"),
            ("g.net",
                n => $"*Vertices {n}\n{Rows(n, v => $"{v + 1} \"n {v}\" {v} {v % 7}\n")}*Edges\n"
                    + $"{Rows(n, v => $"{v + 1} {(v / 2) + 1} 1.5\n")}"),
            ("g.gexf", n =>
                "<gexf><graph>"
                + $"<nodes>{Rows(n, v => $"<node id='{v}'><position x='{v}' y='{v % 7}'/></node>\n")}</nodes>"
                + $"<edges>{Rows(n, v => $"<edge source='{v}' target='{v / 2}'/>\n")}</edges></graph></gexf>"),
            ("g.geojson", n =>
                "{\"features\":["
                + Rows(n, v =>
                    $"{{\"geometry\":{{\"type\":\"LineString\",\"coordinates\":[[{v}e-5,1],[{v + 1}e-5,1]]}}}},\n")
                + "]}"),
            ("g.edges.gz", n => Rows(n, v => $"{v} {v + 1} 1.5\n")),
        ];
        foreach (var (name, text) in formats)
        {
            Measured[] runs = [.. Multiples.Select(times =>
            {
                Write($"out/{name}", text(times * LargestSample));
                return name[0] == 'p'
                    ? Bench.Tool("build", "path", "--points", $"out/{name}", "--estimate")
                    : Bench.Tool("convert", $"out/{name}", "-o", "out/read.edges");
            })];
            Console.WriteLine($"{name}: {string.Join("; ", runs.AsEnumerable())}");
            File.Delete($"out/{name}");
        }
    }

    private static void Write(string path, string text)
    {
        using var file = File.Create(path);
        using var writer = new StreamWriter(
            path.EndsWith(".gz", StringComparison.Ordinal) ? new GZipStream(file, CompressionLevel.Fastest) : file);
        writer.Write(text);
    }

    private static string Rows(int n, Func<int, string> row) => string.Concat(Enumerable.Range(0, n).Select(row));
}
