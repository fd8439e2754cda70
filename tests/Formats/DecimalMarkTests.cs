namespace SpannerVerify.Tests;

/// <summary>Numbers such as 1.200, in every kind of table.</summary>
public class DecimalMarkTests : Scratch
{
    private const string Ring = "source,target\nA,B\nB,C\nC,D\n";

    [TestCase(',', "1.200", "567", null, "1.2 567")]
    [TestCase(' ', "1.200", "567", null, "1.2 567")]
    [TestCase('\t', "1.200", "2.500", null, "1.2 2.5")]
    [TestCase('\t', "1.125", "567", null, "1.125 567")]
    [TestCase(';', "1,200", "2,500", null, "1.2 2.5")]
    [TestCase(';', "1.200", "0.500", null, "1.2 0.5")]
    [TestCase(';', "1.200", "7,5", null, "1200 7.5")]
    [TestCase(',', "\"1,200\"", "\"2,500.25\"", null, "1200 2500.25")]
    [TestCase(',', "\"1,200\"", "\"1,000,000\"", null, "1200 1000000")]
    [TestCase(';', "1\u00A0200,5", "2'500", null, "1200.5 2500")]
    [TestCase(';', "1.200", "2.500", DecimalMark.Comma, "1200 2500")]
    [TestCase(';', "1.200", "2.500", DecimalMark.Point, "1.2 2.5")]
    [TestCase(';', "1,200", "567", DecimalMark.Point, "1200 567")]
    [TestCase(',', "1.5", "567", DecimalMark.Comma, "1.5 567")]
    [TestCase(';', "1.200", "2.500", null, null)]
    [TestCase(',', "\"1,200\"", "\"2,500\"", null, null)]
    [TestCase('\t', "1.200", "567", null, null)]
    [TestCase(',', "1.5", "1.200", DecimalMark.Comma, null)]
    public void Weights_AreReadOrStop(char separator, string first, string second, DecimalMark? mark, string expected)
    {
        string path = Save("g.txt", "source;target;length\nA;B;?\nB;C;!\n".Replace(';', separator)
            .Replace("?", first, StringComparison.Ordinal).Replace("!", second, StringComparison.Ordinal));
        string Weights() => string.Join(' ', GraphFile.Read(path, new ReadOptions { DecimalMark = mark }).Links
            .Select(link => FormattableString.Invariant($"{link.Weight}")));
        if (expected is null)
            Assert.That(Weights, Throws.TypeOf<InputException>().With.Message.Contains("ReadOptions.DecimalMark"));
        else
            Assert.That(Weights(), Is.EqualTo(expected));
    }

    [TestCase("loss G --demands T --fail A", "source;target;demand\nA;D;1.200\n", "loss", 1200)]
    [TestCase("route G --nodes T --from A --to B", "id;x\nA;1.000\nB;2.200\nC;3.000\nD;4.000\n", "length", 1200)]
    [TestCase(
        "design --graph G --candidates T --failing links --stretch inf --max-loss 0 --max-failures 1 -o O",
        "source;target;cost\nA;D;1.200\n",
        "cost",
        1200)]
    public void TheFlag_ReachesEveryTable(string command, string table, string field, int expected)
    {
        string[] args = Arguments(command, table);
        Assert.That(Tool.Run(args).Error, Does.Contain("--decimal"));
        var result = Tool.Run([.. args, "--decimal", "comma", "--json"]).Json;
        Assert.That(result.GetProperty(field).GetDouble(), Is.EqualTo(expected));
    }

    [Test]
    public void RecheckAndGuards_ReadTheTablesAsTheCommandDid()
    {
        const string table = "l;r;much\nA;D;1.200\n";
        const string flags = "--demands T --demand-columns l,r,much --decimal comma "
            + "--groups T --group-columns 3,l,r --group-separator none";
        Tool.Run(Arguments($"verify G --max-loss 1200 --certificate C {flags}", table, "D,A\n"));
        var recheck = Tool.Run(Arguments($"recheck C --graph G --json {flags}", table, "D,A\n")).Json;
        Assert.That(recheck.GetProperty("accepted").GetBoolean());
        string source = Tool.Run(Arguments($"generate --graph G --max-loss 1200 {flags}", table, "D,A\n")).Output;
        Assert.That(source, Does.Contain("""DemandColumns = new[] { "l", "r", "much" }, DecimalMark ="""));
        Assert.That(source, Does.Contain("""GroupColumns = new[] { "3", "l", "r" }, GroupSeparator = "none" """));
    }

    [TestCase(null)]
    [TestCase(DecimalMark.Comma)]
    public void Degrees_AreNeverInTheThousands(DecimalMark? mark)
    {
        string path = Save("p.csv", "lat;lon\n47.377;8.541\n46.948;7.447\n");
        Assert.That(PointFile.Read(path, new ReadOptions { DecimalMark = mark }).Points[0][0], Is.EqualTo(47.377));
    }

    private string[] Arguments(string command, string table, string moreEdges = "") => Array.ConvertAll(
        command.Split(' '),
        word => word switch
        {
            "G" => Save("g.csv", Ring + moreEdges),
            "T" => Save("t.csv", table),
            "O" => PathOf("o.graphml"),
            "C" => PathOf("c.json"),
            _ => word,
        });
}
