namespace SpannerVerify.Tests;

/// <summary>Files of groups and demands.</summary>
public class OutageFileTests : Scratch
{
    private const string Sndlib = "NODES (\n Oslo\n Rome\n Bern\n)\n"
        + "LINKS (\n l ( Oslo Rome ) 0\n m ( Rome Bern ) 0\n)\n"
        + "DEMANDS (\n d ( Oslo Bern ) 10 2.50 UNLIMITED\n e ( Rome Oslo ) 1 4 UNLIMITED\n)\n";

    private const string TopoHub = """
        {"graph": {"stats": {"demands": 4}, "demands": {"2": {"0": 2.50},
        "1": {"2": 4}}},
        "nodes": [{"id": 2, "name": "Oslo"}, {"id": 1, "name": "Rome"}, {"id": 0, "name": "Bern"}],
        "edges": [{"source": 2, "target": 1}, {"source": 1, "target": 0}]}
        """;

    private const string BothDemands = "0>2:2.50 1>0:4";

    private static readonly Network Path = new(
        new VertexSet(["0", "1", "2", "3", "4"], labels: ["Oslo", "Rome", "Bern", "Twin", "Twin"]),
        [(0, 1), (1, 2), (2, 3), (3, 4)]);

    [TestCase("group,source,target\nd,0,1\ns,2,\nd,2,1\n")]
    [TestCase("To;SRLG id;From;note\nrome;d;OSLO;dug\n;s;Bern\nRome;d;Bern;\n")]
    [TestCase("d 0 1\ns 2\nd 2 1\n")]
    [TestCase("# source,target,group\n0,1,d\n2,,s\n2,1,d\n")]
    [TestCase(",group,source,target\n0,d,0,1.0\n1,s,2,\n2,d,2,1.0\n")]
    [TestCase("\"group\" \"source\" \"target\"\n\"1\" \"d\" 0 1\n\"2\" \"s\" 2 NA\n\"3\" \"d\" 2 1\n")]
    public void Groups_InAnyLayout_AreTheSame(string text) => Assert.That(
        GroupFile.Read(Save("g.csv", text), Path)
            .Select(group => $"{group.Name}:{string.Concat(group.Vertices)}{string.Concat(group.Links)}"),
        Is.EqualTo(["d:(0, 1)(2, 1)", "s:2"]));

    [TestCase("group,source,target\nd,0,1\nd,0,Paris\n", 3, "id or label 'Paris'")]
    [TestCase("group,source,target\n\nd,0,2\n", 3, "no link from '0' to '2'")]
    [TestCase("d,0,1\nd,Twin,\n", 2, "several vertices")]
    [TestCase("group,source,target\nd,0,1\n,1,2\n", 3, "no group")]
    [TestCase("group,source,target\nd,,1\n", 2, "no source")]
    [TestCase("group,source,target\nd,0,1,2\n", 2, "at most 3")]
    [TestCase("group,source,target\nd,0,1\n#4,1,2\n", 3, "comment or a row")]
    [TestCase("source,target,length\n0,1,5\n", 1, "no group")]
    [TestCase("group,source,target\n", 1, "no rows")]
    public void Groups_Bad_NameLineAndCause(string text, int line, string cause) =>
        AssertFault(() => GroupFile.Read(Save("g.csv", text), Path), line, cause);

