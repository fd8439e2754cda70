using System.IO.Compression;
using System.Text.Json;
using SpannerVerify.Recheck;
using SpannerVerify.Recheck.Definitions;
using SpannerVerify.Recheck.Rules;
using SpannerVerify.Recheck.Subject;

namespace SpannerVerify.Tests;

/// <summary>Proofs written by hand against the rules for robust distances, pairs and their leaf.</summary>
public class FragileForgeryTests
{
    private const byte Tree = 1, Robust = 4, Pair = 5, SplitOff = 2, Leaf = 5;
    private const byte Branch = 0, Disjoint = 1, Fatal = 2, FromStart = 3, FromEnd = 4;

    // Only 0 and 2 have no edge. One failure loses nothing, and the failure of 1 and 3 loses one.
    private const string Diamond = "[0,1],[1,2],[0,3],[2,3],[1,3]";
    private const string Hops = """ "stretch": "1", "against": "intact", "lengths": "hops" """;

    private static readonly byte[] UpToOne = [.. Screen(4, failures: 1), Tree, 0, Leaf, 0, Tree, 1, Leaf, 0];

    [TestCase("says nothing", new byte[0])]
    [TestCase("says nothing", new byte[] { Robust, 0, 1, 0 })]
    [TestCase("says nothing", new byte[] { Robust, 0, 2, 2, FromStart, 0 })]
    [TestCase("says nothing", new byte[] { Pair, 2, 0, 1, 0, 0, Disjoint, 1, 2, 3, 2 })]
    [TestCase("broken", new byte[] { Robust, 0, 2, 2, Disjoint, 1, 0, 3, 0, 1, 0, 0 })]
    [TestCase("broken", new byte[] { Pair, 2, 0, 2, 0, 0, Disjoint, 1, 2, 3, 2, 1, 2 })]
    [TestCase("broken", new byte[] { Pair, 2, 0, 2, 0, 0, Branch, 1, Branch, 1, 2, 2 })]
    [TestCase("broken", new byte[] { Pair, 2, 0, 2, 0, 0, Branch, 2 })]
    [TestCase("too long", new byte[] { Pair, 2, 0, 0, 0, 0, Branch, 1, 3, 2 })]
    [TestCase("too long", new byte[] { Pair, 2, 0, 2, 0, 0, FromEnd })]
    [TestCase("too long", new byte[] { Pair, 2, 0, 2, 0, 0, Branch, 1, FromStart, 2 })]
    [TestCase("does not apply", new byte[] { Pair, 2, 0, 2, 0, 1, 3, 1, 2, 3, Fatal, 0 })]
    [TestCase("out of range", new byte[] { Pair, 2, 0, 2, 0, 0, Fatal, 0 })]
    [TestCase("out of range", new byte[] { Pair, 2, 2, 2, 0, 0, Branch })]
    [TestCase("cover misses", new byte[] { Pair, 2, 0, 2, 0, 1, 0, Fatal, 0 })]
    [TestCase("sets of 2", new byte[] { Pair, 2, 0, 2, 0, 1, 2, 1, 3, Branch, 1, Branch, 3, Fatal, 0, 2, 2 })]
    [TestCase("sets of 2", new byte[] { Pair, 2, 0, 2, 0, 1, 3, 1, 3, 3, Branch, 1, Branch, 3, Fatal, 0, 2, 2 })]
    public void NoLossFromTwoFailures_IsRejected(string cause, byte[] steps)
    {
        var outcome = Check(Root(4, Diamond, 2), [.. UpToOne, .. Screen(4, failures: 2), .. steps, Tree, 2, Leaf, 0]);
        Assert.That((outcome.IsAccepted, outcome.ProvedUpTo), Is.EqualTo((false, 1)));
        Assert.That(outcome.Reason, Does.Contain(cause));
    }

    [TestCase("cover misses", new byte[] { Leaf, 0 })]
    [TestCase("sets of 2", new byte[] { Leaf, 1, 0 })]
    public void BrokenPair_MustBePaidFor(string cause, byte[] bothFail)
    {
        byte[] pair = [Pair, 2, 0, 2, 0, 1, 2, 1, 3, Branch, 1, Branch, 3, Fatal, 0, 2, 2];
        byte[] tree = [Tree, 2, SplitOff, 0, 1, SplitOff, 0, 3, .. bothFail, Leaf, 0, Leaf, 0];
        var outcome = Check(Root(4, Diamond, 2), [.. UpToOne, .. Screen(4, failures: 2), .. pair, .. tree]);
        Assert.That(outcome.Reason, Does.Contain(cause));
    }

