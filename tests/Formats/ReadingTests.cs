using System.IO.Compression;
using System.Text;

namespace SpannerVerify.Tests;

/// <summary>What the readers make sure of, where they stop, and what the flags settle.</summary>
public class ReadingTests : ReaderScratch
{
    private const string Weighted = "1 2 3 4 | 0-1:7 1-2:2.5";
    private const string Plain = "1 2 3 4 | 0-1: 1-2:";

    [TestCase(
        "g.mtx",
        "%%MatrixMarket matrix coordinate real general\n% note\n\n4 4 4\n1 2 7\n2 1 7\n3 2 2.5\n4 4 -9\n",
        Weighted)]
    [TestCase("g.txt", "c note\np sp 4 2\na 1 2 7\na 3 2 2.5\n", Weighted)]
    [TestCase("g.col", "p edge 4 2\nn 1 5\ne 1 2\ne 2 3\n", Plain)]
    [TestCase("g.gr", "p td 4 2\n1 2\n2 3\n", Plain)]
    [TestCase("g.dimacs", "p max 4 2\nn 1 s\nn 3 t\na 1 2 7\na 2 3 2.5\n", Plain)]
    [TestCase("g.graph", "% note\n4 2\n2\n1 3\n2\n\n", Plain)]
    [TestCase("g.graph", "4 2 011 2\n9 9 2 7\n9 9 1 7 3 2.5\n9 9 2 2.5\n9 9\n", Weighted)]
    [TestCase(
        "g.net",
        "*Network n\n*vertices 4\n1 \"a b\" 0.0 0.0 ellipse\n2 c 0.0 0.0\n*Arcs\n1 2 7 c Blue\n*Edges\n2 3 2.5\n"
            + "*Partition p\n*Vertices 4\n1\n",
        Weighted)]
    [TestCase("g.net", "*Vertices 4\n*Edgeslist\n2 1 3\n", Plain)]
    [TestCase("g.net", "*Vertices 3\n*Edges\n1 2\n2 3 4\n", "1 2 3 | 0-1:1 1-2:4")]
    [TestCase("g.txt", "4 2\n1 2 7\n2 3 2.5\n", Weighted)]
    [TestCase("g.txt", "# from to capacity\n1 2 7\n2 3 2.5\n# isolated-vertex: 4\n", Plain)]
    [TestCase(
        "g.gexf",
        "<gexf><graph><nodes><node id='1'/><node id='2'/><node id='3'/></nodes><edges><edge source='1' target='2'/>"
            + "<edge source='2' target='3' weight='4'/></edges></graph></gexf>", "1 2 3 | 0-1:1 1-2:4")]
    [TestCase(
        "g.gexf",
        "<gexf xmlns:v='v'><graph><attributes class='node'><attribute id='0' title='lat'>"
            + "<default>5</default></attribute>"
            + "<attribute id='1' title='lon'/></attributes><nodes><node id='a'><attvalues>"
            + "<attvalue for='1' value='6'/></attvalues><v:position x='1' y='2'/></node>"
            + "</nodes></graph></gexf>", "a°5,6 | ")]
    [TestCase(
        "g.gml",
        "graph [ node [ id 0 label \"5\" ] node [ id 1 label \"0\" ] edge [ source 0 target 1 ] ]",
        "5 0 | 0-1:")]
    [TestCase("g.gml", "graph [ crs \"EPSG:4326\" node [ id 0 x 10 y 60 ] ]", "0°60,10 | ")]
    [TestCase("g.gml", "graph [ crs \"+proj=utm +zone=32 +datum=WGS84\" node [ id 0 x 10 y 60 ] ]", "0@10,60 | ")]
    [TestCase("g.gml", "graph [ node [ id 0 x \"left\" y 3 lat 60 lon 10 ] ]", "0°60,10 | ")]
    [TestCase(
        "g.json",
        """{"nodes":[{"id":0,"pos":[10,60]},{"id":1,"pos":[12,60]}],"links":[{"source":0,"target":1,"dist":111.2}]}""",
        "0°60,10 1°60,12 | 0-1:111.2")]
    [TestCase(
        "g.json",
        """{"nodes":[{"id":0,"pos":[10,60]},{"id":1,"pos":[12,60]}],"links":[{"source":0,"target":1,"dist":2}]}""",
        "0@10,60 1@12,60 | 0-1:2")]
    [TestCase(
        "g.json",
        """{"nodes":[{"name":"p"},{"name":"q"}],"links":[{"source":"q","target":"p","weight":1,"length":4}]}""",
        "0 1 | 0-1:4")]
    [TestCase(
        "g.json",
        """{"features":[{"geometry":{"type":"LineString","coordinates":[[0,0],[1,0],[2,0]]}},"""
            + """{"geometry":{"type":"LineString","coordinates":[[1,0],[1,5]]}}]}""",
        "0 0°0,0 2 0°0,2 1 0°0,1 1 5°5,1 | 0-2: 1-2: 2-3:")]
    public void Read_Form(string name, string text, string expected) =>
        Assert.That(Read(name, text), Is.EqualTo(expected));

