using System.Text;

namespace SpannerVerify.Tests;

public class GraphFileTests : Scratch
{
    private const string Keys =
        """<graphml><key id="a" for="node" attr.name="x"/><key id="b" for="node" attr.name="y"/>"""
        + """<key id="w" attr.name="weight"/>""";

    [Test]
    public void GraphML_RoundTrips() => Seeded.ForAll(Sample.Any(0, 12), 60, sample =>
    {
        GraphFile.Write(sample.Network, PathOf("g.graphml"));
        Assert.That(Describe(GraphFile.Read(PathOf("g.graphml"))), Is.EqualTo(Describe(sample.Network)));
    });

    [Test]
    public void AwkwardIds_RoundTrip([Values("g.graphml", "g.edges")] string name)
    {
        string[] ids =
            ["source", "target", "a b", "x,y", "#1", "say \"hi\"", "<&>", "Zürich", "{", "07", "7", "alone;"];
        var network = new Network(new VertexSet(ids), [.. Enumerable.Range(0, ids.Length - 2).Select(v => (v, v + 1))]);
        GraphFile.Write(network, PathOf(name));
        Assert.That(Describe(GraphFile.Read(PathOf(name))), Is.EqualTo(Describe(network)));
    }

    [Test]
    public void EdgeList_WithoutEdges_KeepsItsVertices([Values(0, 1, 3)] int n)
    {
        GraphFile.Write(new Network(new VertexSet(PointSet.Line(n)), []), PathOf("g.edges"));
        Assert.That(GraphFile.Read(PathOf("g.edges")).VertexCount, Is.EqualTo(n));
    }

    [Test]
    public void Format1_StillOpens()
    {
        var network = GraphFile.Read(Repo.File("tests/Fixtures/format-1.graphml"));
        Assert.That(network.Origin, Is.EqualTo(new Origin("h", "tuned", "degree=1 band=1", 3, 1)));
        Assert.That(
            (network.VertexCount, network.Vertices.Points[5][0], network.HasEdge(4, 5)), Is.EqualTo((6, 5.0, true)));
    }

    [Test]
    public void Format2_StillOpens() => Assert.That(
        GraphFile.Read(Repo.File("tests/Fixtures/format-2.graphml")).Route(0)[1].ToArray(), Is.EqualTo([48.01, 12]));

    [TestCase("1 2\n2 3\n")]
    [TestCase("\uFEFF# remark\r\n\r\n 1\t2 \r\n2   3 # last")]
    [TestCase("Source,Target\n1,2\n2,3\n")]
    [TestCase("My network\n\ntarget;source\n\"2\";\"1\"\n3;2\n;\n")]
    [TestCase("u v\n1 2\n2 3\n")]
    [TestCase("1 2 {}\n2 3 {}\n")]
    [TestCase("3 2\n2 1\n1 2\n2 2\n")]
    [TestCase(
        "graph [ edge [ source 1 target 2 ] node [ id 1 ] node [ id 2 ] # remark\n node [ id 3 a [ b [ c \"]\" ] ] ] "
            + "edge [ source 3 target 2 ] ]")]
    [TestCase("\n<?xml version='1.0'?><g:graphml xmlns:g='x'><g:graph><g:node id='1'/><g:node id='2'/><g:node id='3'/>"
        + "<g:edge source='1' target='2'/><g:edge source='2' target='3'></g:edge></g:graph></g:graphml>")]
    public void Read_FormsOfOnePath(string text) =>
        Assert.That(Describe(GraphFile.Read(Save("g.txt", text))), Is.EqualTo("1 2 3 | 0-1: 1-2:"));

