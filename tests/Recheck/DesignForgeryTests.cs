using System.Text.Json.Nodes;

namespace SpannerVerify.Tests;

/// <summary>
/// The path 0–1–2–3 must stay connected when one unit fails. The link 0–3 does that, so a bound of 2 is false, and
/// each proof of it here has one flaw. The other candidates, 0–2 and 1–3, are the links 4 and 5 of the full graph.
/// </summary>
public class DesignForgeryTests : Scratch
{
    private const byte Cut = 6, Cover = 7, Links = 9, Branch = 1;

    // The first two cuts each get a multiplier of 1.
    private static readonly byte[] TwoCutsApart = [Cover, 0, 176, 9, 1, 0, 1, 1, 0, 0, 0];

    private static readonly Settings Connected =
        new() { Stretch = double.PositiveInfinity, Against = Reference.Intact, Lengths = Lengths.Weights };

    private static readonly DesignOptions Listed = new()
    {
        Theta = 0,
        MaxFailures = 1,
        Candidates = [new(0, 2, Cost: 1, Length: 2), new(0, 3, Cost: 1, Length: 3), new(1, 3, Cost: 1, Length: 2)],
        WorkLimit = 1000,
    };

    private byte built;

    private string Certificate => PathOf("c.json");

    [Test]
    public void Steps_WithOneFlaw_AreRejected()
    {
        Harden(Connected, Listed);
        byte[] all = [Links, 3, built, 4, 5];
        byte[] left = Harms([0, 1], failed: 1, 0, 2), right = Harms([0, 2], failed: 2, 1, 3);
        Assert.That(Claiming(1, [.. all, .. left, .. right, .. TwoCutsApart]).IsAccepted, Is.True);
        AssertRejected("not shown to reach", [.. all, .. left, .. right]);
        AssertRejected("before the list", [.. left, .. right]);
        AssertRejected("two numbers", [Links, 3, built, built, 4, .. Harms([0, 2], 1, 0, 2)]);
        AssertRejected("not a candidate", [Links, 2, 0, 4, .. Harms([0, 1], 2, 0, 1)]);
        AssertRejected("is not bad", [.. all, .. left, .. Harms([2], failed: 2, 1, 3)]);
        AssertRejected("not two survivors", [.. all, .. left, .. Harms([2], failed: 2, 1, 2)]);
        AssertRejected("not two survivors", [.. all, .. left, .. Harms([2], failed: 2, 2, 3)]);
        AssertRejected("can do without", [.. all, .. left, Cut, 1, 2, 1, 2, 0]);

        // Two failures do part 1 from 3, but the claim is about one.
        AssertRejected("out of range", [.. all, .. left, Cut, 1, 2, 2, 0, 2, 1, 1, 1, 3, Branch, 1, Branch, 3]);

        // The cuts of one list say nothing of the next.
        AssertRejected("out of range", [.. all, .. left, .. right, Links, 3, 4, 5, built]);
    }

    [Test]
    public void Pair_CountsOnce_AndOnlyIfItCounts()
    {
        // A failed vertex loses its own 3 pairs. Without the links 0–3 and 0–2, vertex 1 takes 2 more with it.
        var pairs = Connected with { Measure = Measure.Pairs };
        Harden(pairs, Listed with { Theta = null, MaxLoss = 3 });
        byte[] start = [Links, 3, built, 4, 5, Cut, 2, 0, 1, 1, 1];
        Assert.That(Under("4", [.. start, 1, 0, 2, 2, 3]), Does.Contain("Every step"));
        Assert.That(Under("5", [.. start, 2, 0, 0, 2, 2, 3, 2, 2, 3]), Does.Contain("can do without"));
        Assert.That(Under("5", [.. start, 2, 0, 2, 2, 2, 3, 1, 0]), Does.Contain("in order"));

        // Only the pairs of vertex 3 count, so vertex 1 loses just one of its own and one more.
        Harden(pairs with { Sources = [3] }, Listed with { Theta = null, MaxLoss = 3 });
        var forged = new Forged(Certificate);
        forged.Claim["design"]["lowerBound"] = 1;
        forged.Steps = [.. forged.Steps, Links, 3, 3, 4, 5, Cut, 2, 0, 1, 1, 1, 1, 0, 1, 3];
        Assert.That(forged.Recheck().Reason, Does.Contain("can do without"));

        string Under(string maxLoss, byte[] steps)
        {
            var forged = new Forged(Certificate);
            Certificates.Verify(forged.Problem, 3, PathOf("bare.json"), new CheckOptions { MaxFailures = 1 });
            forged.Claim["maxLoss"] = maxLoss;
            forged.Steps = [.. new Forged(PathOf("bare.json")).Steps, .. steps, Cover, 0, 176, 9, 1, 0, 0, 0, 0];
            return forged.Recheck().Reason;
        }
    }

