namespace SpannerVerify.Tests;

public class MutationTests : Scratch
{
    [TestCase("g.edges", "# net\n0 1 2.5\n1 \"a b\" 3\n2 0 1e3\n# isolated-vertex: 9\n", false)]
    [TestCase("g.csv", "source,target,weight\n0,1,2.5\n1,\"a,b\",3\n", false)]
    [TestCase(
        "g.gml",
        "graph [ node [ id 0 label \"a\" lat 1 lon 2 ] node [ id 1 graphics [ x 1 y 2 ] ] "
            + "edge [ source 0 target 1 dist 3 ] ]",
        false)]
    [TestCase(
        "g.graphml",
        "<graphml><key id='x'><default>1</default></key><graph><node id='0'><data key='x'>2</data></node><node id='1'/>"
            + "<edge source='0' target='1'><data key='weight'>1</data></edge></graph></graphml>", false)]
    [TestCase(
        "g.txt",
        "?SNDlib native format\nNODES (\n a ( 1.5 2 )\n b\n)\nLINKS (\n l ( a b ) 0 ( 1 2 )\n)\nDEMANDS (\n)\n",
        false)]
    [TestCase(
        "g.json",
        """{"nodes":[{"id":"a\u00e9","x":1},{"id":[2],"pos":[2]}],"links":[{"source":"a\u00e9","target":"""
            + """[2],"weight":2}],"graph":{}}""",
        false)]
    [TestCase("d.json", """{"parents":[[0,0],[0],[1,0]]}""", false)]
    [TestCase("g.mtx", "%%MatrixMarket matrix coordinate real symmetric\n% c\n3 3 2\n2 1 1.5\n3 2 2\n", false)]
    [TestCase("g.gr", "c roads\np sp 3 2\na 1 2 7\na 2 3 9\n", false)]
    [TestCase("g.graph", "% c\n3 2 011 1\n5 2 7\n5 1 7 3 9\n5 2 9\n", false)]
    [TestCase("g.net", "*Vertices 3\n1 \"a b\" 0.1 0.2\n2 c 0.3 0.4 box\n*Arcs\n1 2 1.5\n*Edgeslist\n2 1 3\n", false)]
    [TestCase(
        "g.gexf",
        "<gexf><graph><attributes class='node'><attribute id='0' title='x'><default>1</default></attribute>"
            + "</attributes><nodes><node id='a'>"
            + "<attvalues><attvalue for='0' value='2'/></attvalues><position x='1' y='2'/></node><node id='b'/></nodes>"
            + "<edges><edge source='a' target='b' weight='2'/></edges></graph></gexf>", false)]
    [TestCase(
        "g.geojson",
        """{"features":[{"geometry":{"type":"Point","coordinates":[1,2]},"properties":{"id":"a"}},"""
            + """{"geometry":{"type":"LineString","coordinates":[[1,2],[2,2],[3,4]]},"properties":{"length":2}},"""
            + """{"geometry":{"type":"MultiLineString","coordinates":[[[1,2],[1,2]]]},"properties":"""
            + """{"u":"a","v":"a"}}]}""",
        false)]
    [TestCase(
        "g.json",
        """{"nodes":[{"key":"a","attributes":{"pos":"1,2","w":NaN}},{"key":"b","position":{"x":1,"y":3}}],"edges":"""
            + """[{"source":0,"target":1,"dist":111}]}""",
        false)]
    [TestCase("g.txt", "# u v w\n4 3\n0 1 {'length': 2}\n1 2 {'length': 3}\n2 3 {}\n", false)]
    [TestCase("g.csv", ",a,b\na,0,1\nb,1,0\n", false)]
    [TestCase("g.txt", "4 4\n2 4\n1 3\n2 4\n1 3\n", false)]
    [TestCase("p.co", "p aux sp co 2\nv 1 4000000 50000000\nv 2 -4100000 5\n", true)]
    [TestCase("p.csv", "title\nid;lat;lon\na;1,5;2\nb;3;4\n", true)]
    [TestCase("p.txt", "1 2 3\n2 4.5 6\n3 7 8\n4 1 1\n", true)]
    [TestCase("p.tsp", "DIMENSION : 2\nEDGE_WEIGHT_TYPE : GEO\nNODE_COORD_SECTION\n1 1.5 2\n2 3 4\nEOF\n", true)]
    public void Read_MutatedFile_GivesAResultOrANamedError(string name, string text, bool points) =>
        Seeded.ForAll(500, random =>
        {
            const string alphabet = "\"'<>[]{}#,;:\t\r\n -.0e9x/&()\\d8";
            string mutated = text;
            for (int edits = random.Next(1, 5); edits > 0 && mutated.Length > 0; edits--)
            {
                int at = random.Next(mutated.Length);
                int length = random.Next(Math.Min(12, mutated.Length - at) + 1);
                mutated = random.Next(3) switch
                {
                    0 => mutated.Remove(at, length),
                    1 => mutated.Insert(random.Next(mutated.Length), mutated.Substring(at, length)),
                    _ => mutated.Insert(at, alphabet[random.Next(alphabet.Length)].ToString()),
                };
            }

            string path = Save(name, mutated);
            try
            {
                var vertices = points ? PointFile.Read(path) : GraphFile.Read(path).Vertices;
                Assert.That(Enumerable.Range(0, vertices.Count).All(v => vertices.IndexOf(vertices.Id(v)) == v));
            }
            catch (InputException error)
            {
                Assert.That(error.File, Is.EqualTo(path), mutated);
            }
        });
}