    [TestCase("Length (km);Node B;Node A\n7;q;p\n2,5;r;q\n")]
    [TestCase(",from_id,to_id,from_lat,to_lat,dist_m\n0,p,q,1,2,7\n1,q,r,oops,3,2.5\n")]
    [TestCase("start,end,Source,Target,Weight\n1990,1999,p,q,7\n1990,1999,q,r,2.5\n")]
    [TestCase("id,von,nach,distance\n1,p,q,7\n2,q,r,2.5\n")]
    [TestCase("source,target,length\np,q,7\nsource,target,length\nq,r,\"2,5\"\n")]
    [TestCase("source,target,length,note\np,q,7,a|b;c\nq,r,2.5,d|e;f\n")]
    [TestCase("p,q,{'name': 'a, b: c', 'length': np.float64(7.0)}\nq,r,{'length': 2.5}\n")]
    public void Read_Table_FindsItsColumns(string text) =>
        Assert.That(Read("g.csv", text), Is.EqualTo("p q r | 0-1:7 1-2:2.5"));

    [TestCase("Bus 1,Bus 2\nBus 2,Bus 3\n", "Bus 1")]
    [TestCase("New York\tLos Angeles\t4\nLos Angeles\tSan Diego\t1\n", "New York")]
    [TestCase("a,x b,y 7\nb,y c,z 2\n", "a,x")]
    [TestCase("node1 node2\nnode3 node4\nnode4 node5\n", "node1")]
    [TestCase("a b\nc d\n", "a")]
    public void Read_Table_KeepsItsFirstVertex(string text, string id) =>
        Assert.That(GraphFile.Read(Save("g.txt", text)).Vertices.Id(0), Is.EqualTo(id));

    [TestCase("g.csv", "source,target,weight,length\na,b,2,5\nb,c,3,1\n", "--weight", "length")]
    [TestCase("g.csv", "Von,Nach\nA,B\nB,C\n", "--edge-columns", "Von,Nach")]
    [TestCase("g.csv", "p,q,r\n1,2,3\n2,3,1\n", "--edge-columns", "q,r")]
    [TestCase("g.txt", "1 2 0\n2 3 0\n2 3 1\n", "--weight", "none")]
    [TestCase("g.txt", "1 2 1 1700000000\n2 3 1 1700000001\n", "--edge-columns", "1,2")]
    [TestCase("g.txt", "4 4\n2 4\n1 3\n2 4\n1 3\n", "--format", "metis")]
    [TestCase("g.graph", "4 4\n2 4\n1 3\n", "--format", "edges")]
    [TestCase("g.txt", "1 pp 2\n2 pp 3\n", "--edge-columns", "1,3")]
    [TestCase(
        "g.gml",
        "graph [ node [ id 0 lon 20 lat 30 ] node [ id 1 lon 150 lat 60 ] node [ id 2 lon 90 lat 130 ] ]",
        "--coordinates",
        "plane")]
    [TestCase(
        "g.gml",
        "graph [ node [ id 0 x 10 y 60 ] node [ id 1 x 10.02 y 60 ] edge [ source 0 target 1 length 1300 ] ]",
        "--coordinates",
        "degrees")]
    public void Doubt_NamesTheFlagThatSettlesIt(string name, string text, string flag, string value)
    {
        var stopped = Tool.Run("loss", Save(name, text));
        Assert.That((stopped.Code, stopped.Output), Is.EqualTo((2, "")));
        Assert.That(stopped.Error, Does.Contain(flag));
        Assert.That(Tool.Run("loss", PathOf(name), flag, value).Code, Is.Zero);
    }