    [TestCase("a b 1.5\nb c 2\n")]
    [TestCase("a b 1,5\nb c 2,0\n")]
    [TestCase("a;b;1,5\nb;c;2\n")]
    [TestCase("weight,from,to,note\n1.5,a,b,old\n2,b,c,new\n")]
    [TestCase("a b {'weight': 1.5, 'k': 1}\nb c {'weight': 2}\n")]
    [TestCase("a b 9\nb a 1.5\nb c 2\n")]
    public void Read_FormsOfWeights(string text) =>
        Assert.That(Describe(GraphFile.Read(Save("g.edges", text))), Is.EqualTo("a b c | 0-1:1.5 1-2:2"));

    [Test]
    public void Read_AnyEncoding([Values("utf-8", "utf-16", "utf-16BE", "utf-32", "iso-8859-1")] string encoding) =>
        Assert.That(
            GraphFile.Read(
                Save("g.gml", "graph [ node [ id 1 label \"Zürich &amp; [Co]\" ] ]", Encoding.GetEncoding(encoding)))
                .Vertices.Label(0),
            Is.EqualTo("Zürich & [Co]"));

    [Test]
    public void Read_KeyDefault_FillsGaps()
    {
        string text = "<graphml><key id='weight'><default>4</default></key><graph><node id='a'/><node id='b'/>"
            + "<edge source='a' target='b'/></graph></graphml>";
        Assert.That(GraphFile.Read(Save("g.graphml", text)).Weight(0, 1), Is.EqualTo(4));
    }

    [Test]
    public void Read_VertexWithoutCoordinates_IsPlacedAcrossTheAntimeridian_WithAWarning()
    {
        List<string> warnings = [];
        string text = "graph [ node [ id 1 lat 0 lon 179 ] node [ id 2 ] node [ id 3 lat 0 lon -179 ] "
            + "edge [ source 1 target 2 ] edge [ source 2 target 3 ] ]";
        var points = GraphFile.Read(Save("g.gml", text), new ReadOptions { Warn = warnings.Add }).Vertices.Points;
        Assert.That(points.Distance(0, 1), Is.EqualTo(111.195).Within(0.001));
        Assert.That(warnings, Has.One.EndsWith("guesses: '2'"));
    }

    [TestCase("g.edges", "0 1\n2\n", 2, "two vertex ids")]
    [TestCase("g.edges", "0 1\n1 2 3 4\n", 2, "4 field")]
    [TestCase("g.edges", "0 1 1\n1 2\n", 2, "no weight")]
    [TestCase("g.edges", "0 1 1\n1 2 far\n", 2, "'far' is not a number")]
    [TestCase("g.edges", "0 1 1\n\n1 2 -3\n", 3, "-3 is not a length")]
    [TestCase("g.edges", "0 1 NaN\n", 1, "NaN")]
    [TestCase("g.edges", "0;1;1.5\n1;2;1,234\n", 2, "decimal mark")]
    [TestCase("g.edges", "0 1\n\"1 2\n", 2, "never closed")]
    [TestCase("g.edges", "0,1\n\"1,2\n2,3\n3,4\n", 2, "never closed")]
    [TestCase("g.edges", "target,weight\na,1\n", 1, "no source column")]
    [TestCase("g.edges", "# nothing\n", null, "no edges")]
    [TestCase("g.edges", "\u0001\u0002\u0003\0\0\0", null, "not a text file")]
    [TestCase("g.gml", "graph [\nnode [ id 1 ]\nnode [ id 1 ] ]", 3, "already used on line 2")]
    [TestCase("g.gml", "graph [\nnode [ id 1 ]\nedge [ source 1 target 9 ] ]", 3, "'9', which is never declared")]
    [TestCase("g.gml", "graph [\nnode [ id 1\n", 2, "never closed")]
    [TestCase("g.gml", "graph [\nnode [ id 1\nnode [ id 2 ] ] ]", 3, "']' missing")]
    [TestCase("g.gml", "graph [\nnode [ label \"a\" ] ]", 2, "no id")]
    [TestCase("g.gml", "graph [\nnode [ id 1 lat 95 lon 100 ]\nnode [ id 2 lat 5 lon 1 ] ]", 2, "latitude 95")]
    [TestCase("g.gml", "graph [\nnode [ id 1 lat 5 ] ]", 2, "no longitude")]
    [TestCase("g.gml", "", 1, "no 'graph")]
    [TestCase("g.graphml", Keys + "<graph>\n<node id='1'>\n</graph></graphml>", 3, "not well-formed")]
    [TestCase(
        "g.graphml",
        Keys + "<graph>\n<node id='1'>\n<data key='a'>1,5</data></node></graph></graphml>",
        3,
        "'1,5' is not a number")]
    [TestCase(
        "g.graphml",
        Keys + "<graph>\n<node id='1'><data key='a'>Infinity</data></node></graph></graphml>",
        2,
        "not a finite")]
    [TestCase("g.graphml", Keys + "<graph>\n<edge source='1'/></graph></graphml>", 2, "no target")]
    [TestCase("g.graphml", Keys + "<graph/>\n<graph/></graphml>", 2, "second graph")]
    [TestCase("g.graphml", Keys + "<graph>\n<hyperedge/></graph></graphml>", 2, "hyperedge")]
    [TestCase(
        "g.graphml", Keys + "<graph>\n<data key='spannerverify.format'>3</data></graph></graphml>", 2, "newer release")]
    [TestCase(
        "g.graphml",
        "<!DOCTYPE graphml [<!ENTITY e 'x'>]>\n<graphml><graph><node id='&e;'/></graph></graphml>",
        2,
        "undeclared entity")]
    [TestCase("g.graphml", "<html/>", 1, "not 'graphml'")]
    public void Read_BadFile_NamesFileLineAndCause(string name, string text, int? line, string cause)
    {
        var error = Assert.Throws<InputException>(() => GraphFile.Read(Save(name, text)));
        Assert.That((error.File, error.Line), Is.EqualTo((PathOf(name), line)));
        Assert.That(error.Message, Does.Contain(cause));
    }