    [Test]
    public void Demand_ThatIsRoundedUp_NeedsNoLink()
    {
        var settings = Connected with { Measure = Measure.Demand, Failing = Failing.Links, Demands = [new(0, 3, 1)] };
        Harden(settings, Listed with { Theta = null, MaxLoss = 0 });
        AssertRejected("can do without", forged =>
        {
            var demands = forged.Json["settings"]["demands"].AsArray();
            demands[0]["amount"] = "0.000000000001";
            demands.Add(new JsonObject { ["source"] = 0, ["target"] = 0, ["amount"] = "10000000000" });
            forged.Claim["maxLoss"] = "0.0000000001";
        });
    }

    [Test]
    public void Account_OfTheCandidates_IsChecked()
    {
        Harden(Connected, Listed with { Minimize = Objective.Cost, MaxLength = 3, MaxDegree = 3 });
        var run = Tool.Run("recheck", Certificate);
        Assert.That(run.Code, Is.Zero, run.Output);
        Assert.That(run.Output, Does.Contain("at least a cost of").And.Contain("SHA-256 of the candidates: ").And
            .Contain("3 listed pair(s), no longer than 3, at vertices that end with at most 3"));
        AssertRejected("listed twice", forged => Candidates(forged).Add(Candidates(forged)[0].DeepClone()));
        AssertRejected("not a candidate", forged => Candidates(forged).RemoveAt(1));
        AssertRejected("not a candidate", forged => forged.Claim["design"]["maxLength"] = 2.5);
        AssertRejected("too many links", forged => forged.Claim["design"]["maxDegree"] = 1);
        AssertRejected("not as long as", forged => Candidates(forged)[1]["length"] = 2);
        AssertRejected("out of range", forged => Candidates(forged)[0]["cost"] = -1);
        AssertRejected("missing or out of range", forged => Candidates(forged)[0]["cost"] = null);
        AssertRejected("need points", forged => Candidates(forged)[0]["length"] = null);
        AssertRejected("need points", forged =>
        {
            // Hops need no length, but the longest link does.
            forged.Json["settings"]["lengths"] = "hops";
            Candidates(forged)[0]["length"] = null;
        });
        AssertRejected("discount", forged => Candidates(forged)[0]["discount"] = 1);

        // The links 0–2 and 1–3 together are now cheaper.
        AssertRejected("not shown to reach", forged =>
        {
            Candidates(forged)[0]["cost"] = 0.25;
            Candidates(forged)[2]["cost"] = 0.25;
        });
        AssertRejected("too many candidates", forged =>
        {
            forged.Json["settings"]["lengths"] = "hops";
            forged.Claim["design"] = JsonNode.Parse(
                """{"minimize":"links","links":[[0,3]],"cost":1,"lowerBound":1,"optimal":true}""");
            for (int v = 4; v <= 2048; v++)
                forged.Json["graph"]["ids"].AsArray().Add($"{v}");
        });
    }

    [Test]
    public void NewLink_ThatWouldMakeAPairCount_IsRejected()
    {
        var settings = Connected with { Against = Reference.Straight, Measure = Measure.Pairs };
        Harden(settings, Listed with { Theta = 3 }, PointSet.Line(4));
        AssertRejected("not an added one", forged => forged.Json["graph"]["added"] = null);
    }

    [Test]
    public void DoublingCandidate_CannotBeHidden_InAGroup()
    {
        // The dear second link 0–1 is not built. It stands in no group, since the duct holds link 0 by its number.
        var settings = Connected with { Groups = [new("duct", [], [(0, 1)])] };
        Candidate[] offers = [new(0, 1, Cost: 5, Length: 1), new(0, 3, Cost: 2, Length: 3)];
        Harden(settings, Listed with { Candidates = offers, Minimize = Objective.Cost });
        Assert.That((int)new Forged(Certificate).Json["version"], Is.EqualTo(3));
        AssertRejected("not shown to reach", forged => Candidates(forged)[0]["cost"] = 1);

        // Were it to fail with the duct, a cut could do without it, and its price would not matter.
        AssertRejected("a group holds a candidate", forged =>
        {
            Candidates(forged)[0]["cost"] = 1;
            forged.Json["settings"]["groups"][0]["links"] = JsonNode.Parse("[[0,1]]");
        });
    }