    [TestCase("g.txt", "0 1 4\n1 0 2\n2 1 3\n3 2 4\n4 3 0\n", "adjacency list")]
    [TestCase("g.txt", "0 1 2\n1 2\n2 3\n3\n", "adjacency list")]
    [TestCase("g.txt", "0 1 1\n1 0 1\n1 1 0\n", "matrix")]
    [TestCase("g.csv", ",a,b\na,0,1\nb,1,0\n", "matrix")]
    [TestCase("g.txt", "# a\nb 2\nc 3\n# b\nc 4\n", "LGL")]
    [TestCase("out.g", "% bip unweighted\n1 1\n1 2\n", "bipartite")]
    [TestCase("g.csv", "user,item\n1,1\n1,2\n", "bipartite")]
    [TestCase("g.txt", "digraph G {\n a -> b\n}\n", "DOT")]
    [TestCase("g.csv", "u,v,length\n-,-,m\n1,2,5\n2,3,4\n", "row of units")]
    [TestCase("g.csv", "U,V\n", "no edges")]
    [TestCase("g.csv", "PK\u0003\u0004rest", "workbook")]
    [TestCase("g.tsv", "a\tb\t1,234\nb\tc\t567\n", "thousands")]
    [TestCase("g.mtx", "%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n", "cut short")]
    [TestCase("g.gr", "p sp 3 3\na 1 2 1\na 2 3 1\n", "cut short")]
    [TestCase("g.gr", "p sp 3 1\na 1 4 1\n", "not a number from 1 to 3")]
    [TestCase("g.graph", "3 2\n2\n1 3\n", "only one of its ends")]
    [TestCase("g.net", "*Vertices 2000000000\n", "limit")]
    [TestCase("g.gr", "p sp 2000000000 0\n", "limit")]
    [TestCase("g.graph", "2000000000 0\n", "limit")]
    [TestCase("g.mtx", "%%MatrixMarket matrix coordinate pattern general\n2000000000 2000000000 0\n", "limit")]
    public void Read_Refuses(string name, string text, string cause) =>
        Assert.That(() => Read(name, text), Throws.TypeOf<InputException>().With.Message.Contains(cause));

    [TestCase("2,2,0\n0,0,0\n1,1,0\n")]
    [TestCase("x,y,substation,kind\n2,0,2,a\n0,0,0,a\n1,0,1,b\n")]
    [TestCase("name,id,x,y\n0,2,2,0\n1,0,0,0\n2,1,1,0\n")]
    public void Nodes_JoinOnTheColumnWithTheIds(string table) =>
        Assert.That(
            Read("g.edges", "0 1\n1 2\n", new() { Nodes = Save("nodes.csv", table) }),
            Is.EqualTo("2@2,0 0@0,0 1@1,0 | 0-2: 1-2:"));

    [TestCase(",bus,x,y\n0,2,2,0\n1,0,0,0\n2,1,1,0\n")]
    [TestCase("bus,x,y\n2,2,0\n0,0,0\n7,1,0\n")]
    public void Nodes_InDoubt_Stop(string table) => Assert.That(
        () => Read("g.edges", "0 1\n1 2\n", new() { Nodes = Save("nodes.csv", table) }),
        Throws.TypeOf<InputException>().With.Message.Contains("ReadOptions.Columns"));

    [Test]
    public void GeoJson_RoundTrips() => Seeded.ForAll(60, random =>
    {
        int n = random.Next(2, 12);
        var points = random.Next(2) == 0
            ? Clouds.Draw(random, n, n)
            : PointSet.Geographic(
                [.. Enumerable.Range(0, n).Select(_ => (random.Next(-2, 3) * 45.0, random.Next(-2, 3) * 90.0))]);
        (int U, int V)[] edges = [.. Clouds.Pairs(n).Where(_ => random.Next(3) == 0).Order().DefaultIfEmpty((0, 1))];
        var network = new Network(
            new VertexSet(points), edges, random.Next(2) == 0 ? null : [.. edges.Select(_ => random.NextDouble())])
        {
            Added = edges[..random.Next(2)],
            Origin = new Origin("design", "tuned", "against=intact", 3, 1.25),
        };
        GraphFile.Write(network, PathOf("g.geojson"));
        var read = GraphFile.Read(PathOf("g.geojson"));
        Assert.That(
            (GraphFileTests.Describe(read), read.Origin),
            Is.EqualTo((GraphFileTests.Describe(network), network.Origin)));
        Assert.That(read.Added, Is.EqualTo(network.Added));
    });

    [Test]
    public void Gzip_IsRead_OnlyWhenWhole()
    {
        byte[] packed = [.. Pack("4 2\n2\n"), .. Pack("1 3\n2\n\n")];
        File.WriteAllBytes(PathOf("g.graph.gz"), packed);
        Assert.That(GraphFileTests.Describe(GraphFile.Read(PathOf("g.graph.gz"))), Is.EqualTo(Plain));

        packed = Pack(string.Concat(Enumerable.Range(0, 50).Select(v => $"{v} {v + 1}\n")));
        for (int length = 2; length < packed.Length; length++)
        {
            File.WriteAllBytes(PathOf("g.edges.gz"), packed[..length]);
            Assert.That(
                () => GraphFile.Read(PathOf("g.edges.gz")),
                Throws.TypeOf<InputException>().With.Message.Contains("cut short"));
        }

        static byte[] Pack(string text)
        {
            var bytes = new MemoryStream();
            using (var zip = new GZipStream(bytes, CompressionLevel.Optimal))
                zip.Write(Encoding.UTF8.GetBytes(text));
            return bytes.ToArray();
        }
    }