    [TestCase("7 8\n7.0 9\n", false, "different vertices")]
    [TestCase("0 1\n1 3\n", true, "skip 1 whole number")]
    [TestCase("0 1\n1 0\n", false, "1 parallel")]
    public void Read_Doubtful_Warns(string text, bool line, string warning)
    {
        List<string> warnings = [];
        GraphFile.Read(Save("g.edges", text), new ReadOptions { Line = line, Warn = warnings.Add });
        Assert.That(warnings, Has.One.Contains(warning));
    }

    [TestCase("0 1\n1 b\n", "not a number")]
    [TestCase("0 1\n01 2\n", "same position")]
    public void Read_Line_NeedsDistinctNumbers(string text, string cause) => Assert.That(
        () => GraphFile.Read(Save("g.edges", text), new ReadOptions { Line = true }),
            Throws.TypeOf<InputException>().With.Message.Contains("line 2").And.Message.Contains(cause));

    [Test]
    public void Write_Failing_LeavesTheOldFileAndNothingElse()
    {
        string path = Save("g.graphml", "old");
        Assert.Throws<InputException>(
            () => GraphFile.Write(new Network(new VertexSet(["a"], labels: ["\u0001"]), []), path));
        Assert.Throws<OperationCanceledException>(
            () => GraphFile.Write(Repo.Graph("line/path-12.edges"), path, null, new CancellationToken(true)));
        Assert.That(Directory.GetFiles(Folder).Select(File.ReadAllText), Is.EqualTo(new[] { "old" }));
    }

    internal static string Describe(Network network)
    {
        var vertices = Enumerable.Range(0, network.VertexCount).Select(v => network.Vertices.Id(v)
            + (network.Vertices.Points is { } points
                ? $"{(points.IsGeographic ? "°" : "@")}{string.Join(',', points[v].ToArray())}"
                : ""));
        var edges = network.Edges.Select(edge => $"{edge.U}-{edge.V}:{network.Weight(edge.U, edge.V)}");
        return $"{string.Join(' ', vertices)} | {string.Join(' ', edges)}";
    }
}
