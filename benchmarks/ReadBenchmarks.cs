namespace SpannerVerify.Benchmarks;

/// <summary>Each reader at the size of the largest public sample, at ten times that, and at a hundred.</summary>
internal static class ReadBenchmarks
{
    private const int LargestSample = 18_512;

    private static readonly int[] Multiples = [1, 10, 100];

    public static void Growth(Bench _)
    {
        (string Name, Func<int, string> Text)[] formats =
        [
            ("p.tsp", n => $"DIMENSION : {n}\nNODE_COORD_SECTION\n{Rows(n, v => $"{v + 1} {v % 997} {v / 997}\n")}"),
            ("p.csv", n => $"id,x,y\n{Rows(n, v => $"{v},{v % 997},{v / 997}\n")}"),
            ("g.edges", n => Rows(n, v => $"{v} {v + 1} 1.5\n")),
            ("g.gml", n => $"graph [\n{Rows(n, v => $"node [ id {v} x {v} y {v % 7} ]\nedge [ source {v} target {v / 2} ]\n")}]"),
            ("g.graphml", n =>
                $"<graphml><graph>{Rows(n, v => $"<node id='{v}'><data key='x'>{v}</data></node><edge source='{v}' target='{v / 2}'/>\n")}</graph></graphml>"),
            ("g.json", n =>
                $"{{\"nodes\":[{Rows(n, v => $"{{\"id\":{v},\"x\":{v}}},")}],\"links\":[{Rows(n, v => $"{{\"source\":{v},\"target\":{v / 2}}},")}]}}"),
            ("g.sndlib", n => $"NODES (\n{Rows(n, v => $"n{v} ( {v % 170} {v % 80} )\n")})\nLINKS (\n{Rows(n, v => $"l{v} ( n{v} n{v / 2} ) 0 ( )\n")})\n"),
        ];
        foreach (var (name, text) in formats)
        {
            Measured[] runs = [.. Multiples.Select(times =>
            {
                File.WriteAllText($"out/{name}", text(times * LargestSample));
                return name[0] == 'p'
                    ? Bench.Tool("build", "path", "--points", $"out/{name}", "--estimate")
                    : Bench.Tool("convert", $"out/{name}", "-o", "out/read.edges");
            })];
            Console.WriteLine($"{name}: {string.Join("; ", runs.AsEnumerable())}");
            File.Delete($"out/{name}");
        }
    }

    private static string Rows(int n, Func<int, string> row) => string.Concat(Enumerable.Range(0, n).Select(row));
}