    [TestCase("source,target,demand\n0,2,2.50\n1,0,4\n3,4,0\n")]
    [TestCase("Traffic (Gbps);demand id;to;from\n2,50;7;Bern;Oslo\n4;8;Oslo;Rome\n")]
    [TestCase("0 2 2.50\n1 0 4\n")]
    [TestCase(",BERN,Oslo,Rome\nOslo,2.50,,0\nRome,,4,-\nBern,,,\n")]
    [TestCase("  0 1 2\n0 0 0 2.50\n1 4 0 0\n2 0 0 0\n")]
    [TestCase("o_zone_id,d_zone_id,volume\n0,2,2.50\n1,0,4\n")]
    [TestCase("O,D,Passengers\n0,2,2.50\n1,0,4\n")]
    [TestCase("DEMANDS 2\nlabel src dest bw\nd0 0 2 2.50\nd1 1 0 4\n")]
    [TestCase("Traffic in May,,\nVersion,2\n\norigin,destination,flow\n0,2,2.50\n1,0,4\nTotal,,6.5\n")]
    [TestCase("Traffic in May\n0,2,2.50\n1,0,4\n")]
    [TestCase("Traffic in May\nfrom/to,Bern,Oslo,3\nOslo,2.50,0,0\nRome,0,4,0\n")]
    [TestCase("zone,2,0\n0,2.50,0\n1,0,4\n")]
    [TestCase("Bern Oslo\nOslo 2.50 0\nRome 0 4\n")]
    [TestCase(",Bern,Oslo,Total\nOslo,2.50,0,2.5\nRome,0,4,4\nGrand Total,2.5,4,\n")]
    [TestCase(Sndlib)]
    [TestCase(TopoHub)]
    public void Demands_InAnyLayout_AreTheSame(string text) =>
        Assert.That(Describe(DemandFile.Read(Save("d.txt", text), Path)), Is.EqualTo(BothDemands));

    [TestCase("source,target,demand\n0,1,5\n0,9,5\n", 3, "id or label '9'")]
    [TestCase("Olso,1,2\n1,2,3\n2,1,4\n", 1, "id or label 'Olso'")]
    [TestCase("0,1,5\n1,2,-5\n", 2, "negative")]
    [TestCase("0,1,5\n1,2,NaN\n", 2, "not a number")]
    [TestCase("0,1,5\n1,2,1e40\n", 2, "out of range")]
    [TestCase("0,1,5\n1,2,\n", 2, "no demand")]
    [TestCase("0,1,5\n1,2,1,5\n", 2, "at most 3")]
    [TestCase("0,1,5\n1,2,\"1,200\"\n", 2, "group thousands")]
    [TestCase("0,1,0\n1,1,5\n", null, "no demand between")]
    [TestCase("source,target,capacity\n0,1,5\n", 1, "no demand")]
    [TestCase("source,target,traffic am,traffic pm\n0,1,5,6\n", 1, "any of")]
    [TestCase("demand,source,target,value\n1,0,1,50\n2,1,2,60\n", 1, "numbers the rows")]
    [TestCase("0 1 1 1 1\n1 0 1 1 1\n1 1 0 1 1\n1 1 1 0 1\n1 1 1 1 0\n", 1, "matrix without names")]
    [TestCase(",0,1,2\n0,0,1,1\n1,1,0,1\n2,1,1,0\nsum,2,3,2\n", 5, "not the sum of the column '1'")]
    [TestCase(",0,1,Total\n2,5,6,12\n", 2, "not the sum of its row")]
    [TestCase("source,target,demand\n0,1,5\nTotal,,7\n", 3, "not the sum of the demands")]
    [TestCase(",Oslo,Rome,Paris\nBern,1,2,3\n", 1, "id or label 'Paris'")]
    [TestCase(",Oslo,Rome,0\nBern,1,2,3\n", 1, "names two columns")]
    [TestCase("0,1,5\nsource,target,demand\n1,2,5\n", 2, "not a number")]
    [TestCase("0;1;5\n1,2,5\n2,3,5\n", 1, "expected the header")]
    [TestCase("left,right,much\n0,1,5\n", 1, "ReadOptions.DemandColumns")]
    [TestCase("DEMANDS (\n d ( Oslo Paris ) 1 2 UNLIMITED\n)\n", 2, "'Paris'")]
    [TestCase("{\"graph\": {\"demands\": {\"0\": {\n\"1\": 2,\n\"2\": null}}}}", 3, "not a number")]
    [TestCase("{\"graph\": {\n\"demands\": [[0, 1, 2]]}}", 2, "in the form")]
    public void Demands_Bad_NameLineAndCause(string text, int? line, string cause) =>
        AssertFault(() => DemandFile.Read(Save("d.txt", text), Path), line, cause);