    [Test]
    public void StrayByte_SpoilsOnlyItsOwnName()
    {
        File.WriteAllBytes(PathOf("g.edges"), [.. "\uFEFFZürich K"u8, 0xF6, .. "ln\nZürich Łódź\n"u8]);
        Assert.That(
            GraphFileTests.Describe(GraphFile.Read(PathOf("g.edges"))), Is.EqualTo("Zürich Köln Łódź | 0-1: 0-2:"));
    }

    [Test]
    public void Result_SaysHowTheFileWasRead()
    {
        string file = Repo.File("tests/Fixtures/inputs/osmnx-degrees.graphml");
        Assert.That(
            Tool.Run("curve", file, "--json")["read"],
            Is.EqualTo(
                """{"format":"graphml","coordinates":"degrees","coordinatesFrom":"x and y","weight":"length","""
                + """ "where":[],"linksLeftOut":0,"snap":null,"snapped":0,"ignoredDirections":false}""".Trim()));
        var run = Tool.Run("verify", file, "--theta", "1");
        Assert.That(
            run.Output, Does.Contain("Read: format graphml, coordinates degrees (from x and y), weight length."));
        Assert.That(run.Error, Does.Contain("typically 1000 times").And.Contain("different units"));
    }

    [Test]
    public void MostlyAddedLinks_AreCounted_AndWarnedOf()
    {
        var star = new Network(new VertexSet(["a", "b", "c", "d", "e"]), [(0, 1), (0, 2), (0, 3), (0, 4)])
        {
            Added = [(0, 2), (0, 3), (0, 4)]
        };
        GraphFile.Write(star, PathOf("g.graphml"));
        var run = Tool.Run("verify", PathOf("g.graphml"), "--theta", "0", "--json");
        Assert.That((run["verdict"], run["exemptPairs"], run["addedLinks"]), Is.EqualTo(("proved", "9", "3")));
        Assert.That(run.Error, Does.Contain("9 of 10 pairs").And.Contain("shows little"));
    }

    [Test]
    public void ExemptPairs_EqualThoseWithNoIntactPath() => Seeded.ForAll(Sample.Any(1, 10), 100, sample =>
    {
        double[,] distances = new Oracle(sample).Distances([]);
        int apart = Clouds.Pairs(sample.Count).Count(pair => double.IsInfinity(distances[pair.U, pair.V]));
        Assert.That(sample.Problem.ExemptPairs, Is.EqualTo(sample.Problem.Against == Reference.Intact ? apart : 0));
    });

    [Test]
    public void NarrowMiss_ShowsTheDigitsThatDiffer()
    {
        string file = Save(
            "g.gml",
            "graph [ node [ id 0 x 0 y 0 ] node [ id 1 x 1 y 0.0001 ] node [ id 2 x 2 y 0 ] edge [ source 0 target 1 ] "
                + "edge [ source 1 target 2 ] ]");
        Assert.That(
            Tool.Run("loss", file, "--stretch", "1").Output,
            Does.Contain("are 2.00000001 apart; the stretch allows 2."));
        Assert.That(
            Tool.Run("route", file, "--stretch", "1", "--from", "0", "--to", "2").Output,
            Does.Contain("stretch 1.000000005."));
    }

    [Test]
    public void Antipodes_KeepTheirDigits_AlsoInTheRechecker()
    {
        var points = PointSet.Geographic([(0, 0), (0, 179.9999987)]);
        Assert.That(points.Distance(0, 1), Is.EqualTo(6371 * Math.PI * 179.9999987 / 180).Within(1e-10));
        Tool.Run(
            "verify", Repo.File("tests/Fixtures/inputs/antipodal.json"), "--theta", "1", "--stretch", "1",
            "--certificate", PathOf("c.json"));
        var recheck = Tool.Run("recheck", PathOf("c.json"), "--json");
        Assert.That((recheck["verdict"], recheck["accepted"]), Is.EqualTo(("proved", "true")));
    }

    [Test]
    public void Guard_ReadsItsFileWithTheSameFlags()
    {
        string file = Save("g.dat", "L1,a\"b,c,4\nL2,c,d,5\n");
        var run = Tool.Run("generate", "--graph", file, "--format", "edges", "--edge-columns", "2,3,4", "--theta", "1");
        Assert.That(
            run.Output,
            Does.Contain(
                """Format = "edges", Coordinates = CoordinateKind.None, EdgeColumns = new[] { "2", "3", "4" } }"""));
    }
}
