using System.Diagnostics;
using System.Text.Json;

namespace SpannerVerify.Tests;

public class MoreFormatTests : ReaderScratch
{
    private const string Triangle = "graph [ node [ id \"a\" lon 10 lat 50 ] node [ id \"b\" lon 11.5 lat 50 ] "
        + "node [ id \"c\" lon 10 lat 51 ] "
        + "edge [ source \"a\" target \"b\" ] edge [ source \"b\" target \"c\" ] ]";

    [TestCase("g.txt",
        "?SNDlib native format\nMETA (\n x = 1\n)\nNODES (\n a ( 10 50 ) # one\n b (11.5 50)\n c ( 10 51 )\n)\n"
            + "LINKS (\n l ( a b ) 0 ( 1 2 )\n m ( b c )\n)\n")]
    [TestCase(
        "g.json",
        """{"links":[{"source":"a","target":"b"},{"source":"c","target":"b"}],"nodes":[{"id":"a","lon":10,"lat":50},"""
            + """{"id":"b","Longitude":"11.5","lat":50},{"id":"c","lon":10,"lat":51}]}""")]
    public void Read_SameGraphAsGml(string name, string text) =>
        Assert.That(Read(name, text), Is.EqualTo(Read("g.gml", Triangle)));

    [TestCase("ID;Lat;Lon\na;50;10\nb;50;11,5\nc;51;10\n")]
    [TestCase("name,lon,lat\na,10,50\nb,11.5,50\nc,10,51\n")]
    public void Read_EdgesBesideANodeTable(string table) =>
        Assert.That(
            Read("g.csv", "source,target\nc,b\na,b\n", new() { Nodes = Save("nodes.csv", table) }),
            Is.EqualTo(Read("g.gml", Triangle)));

    [Test]
    public void Read_Parents_IsALine()
    {
        string file = Save("g.json", """{"spec":{"size":4},"parents":[[0,0],[0,0],[1,0],[2,0]]}""");
        var problem = new Problem(GraphFile.Read(file));
        Assert.That(problem.IsLine);
        Assert.That(problem.Network.Edges, Is.EqualTo([(0, 1), (0, 2), (0, 3), (1, 2), (2, 3)]));
    }

    [Test]
    public void Read_D3_ByIndex() =>
        Assert.That(
            GraphFile.Read(
                Save(
                    "g.json", """{"nodes":[{"name":"p"},{"name":"q"}],"edges":[{"source":0,"target":1,"weight":4}]}"""))
                .Weight(0, 1),
            Is.EqualTo(4));

    [TestCase("g.json", "{\"nodes\":[],\n\"links\":[\n{\"source\":1}]}", "line 3: a link has no target")]
    [TestCase("g.json", "{\"parents\":[[],\n[7]]}", "line 2: an edge names the vertex '7'")]
    [TestCase("g.json", "{\"nodes\":[\n", "line 2: the JSON is not valid")]
    [TestCase("g.txt", "NODES (\n a ( 1 )\n)", "line 2: expected 'node")]
    [TestCase("g.txt", "NODES (\n a\n", "never closed")]
    [TestCase("g.dot", "graph { a -- b }", "written but not read")]
    public void Read_Fault_IsLocated(string name, string text, string message) =>
        Assert.That(() => Read(name, text), Throws.TypeOf<InputException>().With.Message.Contains(message));

    [TestCase("g.gml", "graph [ ", "a [ ", "nesting")]
    [TestCase("g.graphml", "<graphml><graph>", "<a>", "nesting")]
    [TestCase("g.gexf", "<gexf><graph>", "<a>", "nesting")]
    [TestCase("g.geojson", "{\"features\":", "[", "depth")]
    [TestCase(
        "g.mtx",
        "%%MatrixMarket matrix coordinate real general\n",
        "0123456789012345678901234567890123456789",
        "without a break")]
    [TestCase("g.gr", "p sp 1 1\n", "0123456789012345678901234567890123456789", "without a break")]
    [TestCase("g.graph", "1 1\n", "0123456789012345678901234567890123456789", "without a break")]
    [TestCase("g.net", "*Vertices 1\n", "0123456789012345678901234567890123456789", "without a break")]
    [TestCase("g.json", "{\"a\":", "[", "depth")]
    [TestCase("g.edges", "0 1\n", "0123456789012345678901234567890123456789", "without a break")]
    public void Read_PastALimit_IsRefused(string name, string start, string repeated, string cause) => Assert.That(
        () => Read(name, start + string.Concat(Enumerable.Repeat(repeated, 500_000))),
        Throws.TypeOf<InputException>().With.Message.Contains(cause));

    [Test]
    public void Read_StandardInput()
    {
        var info = Tool.StartInfo("loss", "-", "--line", "--fail", "1", "--json");
        info.RedirectStandardInput = true;
        using var process = Process.Start(info);
        process.StandardInput.Write("0 1\n1 2\n");
        process.StandardInput.Close();
        Assert.That(Tool.Finish(process)["loss"], Is.EqualTo("1"));
    }

    [Test]
    public void Write_GeoJson_HasLongitudeFirst()
    {
        Assert.That(Tool.Run("convert", Save("g.gml", Triangle), "-o", PathOf("g.geojson")).Code, Is.Zero);
        var features = JsonElement.Parse(File.ReadAllText(PathOf("g.geojson"))).GetProperty("features");
        Assert.That(
            features.EnumerateArray()
                .Select(feature => feature.GetProperty("geometry").GetProperty("coordinates").GetRawText()),
            Is.EqualTo(["[10,50]", "[11.5,50]", "[10,51]", "[[10,50],[11.5,50]]", "[[11.5,50],[10,51]]"]));
    }

    [Test]
    public void Write_Dot_KeepsLabelsText()
    {
        var vertices = new VertexSet(["a", "b"], labels: ["\"]; x \\N &lt;\n", null]);
        GraphFile.Write(new Network(vertices, [(0, 1)]), PathOf("g.dot"));
        Assert.That(
            File.ReadAllLines(PathOf("g.dot")),
            Is.EqualTo([
                "graph {", """  0 [id="a", label="\"]; x \\N &amp;lt; "];""", """  1 [id="b", label="b"];""",
                "  0 -- 1;", "}"
            ]));
    }
}