    // Only 0 and 4 have no edge, and it takes the three others to part them.
    [Test]
    public void ThreeSharesOfAThird_PayForAPair()
    {
        const string edges = "[0,1],[0,2],[0,3],[1,2],[1,3],[2,3],[1,4],[2,4],[3,4]";
        byte[] pair = [Pair, 4, 0, 3, 0, 1, 3, 1, 2, 3, Branch, 1, Branch, 2, Branch, 3, Fatal, 0, 4, 4, 4];
        var trees = Enumerable.Range(0, 4).SelectMany(k => new byte[] { Tree, (byte)k, Leaf, 0 });
        var outcome = Check(Root(5, edges, 3), [.. Screen(5, failures: 3), .. pair, .. trees]);
        Assert.That((outcome.IsAccepted, outcome.ProvedUpTo), Is.EqualTo((false, 2)));
    }

    [Test]
    public void Leaf_SuitsOnlyThePapersProblem_OffALine()
    {
        const string onALine = """ "stretch": "1", "against": "straight", "lengths": "geometry" """;
        const string byPairs = Hops + """, "measure": "pairs" """;
        Assert.That(Check(Root(4, Diamond, 1), UpToOne).IsAccepted, Is.True);
        Assert.That(Check(Root(4, Diamond, 1, byPairs), UpToOne).Reason, Does.Contain("suit"));
        Assert.That(Check(Root(4, Diamond, 1, onALine), UpToOne).Reason, Does.Contain("suit"));
    }

    [Test]
    public void ParallelLinks_AreOneArrival() => Assert.That(
        Check(Root(3, "[0,1],[0,1],[1,2],[1,2]", 1), [.. Screen(3, 1), Tree, 0, Leaf, 0, Tree, 1, Leaf, 0]).Reason,
        Does.Contain("says nothing"));

    [Test]
    public void PairsThatWereSafeFromOneFailure_AreLookedAtAgainForTwo() =>
        Assert.That(Check(Root(4, Diamond, 2), [.. UpToOne, Tree, 2, Leaf, 0]).Reason, Does.Contain("says nothing"));

    [Test]
    public void InfiniteSeeds_AreNotPassedRound() =>
        Assert.That(Check(Root(3, "[1,2]", 0), [Robust, 0, 0, 1, FromStart, 0]).IsAccepted, Is.False);

    [Test]
    public void Memory_IsBounded()
    {
        Assert.That(Check(Root(50_001, "", 0), [Robust, 0, 0, 0]).Reason, Does.Contain("too large"));
        var root = Root(4, Diamond, 2);
        using var proof = new ProofReader(Packed([2, 0, 2, 0, 100, .. new byte[100], Fatal, 0]), default);
        var rules = new FragileRules(new PlainProblem(Forged.Parse(root), default), proof, mostBytes: 1000);
        Assert.That(rules.FollowPair, Throws.TypeOf<FormatException>().With.Message.Contains("too many"));
    }

    private static byte[] Screen(int n, byte failures) =>
        [.. Enumerable.Range(0, n).SelectMany(v => new[] { Robust, (byte)v, failures, (byte)v })];

    private static MemoryStream Packed(byte[] steps) => new(Forged.Pack(steps, CompressionLevel.NoCompression));

    private static Outcome Check(JsonElement root, byte[] steps) =>
        Rechecker.Check(Forged.Parse(root), () => Packed(steps), solver: null, default);

    /// <summary>A certificate which claims that up to k failures lose nothing.</summary>
    private static JsonElement Root(int n, string edges, int k, string settings = Hops) => JsonElement.Parse($$"""
        {
          "format": "spannerverify.certificate", "version": 2, "settings": { {{settings}} },
          "claim": { "theta": "0", "maxFailures": {{k}}, "verdict": "proved" },
          "graph": {
            "ids": [{{string.Join(',', Enumerable.Range(0, n).Select(v => $"\"{v}\""))}}],
            "points": [{{string.Join(',', Enumerable.Range(0, n).Select(v => $"[{v}]"))}}],
            "edges": [{{edges}}]
          }
        }
        """);
}