    [Test]
    public void DoublingCandidate_ThatIsOfNoUse_StillNeedsVersion3()
    {
        Harden(Connected, Listed);
        Assert.That((int)new Forged(Certificate).Json["version"], Is.EqualTo(2));
        Harden(Connected, Listed with { Candidates = [.. Listed.Candidates, new(0, 1, Cost: 1, Length: 1)] });
        Assert.That((int)new Forged(Certificate).Json["version"], Is.EqualTo(3));
    }

    [Test]
    public void OldLink_CannotPassForTheNewOneBesideIt()
    {
        // The links 0 and 1 join a to b, and the second is new.
        var settings = Connected with { Failing = Failing.Links, Sources = [0], Targets = [1] };
        Harden(settings, Listed with { Candidates = [new(0, 1, Length: 1)] }, PointSet.Line(4));
        Assert.That(Tool.Run("recheck", Certificate, "--json").Json.GetProperty("graph").GetProperty("added")
            .GetArrayLength(), Is.EqualTo(1));
        AssertRejected("not an added one", forged => forged.Claim["design"]["linkNumbers"][0] = 0);
        AssertRejected("not an added one", forged => forged.Claim["design"]["linkNumbers"][0] = 2);
        AssertRejected("not an added one", forged => forged.Claim["design"]["linkNumbers"] = null);
        AssertRejected("not an added one", forged => forged.Json["graph"]["doubling"] = null);
        AssertRejected("do not fit", forged => forged.Claim["design"]["linkNumbers"].AsArray().Add(0));
        AssertRejected("not straight", forged =>
        {
            (forged.Json["settings"]["lengths"], forged.Json["settings"]["stretch"]) = ("geometry", "2");
            forged.Json["graph"]["bends"] = JsonNode.Parse("[[],[[9]],[],[]]");
        });
        AssertRejected("is not listed", forged =>
        {
            forged.Json["settings"]["lengths"] = "hops";
            forged.Claim["design"]["candidates"] = null;
        });
    }

    /// <summary>A cut in which one failure leaves one bad pair.</summary>
    private static byte[] Harms(byte[] needed, byte failed, byte u, byte v) =>
        [Cut, (byte)needed.Length, .. needed, 1, failed, 1, u, 1, v, Branch, u, Branch, v];

    private static JsonArray Candidates(Forged forged) => forged.Claim["design"]["candidates"].AsArray();

    private static void AssertRejected(string fault, RecheckResult result)
    {
        Assert.That(result.IsAccepted, Is.False, fault);
        Assert.That(result.Reason, Does.Contain(fault));
    }

    private void Harden(Settings settings, DesignOptions options, PointSet points = null)
    {
        var path = new Network(new VertexSet(["a", "b", "c", "d"], points), [(0, 1), (1, 2), (2, 3)], [1, 1, 1]);
        var design = DesignCertificates.Harden(new Problem(path, settings), options, Certificate);
        built = (byte)(design.Network.LinksBetween(0, 3) is [int link] ? link : 0);
        Assert.That(Certificates.Recheck(Certificate).IsAccepted, Is.True);
    }

    private RecheckResult Claiming(int bound, byte[] steps)
    {
        var forged = new Forged(Certificate);
        Certificates.Verify(forged.Problem, 0, PathOf("bare.json"), new CheckOptions { MaxFailures = 1 });
        forged.Claim["design"]["lowerBound"] = bound;
        forged.Steps = [.. new Forged(PathOf("bare.json")).Steps, .. steps];
        return forged.Recheck();
    }

    private void AssertRejected(string fault, byte[] cuts) =>
        AssertRejected(fault, Claiming(2, [.. cuts, .. TwoCutsApart]));

    private void AssertRejected(string fault, Action<Forged> edit)
    {
        var forged = new Forged(Certificate);
        edit(forged);
        forged.AssertNotConfirmed(fault);
    }
}
