namespace SpannerVerify.Tests;

public class MutationTests : Scratch
{
    [TestCase("g.edges", "# net\n0 1 2.5\n1 \"a b\" 3\n2 0 1e3\n# isolated-vertex: 9\n", false)]
    [TestCase("g.csv", "source,target,weight\n0,1,2.5\n1,\"a,b\",3\n", false)]
    [TestCase("g.gml", "graph [ node [ id 0 label \"a\" lat 1 lon 2 ] node [ id 1 graphics [ x 1 y 2 ] ] edge [ source 0 target 1 dist 3 ] ]", false)]
    [TestCase("g.graphml", "<graphml><key id='x'><default>1</default></key><graph><node id='0'><data key='x'>2</data></node><node id='1'/>"
        + "<edge source='0' target='1'><data key='weight'>1</data></edge></graph></graphml>", false)]
    [TestCase("g.txt", "?SNDlib native format\nNODES (\n a ( 1.5 2 )\n b\n)\nLINKS (\n l ( a b ) 0 ( 1 2 )\n)\nDEMANDS (\n)\n", false)]
    [TestCase("g.json", """{"nodes":[{"id":"a\u00e9","x":1},{"id":[2],"pos":[2]}],"links":[{"source":"a\u00e9","target":[2],"weight":2}],"graph":{}}""", false)]
    [TestCase("d.json", """{"parents":[[0,0],[0],[1,0]]}""", false)]
    [TestCase("p.csv", "title\nid;lat;lon\na;1,5;2\nb;3;4\n", true)]
    [TestCase("p.txt", "1 2 3\n2 4.5 6\n3 7 8\n4 1 1\n", true)]
    [TestCase("p.tsp", "DIMENSION : 2\nEDGE_WEIGHT_TYPE : GEO\nNODE_COORD_SECTION\n1 1.5 2\n2 3 4\nEOF\n", true)]
    public void Read_MutatedFile_GivesAResultOrANamedError(string name, string text, bool points) => Seeded.ForAll(500, random =>
    {
        const string alphabet = "\"'<>[]{}#,;:\t\r\n -.0e9x/&()\\d8";
        string mutated = text;
        for (int edits = random.Next(1, 5); edits > 0 && mutated.Length > 0; edits--)
        {
            int at = random.Next(mutated.Length), length = random.Next(Math.Min(12, mutated.Length - at) + 1);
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
