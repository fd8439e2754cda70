namespace SpannerVerify.Tests;

/// <summary>A verdict must not look stronger than it is because pairs or rows were left out.</summary>
public class StakeTests : Scratch
{
    // A path in the shape of a U, whose ends are seven times farther apart by the path than straight.
    private static readonly VertexSet Corners = new(PointSet.Euclidean([[0, 0], [0, 3], [1, 3], [1, 0]]));

    private string[] Bent =>
    [
        Save("u.csv", "source,target\na,b\nb,c\nc,d\n"),
        "--nodes",
        Save("n.csv", "id,x,y\na,0,0\nb,0,3\nc,1,3\nd,1,0\n"),
    ];

    [Test]
    public void Demand_ThatIsBadWhileIntact_IsReportedAsExempt()
    {
        string demands = Save("d.csv", "source,target,demand\na,d,1000\nb,c,1.5\n");
        string[] args = ["verify", .. Bent, "--demands", demands, "--failing", "links", "--max-loss", "1.5"];
        var run = Tool.Run(args);
        Assert.That(run.Output, Does.StartWith("proved: any k failures lose a demand of at most 1.5,"));
        Assert.That(run.Error, Does.Contain("a demand of 1.5, with 1000 more exempt").And.Contain("--against intact"));
        var intact = Tool.Run([.. args, "--against", "intact", "--json"]);
        Assert.That((intact["verdict"], intact["demandAtStake"]), Is.EqualTo(("refuted", "1001.5")));
        Assert.That(intact.Error, Does.Not.Contain("exempt"));
    }

    [TestCase("--within 0.5")]
    [TestCase("--sources a --targets a")]
    public void NothingAtStake_IsWarnedOf(string flags) =>
        Assert.That(Tool.Run(["curve", .. Bent, .. flags.Split(' ')]).Error, Does.Contain("nothing counts"));

    [Test]
    public void AddedLink_MakesNoPairCount_SoItNeverRaisesALoss([Values(null, 1.5)] double? within)
    {
        var hardened = new Network(Corners, [(0, 1), (1, 2), (2, 3), (0, 3)]) { Added = [(0, 3)] };
        var settings = new Settings { Within = within, Measure = Measure.Demand, Demands = [new(0, 3, 1000)] };
        Assert.That(new Problem(hardened, settings).Loss([0]).Amount, Is.Zero);
        var built = new Network(Corners, [.. hardened.Edges]);
        Assert.That(new Problem(built, settings).Loss([0]).Amount, Is.EqualTo(1000));
    }

    [Test]
    public void Demand_TooFineToHold_IsRoundedUp()
    {
        var settings = new Settings { Measure = Measure.Demand, Demands = [new(0, 1, 1e-20m), new(1, 2, 1000)] };
        Assert.That(new Problem(new Network(Corners, [(0, 1), (1, 2)]), settings).Loss([0]).Amount, Is.Positive);
    }

    [Test]
    public void Group_WithAHashInItsName_IsReadOrWarnedOf()
    {
        string named = Save("g.csv", "group,source,target\nduct #1,a,b\nduct #1,b,c\nduct #2,c,d\n");
        var ranked = Tool.Run(["rank", .. Bent, "--groups", named]);
        Assert.That(ranked.Output, Does.Contain("duct #1").And.Contain("duct #2"));
        string hidden = Save("h.csv", "group,source,target\n# 1,a,b\ng2,c,d\n");
        Assert.That(Tool.Run(["rank", .. Bent, "--groups", hidden]).Error, Does.Contain("read as a comment"));
    }

    [Test]
    public void Guard_ReadsTheGraphsOwnDemands()
    {
        string graph = Save("own.txt", "?SNDlib native format\nNODES (\n a ( 0 0 )\n b ( 1 1 )\n)\n"
            + "LINKS (\n l ( a b ) 0 0 0 0 ( )\n)\nDEMANDS (\n d ( a b ) 1 5.0 UNLIMITED\n)\n");
        var run = Tool.Run("generate", "--graph", graph, "--measure", "demand", "--max-loss", "5");
        Assert.That(run.Output, Does.Contain("Demands = true"));
    }
}
