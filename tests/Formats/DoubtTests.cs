namespace SpannerVerify.Tests;

/// <summary>Files whose rows or names could be taken for something else.</summary>
public class DoubtTests : ReaderScratch
{
    private const string Weighted = "p q r | 0-1:7 1-2:2.5";

    [TestCase("g.csv", "0,1,2\np,q,7\nq,r,2.5\n", "p q r | 0-1: 1-2:")]
    [TestCase("g.csv", ",0,1\n0,p,q\n1,q,r\n", "p q r | 0-1: 1-2:")]
    [TestCase("g.txt", "\"from\" \"to\" \"weight\"\n\"1\" p q 7\n\"2\" q r 2.5\n", Weighted)]
    [TestCase("g.txt", "// format: from to length\np q 7\nq r 2.5\n", Weighted)]
    [TestCase("g.txt", "from to length\n---- -- ------\np q 7\nq r 2.5\n", Weighted)]
    [TestCase("g.csv", "u,v,w\np,q,7\nq,r,2.5\n", Weighted)]
    [TestCase("g.csv", "from_id,to_id,from_name,to_name,length\np,q,P,Q,7\nq,r,Q,R,2.5\n", Weighted)]
    [TestCase("g.csv", "source,target,length\np,q,7\n\uFEFFsource,target,length\nq,r,2.5\n", Weighted)]
    [TestCase("g.txt", "source target 7\ntarget r 2.5\n", "source target r | 0-1:7 1-2:2.5")]
    [TestCase("g.edges", "# no-header\na b\nsource target\n", "a b source target | 0-1: 2-3:")]
    [TestCase("g.edges", "My network\nsource target\n1 2\n2 3\n", "1 2 3 | 0-1: 1-2:")]
    [TestCase("g.edges", "Backbone links 2024\nsource target weight\np q 7\nq r 2.5\n", Weighted)]
    [TestCase("g.edges", "3 3\n0 1\n1 2\n2 0\n", "0 1 2 3 | 0-1: 0-2: 1-2:")]
    [TestCase(
        "g.gml", "graph [ node [ id 0 x 0 y 0 ] node [ id 1 x 0 y 0 ] edge [ source 0 target 1 ] ]", "0 1 | 0-1:")]
    [TestCase("g.gml", "graph [ node [ id 0 y 1 ] node [ id 1 y 0 ] edge [ source 0 target 1 ] ]", "0 1 | 0-1:")]
    public void Read_Finds(string name, string text, string expected) =>
        Assert.That(Read(name, text), Is.EqualTo(expected));

    [TestCase("g.csv", "source,target\na,b\n#1,b\n", "comment or a row")]
    [TestCase("g.csv", "from,to,u,v\na,b,1,2\nb,c,1,3\nc,a,3,4\n", "the ends could be under")]
    [TestCase("g.csv", "source,target\n1,2.0\n2,3.0\n", "may be one vertex")]
    [TestCase("g.csv", "source;target;length\na;b;1.234\nb;c;567\n", "thousands")]
    [TestCase("g.csv", "id,lat,lon\n1,50,8\n2,51,9\n", "table of points")]
    [TestCase("g.txt", "e a b\ne b c\ne c a\n", "count or tag the rows")]
    [TestCase("g.edges", "a b\nsource target\nc d\n", "header below a title")]
    [TestCase("g.txt", "(0, 1)\n(1, 2)\n", "printed tuples")]
    [TestCase("g.gml", "graph [ node [ id 0 x0 1 x1 2 ] node [ id 1 x0 3 x1 2 ] ]", "x0, x1")]
    public void Read_Stops(string name, string text, string cause) =>
        Assert.That(() => Read(name, text), Throws.TypeOf<InputException>().With.Message.Contains(cause));

    [Test]
    public void Nodes_TakeCoordinatesFromLongerNames() =>
        Assert.That(WithNodes("stop_id,stop_lat,stop_lon\n1,50,8\n2,51,9\n"), Is.EqualTo("1°50,8 2°51,9 | 0-1:"));

    [TestCase("id,voltage,load\n1,380,8\n2,220,9\n", "is known to be a coordinate")]
    [TestCase("bus,x,y\n001,0,0\n002,1,0\n003,2,0\n", "not as the edges spell them")]
    public void Nodes_Stop(string table, string cause) =>
        Assert.That(() => WithNodes(table), Throws.TypeOf<InputException>().With.Message.Contains(cause));

    [Test]
    public void GeoJson_LineDrawnBackwards_MovesNoVertex() => Assert.That(
        Map(Line("a", "b", "[1,0],[0,0]"), Line("b", "c", "[1,0],[2,0]")),
        Is.EqualTo("a°0,0 b°0,1 c°0,2 | 0-1: 1-2:"));

    [Test]
    public void GeoJson_NamesOfAnotherColumn_GiveWayToPositions() => Assert.That(
        Map(Point(0, "[0,0]"), Point(1, "[1,0]"), Point(2, "[2,0]"), Line("1", "2", "[0,0],[1,0]")),
        Is.EqualTo("0°0,0 1°0,1 2°0,2 | 0-1:"));

    [Test]
    public void OurEdgeLists_RoundTrip_WhateverTheyLookLike() => Seeded.ForAll(1500, random =>
    {
        string[] words =
        [
            "0", "1", "2", "3", "4", "source", "target", "from", "to", "u", "v", "weight", "nodes", "a:", "(b", "//",
            "---", "x", "y"
        ];
        string[] ids =
        [
            .. words.Take(random.Next(2) == 0 ? 5 : words.Length).OrderBy(_ => random.Next()).Take(random.Next(2, 6))
        ];
        (int U, int V)[] edges =
        [
            .. Clouds.Pairs(ids.Length).Where(_ => random.Next(2) == 0).Order().DefaultIfEmpty((0, 1))
        ];
        double[] weights = random.Next(2) == 0 ? null : [.. edges.Select(_ => (double)random.Next(4))];
        var network = new Network(new VertexSet(ids), edges, weights);
        GraphFile.Write(network, PathOf("g.edges"));
        var read = GraphFile.Read(PathOf("g.edges"));
        Assert.That(Content(read), Is.EquivalentTo(Content(network)), File.ReadAllText(PathOf("g.edges")));

        static IEnumerable<string> Content(Network graph) => graph.Edges
            .Select(
                edge => $"{string.Join(' ', new[] { edge.U, edge.V }.Select(graph.Vertices.Id).Order())} "
                    + $"{(graph.HasWeights ? graph.Weight(edge.U, edge.V) : null)}")
            .Concat(Enumerable.Range(0, graph.Vertices.Count).Select(graph.Vertices.Id));
    });

    private static string Point(int id, string position) =>
        $$$"""{"id":{{{id}}},"geometry":{"type":"Point","coordinates":{{{position}}}}}""";

    private static string Line(string from, string to, string positions) =>
        $$$"""{"properties":{"source":"{{{from}}}","target":"{{{to}}}"},"geometry":"""
        + $$$"""{"type":"LineString","coordinates":[{{{positions}}}]}}""";

    private string Map(params string[] features) =>
        Read("g.geojson", $$"""{"features":[{{string.Join(',', features)}}]}""");

    private string WithNodes(string table) => Read("g.edges", "1 2\n", new() { Nodes = Save("nodes.csv", table) });
}
