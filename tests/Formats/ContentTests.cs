using System.IO.Compression;

namespace SpannerVerify.Tests;

/// <summary>What a file holds decides how it is read, whatever it is called.</summary>
public class ContentTests : ReaderScratch
{
    [Test]
    public void EdgeList_IsReadUnderAnyName(
        [Values("graph", "net", "adj", "gr", "json", "gml", "tsp", "lgl", "sif", "dot")] string extension,
        [Values("1 2\n2 3\n3 1\n", "0 1 5\n1 2 7\n2 0 3\n", "Links\nsource,target\na,b\nb,c\n")] string text) =>
        Assert.That(Read($"g.{extension}", text), Is.EqualTo(Read("g.txt", text)));

    [Test]
    public void Points_AreReadUnderAnyName(
        [Values("graph", "net", "co", "tsp", "adj", "edges")] string extension,
        [Values("id,x,y\n1,0,0\n2,3,4\n", "0.5 0\n3.5 4\n")] string text) =>
        Assert.That(PointFile.Read(Save($"p.{extension}", text)).Points.Distance(0, 1), Is.EqualTo(5));

    [TestCase("g.graph", "5 5\n2 5\n1 3\n2 4\n", "cut short")]
    [TestCase("g.graph", "5 2\n2\n1 3\n2\n", "cut short")]
    [TestCase("g.graph", "4 4\n1 3\n0 2\n1 3\n0 2\n", "METIS")]
    [TestCase("g.graph", "3 2 001\n2 5\n1 9 3 1\n2 1\n", "different weights")]
    [TestCase("g.graph", "NODES 1\nlabel x y\na 0 0\n", "REPETITA")]
    [TestCase("g.graph", "t # 0\nv 0 1\n", "not recognised")]
    [TestCase("g.adj", "1 2 3\n2 4 5\n3 6 7\n", "adjacency list")]
    [TestCase("g.adj", "a b c\nb c\nc\n", "adjacency list")]
    [TestCase("g.lgl", "# a\nb 1\nc 2\n", "LGL")]
    [TestCase("g.tgf", "1 a\n2 b\n#\n1 2\n", "Trivial")]
    [TestCase("g.mtx", "3 3 3\n1 2 1\n2 3 1\n", "MatrixMarket")]
    [TestCase("g.csv", "source,target\nZ\u00FCrich,a\nZu\u0308rich,b\n", "may be one vertex")]
    [TestCase("g.csv", "source,target\nBern,Chur\nCHUR.,Rome\n", "may be one vertex")]
    [TestCase("g.csv", "source,target\n1,2\n\uFF12,3\n", "may be one vertex")]
    [TestCase("g.csv", "source,target\n1,2\n2E+00,3\n", "may be one vertex")]
    [TestCase("g.csv", "name,source,target\nx,1,2\ny,2,3\nTotal,3,5\n", "totals")]
    public void WhatOnlyLooksLikeEdges_IsRefused(string name, string text, string cause) =>
        Assert.That(() => Read(name, text), Throws.TypeOf<InputException>().With.Message.Contains(cause));

    [TestCase("g.graph", "3 3\n2 3\n1 3\n1 2\n", 3)]
    [TestCase("g.net", "*Vertices 3\n*Edges\n1: 1 2 1\n2: 2 3 1\n", 2)]
    [TestCase("g.csv", "source,target\na,b\nb,A\nA,a\n", 3)]
    [TestCase("g.col", "p edge 2 1\nv 1 9\nx SEED 1\ne 1 2\n", 1)]
    [TestCase("g.csv", "link_id,from_node_id,to_node_id,lanes\n1,1,2,1\n2,2,3,1\n3,3,1,1\n4,3,4,1\n", 4)]
    public void OddButSoundFiles_AreRead(string name, string text, int edges) =>
        Assert.That(GraphFile.Read(Save(name, text)).EdgeCount, Is.EqualTo(edges));

    [Test]
    public void Pajek_RelationsAndTimes_GoByWhere()
    {
        const string relations = "*Vertices 3\n*Edges :1 \"road\"\n1 2\n2: 2 3\n";
        Assert.That(Read("g.net", relations, new ReadOptions { Where = ["relation=1"] }), Is.EqualTo("1 2 3 | 0-1:"));
        string timed = Save("t.net", "*Vertices 3\n*Edges\n1 2 1 [1-2]\n2 3 1 [3-*]\n");
        Assert.That(Tool.Run("loss", timed).Error, Does.Contain("--where all"));
    }

    [Test]
    public void Dimacs_Embedding_PlacesTheVertices()
    {
        var network = GraphFile.Read(Save("g.col", "p edge 2 1\nd 2 L2\nv 0 0\nv 3 4\ne 1 2\n"));
        Assert.That(network.Vertices.Points.Distance(0, 1), Is.EqualTo(5));
    }

    [Test]
    public void Gzip_MayBePaddedWithZeros([Values(1, 7, 512)] int zeros)
    {
        using var bytes = new MemoryStream();
        using (var zip = new GZipStream(bytes, CompressionLevel.Optimal, leaveOpen: true))
            zip.Write("1 2\n2 3\n"u8);
        File.WriteAllBytes(PathOf("g.gz"), [.. bytes.ToArray(), .. new byte[zeros]]);
        Assert.That(GraphFile.Read(PathOf("g.gz")).EdgeCount, Is.EqualTo(2));
        File.WriteAllBytes(PathOf("g.gz"), [.. bytes.ToArray()[..^9], .. new byte[zeros]]);
        Assert.That(() => GraphFile.Read(PathOf("g.gz")), Throws.TypeOf<InputException>());
    }

    [TestCase("Total,4,6", 2)]
    [TestCase("Total,9,9", 3)]
    public void Points_EndBeforeTheirTotals(string last, int count) =>
        Assert.That(PointFile.Read(Save("p.csv", $"id,x,y\na,1,2\nb,3,4\n{last}\n")).Count, Is.EqualTo(count));

    [TestCase("washington, dc")]
    [TestCase("Washington,\u00A0DC")]
    [TestCase("7.0")]
    public void Flags_FindAVertex_AsTablesDo(string name)
    {
        string graph = Save("g.gml", "graph [ node [ id 7 label \"Washington, DC \" ] node [ id 9 label \"Rome\" ] ]");
        var failed = Tool.Run("loss", graph, "--fail", name, "--json").Json.GetProperty("failed");
        Assert.That(failed[0].GetString(), Is.EqualTo("7"));
        var groups = GroupFile.Read(Save("s.csv", $"group,node\ns,\"{name}\"\n"), GraphFile.Read(graph));
        Assert.That(groups[0].Vertices, Is.EqualTo([0]));
    }
}