    [TestCase("much,right,left\n2.50,2,0\n4,0,1\n", "left,right,much")]
    [TestCase("May\nmuch,right,left\n2.50,2,0\n4,0,1\n", "3,2,1")]
    [TestCase("x,y,2.50,0,2\nx,y,4,1,0\n", "4,5,3")]
    [TestCase("May,2024\nsource,target,demand,peak\n0,2,1,2.50\n1,0,1,4\n", "source,target,peak")]
    public void DemandColumns_SettleAnyTable(string text, string columns)
    {
        var options = new ReadOptions { DemandColumns = columns.Split(',') };
        Assert.That(Describe(DemandFile.ReadWith(Save("d.csv", text), Path, options)), Is.EqualTo(BothDemands));
    }

    [Test]
    public void Totals_MayBeRounded() => Assert.That(
        DemandFile.Read(Save("d.csv", ",1,2,3,sum\n0,3.33,3.33,3.33,10.00\n"), Path, null), Has.Count.EqualTo(3));

    [Test]
    public void Demands_ByLabelsThatAreAlsoIds_AreRefused()
    {
        var shifted = new Network(new VertexSet(["0", "1", "2"], labels: ["1", "2", "3"]), []);
        AssertFault(() => DemandFile.Read(Save("d.csv", "1,2,5\n2,3,6\n"), shifted), 2, "Ids = label");
    }

    [TestCase(Sndlib)]
    [TestCase(TopoHub)]
    public void OwnDemands_AreReadOnlyWhenWanted(string text)
    {
        var wanted = new ReadOptions { Demands = true, Ids = text == TopoHub ? IdSource.Label : null };
        Assert.That(Describe(GraphFile.Read(Save("g.txt", text), wanted).Demands), Is.EqualTo(BothDemands));
        string[] loss = ["loss", PathOf("g.txt"), "--measure", "demand", "--fail", "Bern", "--json"];
        Assert.That(Tool.Run(loss).Json.GetProperty("loss").GetDecimal(), Is.EqualTo(2.5m));

        string bad = Save("bad.txt", text.Replace("2.50", "-1", StringComparison.Ordinal));
        AssertFault(() => GraphFile.Read(bad, wanted), text == TopoHub ? 1 : 11, "negative");
        List<string> warnings = [];
        GraphFile.Write(GraphFile.Read(bad), PathOf("g.graphml"), warnings.Add);
        Assert.That(warnings, Has.One.Contains("demands were left out"));
        AssertFault(() => GraphFile.Read(PathOf("g.graphml"), new ReadOptions { Demands = true }), null, "no demands");
    }

    [TestCase("group,source,target\nd,0,1\ns,\"Bern\",\n")]
    [TestCase("source;target;demand\n0;2;2,50\n1;0;4\n")]
    [TestCase(",0,1,2\n0,0,1,2\n1,3,0,4\n2,5,6,0\n")]
    [TestCase(Sndlib)]
    [TestCase(TopoHub)]
    public void MutatedFile_GivesAResultOrANamedError(string text) => Seeded.ForAll(100, random =>
    {
        const string alphabet = "\"[]{}#,;:\t\n -.0e9()\\";
        int at = random.Next(text.Length);
        string mutated = text.Remove(at, random.Next(Math.Min(8, text.Length - at)));
        mutated = mutated.Insert(random.Next(mutated.Length), $"{alphabet[random.Next(alphabet.Length)]}");
        string path = Save("m.txt", mutated);
        try
        {
            bool isGroups = text.StartsWith("group", StringComparison.Ordinal);
            Assert.That(isGroups ? GroupFile.Read(path, Path).Count : DemandFile.Read(path, Path).Count, Is.Positive);
        }
        catch (InputException error)
        {
            Assert.That(error.File, Is.EqualTo(path), mutated);
        }
    });

    private static string Describe(IEnumerable<Demand> demands) => string.Join(
        ' ', demands.Select(demand => FormattableString.Invariant($"{demand.Source}>{demand.Target}:{demand.Amount}")));

    private static void AssertFault(Action read, int? line, string cause)
    {
        var error = Assert.Throws<InputException>(() => read());
        Assert.That(error.Message, Does.Contain(cause));
        Assert.That(error.Line, Is.EqualTo(line));
    }
}
