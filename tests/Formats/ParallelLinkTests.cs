using QuikGraph;

namespace SpannerVerify.Tests;

public class ParallelLinkTests : Scratch
{
    private const string GmlNodes = "node [ id 0 ] node [ id 1 ] node [ id 2 ] ";
    private const string GmlBothWays = "edge [ source 0 target 1 ] edge [ source 1 target 0 ] ";
    private const string JsonBothWays = """ "links": [{"source": 0, "target": 1}, {"source": 1, "target": 0}]}""";

    [TestCase("g.edges", "0 1 5\n1 2 6\n0 1 4\n", "01:4 01:5 12:6", "1 parallel edge(s) were kept")]
    [TestCase("g.edges", "0 1 5\n1 2 6\n1 0 4\n2 1 6\n", "01:4 12:6", "one link each")]
    [TestCase("g.edges", "0 1\n1 0\n1 2\n2 1\n2 3\n", "01: 12: 23:", "one link each")]
    [TestCase("g.edges", "0 1\n1 0\n1 2\n", "01: 12:", "one link each")]
    [TestCase("g.gr", "p sp 3 4\na 1 2 7\na 2 1 7\na 1 2 9\na 2 3 1\n", "01:7 01:9 12:1", "one link each")]
    [TestCase("g.col", "p edge 3 3\ne 1 2\ne 2 1\ne 2 3\n", "01: 12:", "one link each")]
    [TestCase("g.graph", "3 3\n2 2\n1 1 3\n2\n", "01: 01: 12:", "1 parallel edge(s) were kept")]
    [TestCase("g.mtx", "%%MatrixMarket matrix coordinate pattern general\n2 2 3\n1 2\n2 1\n1 2\n", "01:", "dropped")]
    [TestCase("g.gml", $"graph [ {GmlNodes}{GmlBothWays}edge [ source 1 target 2 ] ]", "01: 01: 12:", "were kept")]
    [TestCase("g.gml", $"graph [ directed 1 {GmlNodes}{GmlBothWays}edge [ source 1 target 2 ] ]", "01: 12:", "as one")]
    [TestCase("g.gml", $"graph [ {GmlNodes}{GmlBothWays}]", "01:", "one link each")]
    [TestCase("g.gml", $"graph [ multigraph 1 {GmlNodes}{GmlBothWays}]", "01: 01:", "were kept")]
    [TestCase("g.json", """{"multigraph": true,""" + JsonBothWays, "01: 01:", "were kept")]
    [TestCase("g.json", """{"multigraph": true, "directed": true,""" + JsonBothWays, "01:", "one link each")]
    [TestCase("g.json", """{"multigraph": false,""" + JsonBothWays, "01:", "dropped")]
    public void Repeats_MeanWhatTheFormatSays(string name, string text, string links, string warning)
    {
        var network = GraphFile.Read(Save(name, text));
        var read = network.Links.Select(link => $"{link.U}{link.V}:{link.Weight}");
        Assert.That(string.Join(' ', read), Is.EqualTo(links));

        // Arcs whose directions are used lose nothing by being paired, and get no warning.
        string[] flags = network.HasDirections ? ["--directions", "ignore"] : [];
        string told = Tool.Run(["loss", PathOf(name), "--failing", "links", "--json", .. flags])["warnings"];
        Assert.That(told, Does.Contain(warning).And.Not.Contain("merged"));
    }

    [Test]
    public void QuikGraph_KeepsParallelEdges_AndJoinsOppositeArcs() => Seeded.ForAll(100, random =>
    {
        var arcs = RandomArcs(random);
        var undirected = new UndirectedGraph<int, TaggedEdge<int, double>>();
        var directed = new AdjacencyGraph<int, TaggedEdge<int, double>>();
        undirected.AddVertexRange(Enumerable.Range(0, 4));
        directed.AddVertexRange(Enumerable.Range(0, 4));
        undirected.AddEdgeRange(arcs);
        directed.AddEdgeRange(arcs);

        // The lightest arc that is left takes the lightest opposite one with it.
        List<TaggedEdge<int, double>> left = [.. arcs.OrderBy(arc => arc.Tag)];
        for (int i = 0; i < left.Count; i++)
        {
            int back = left.FindIndex(i + 1, arc => (arc.Source, arc.Target) == (left[i].Target, left[i].Source));
            if (back >= 0)
                left.RemoveAt(back);
        }

        Assert.That(undirected.ToNetwork(weight: arc => arc.Tag).Links, Is.EqualTo(AsLinks(arcs)));
        Assert.That(directed.ToNetwork(weight: arc => arc.Tag).Links, Is.EqualTo(AsLinks(left)));
    });

    [TestCase("g.graphml")]
    [TestCase("g.edges")]
    [TestCase("g.geojson")]
    public void Write_KeepsParallelLinks(string name) => Seeded.ForAll(15, random =>
    {
        var arcs = RandomArcs(random);
        var network = new Network(
            new VertexSet(PointSet.Line(4)),
            [.. arcs.Select(arc => (arc.Source, arc.Target))],
            [.. arcs.Select(arc => arc.Tag)]);
        GraphFile.Write(network, PathOf(name));
        Assert.That(GraphFile.Read(PathOf(name)).Links, Is.EqualTo(AsLinks(arcs)));
    });

    [Test]
    public void Radius_NeedsSoundCoordinates_WhateverTheLengths()
    {
        string path = Save("g.gml", "graph [ node [ id 0 x0 1 x1 2 ] node [ id 1 x0 2 x1 3 ] ]");
        Assert.That(Tool.Run("loss", path, "--lengths", "hops").Code, Is.Zero);
        Assert.That(Tool.Run("loss", path, "--lengths", "hops", "--radius", "1").Error, Does.Contain("rename them"));
    }

    private static TaggedEdge<int, double>[] RandomArcs(Random random) =>
    [
        .. Enumerable.Range(0, random.Next(1, 16))
            .Select(_ => new TaggedEdge<int, double>(random.Next(4), random.Next(4), random.Next(1, 6))),
    ];

    private static Link[] AsLinks(IEnumerable<TaggedEdge<int, double>> arcs) =>
    [
        .. from arc in arcs
           where arc.Source != arc.Target
           let link = new Link(Math.Min(arc.Source, arc.Target), Math.Max(arc.Source, arc.Target), arc.Tag)
           orderby link.U, link.V, link.Weight
           select link,
    ];
}
