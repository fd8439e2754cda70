using SpannerVerify.Checker.Claims.Structure;
using SpannerVerify.Checker.Claims.Transcription;
using static SpannerVerify.Checker.Claims.Checks.Declare;

namespace SpannerVerify.Checker.Claims.Paper;

/// <summary>Lemma 2.4, for the printed expander and for the matchings of the other profiles.</summary>
internal static class ExpanderClaims
{
    // The builders have other branches for large sides, and a limit on the draws would show only here.
    private static readonly Drawn[] Large =
    [
        new("sharp", 4, 100_000, 100_000, 0),
        new("sharp", 4, 6000, 20_000, 0),
        new("sharp", 40, 3000, 3000, 0),
        new("paper", 4, 200, 20_000, 0),
    ];

    public static Claim Expanders { get; } = new Claim(
        "2.4",
        "Two sides of n vertices in all can be joined by at most 3⌈3/ξ²⌉·n edges so that every share ξ "
            + "of one has neighbours in more than 1 − ξ of the other.",
        ForAll("0", "the widest empty rectangle of the printed construction",
            SmallSides, c => Widest(c, Expander.Paper(Over(c.Percent, 100)))),
        ForAll("1", "its edges", SmallSides, Edges),
        ForAll("degree", "structure: each expander has the edges that its draws or its matchings must give",
            InTurn("tuned, sharp and paper expanders on equal and unequal sides of up to 1,200", 60, AnyExpander),
            HasItsEdges),
        ForAll("contracts", "expanders: no empty rectangle, by an exact search at the profiles' own ξ",
            InTurn("sharp at ξ = 1/4 and 1/6 on sides of 32 to 64, and paper at 1/8 and 1/16 on sides of up to 2,048",
                40, Testable),
            MeetsItsContract),
        ForAll("large", "expanders: large ones have their edges, and a local search finds no empty rectangle",
            InTurn("sharp on sides of up to 100,000 and with degrees up to 400, and paper with 4,800 draws",
                Large.Length, (index, random) => Large[index] with { Seed = random.Below(1000) }),
            c => HasItsEdges(c).And(MeetsItsContract(c).Holds)),
        UnionBoundChecks.Terms,
        UnionBoundChecks.Chance,
        UnionBoundChecks.LeastDegree,
        UnionBoundChecks.FairMatchings)
        .WithControl("One matching is such an expander for half that ξ.",
            ForAll("0", "its widest empty rectangle",
                SmallSides, c => Widest(c with { Percent = c.Percent / 2 }, Expander.Matchings(1))));

    // On sides this small, the printed draws leave a pair out only when ξ is this large.
    private static Func<ClaimOptions, Domain<Sides>> SmallSides => Samples(
        "sides of 20 to 40 vertices, ξ from 0.55 to 0.75", 300,
        random => new Sides(random.Between(20, 40), random.Between(20, 40), random.Between(55, 75), random.Below(1000)),
        c => new[] { c with { Left = c.Left - 1 }, c with { Right = c.Right - 1 } }
            .Where(smaller => smaller is { Left: > 0, Right: > 0 }));

    private static Network Join(Sides c, Expander expander) =>
        expander.Build(c.Left, c.Right, (ulong)c.Seed).ToNetwork();

    private static Bound Widest(Sides c, Expander expander)
    {
        var network = Join(c, expander);
        var search = EmptyRectangles.Search(network, Range(0, c.Left), Range(c.Left, c.Right));
        int height = Plain.Share(Over(c.Percent, 100), c.Left);
        int width = Plain.Share(Over(c.Percent, 100), c.Right);
        int widest = Range(1, c.Right).TakeWhile(columns => search.Find(height, columns) is not null).Count();
        return Bound.AtMost(widest + 1, width).MattersIf(network.EdgeCount < c.Left * c.Right);
    }

    private static Bound Edges(Sides c)
    {
        var xi = Over(c.Percent, 100);
        var network = Join(c, Expander.Paper(xi));
        long most = 3 * (long)Plain.Ceiling(3 / xi / xi).Numerator * network.VertexCount;
        return Bound.AtMost(network.EdgeCount, most).MattersIf(network.EdgeCount < c.Left * c.Right);
    }

    private static Drawn AnyExpander(int index, SeededRandom random)
    {
        int left = random.Between(100, 1200);
        int right = (index % 4) switch { 0 => left, 1 => random.Between(1, 40), _ => random.Between(100, 1200) };
        return (index % 3) switch
        {
            0 => new Drawn("tuned", random.Between(1, 12), left, right, random.Below(1000)),
            1 => new Drawn("sharp", random.Between(3, 8), right, left, random.Below(1000)),
            _ => new Drawn("paper", random.Between(2, 5), left, right, random.Below(1000)),
        };
    }

    // The printed draws leave pairs out from sides of 385 at ξ = 1/8, and of 1,537 at 1/16.
    private static Drawn Testable(int index, SeededRandom random)
    {
        if (index < 4)
        {
            int large = index == 0 ? random.Between(1600, 2048) : random.Between(400, 520);
            return new Drawn("paper", index == 0 ? 16 : 8, large, large, random.Below(1000));
        }

        int side = random.Between(48, 64);
        return index % 2 == 0
            ? new Drawn("sharp", 4, side, random.Between(32, side), random.Below(1000))
            : new Drawn("sharp", 6, side, side, random.Below(1000));
    }

    private static Bound HasItsEdges(Drawn c)
    {
        var (network, paper) = c.Build();
        return Bound.That(true).MattersIf(EdgeInspection.Run(network, paper, new InspectionTally()).Sparse > 0);
    }

    private static Bound MeetsItsContract(Drawn c)
    {
        var (network, paper) = c.Build();
        var tally = new ContractInspection(new InspectionTally()).Run(network, paper);
        return Bound.That(true).MattersIf(tally.Sparse > tally.Inexact);
    }

    private sealed record Sides(int Left, int Right, int Percent, int Seed)
    {
        public override string ToString() => $"sides {Left} and {Right}, ξ = {Over(Percent, 100)}, seed {Seed}";
    }

    /// <summary>One of the library's expanders. The number is the degree of a tuned one, and otherwise 1/ξ.</summary>
    private sealed record Drawn(string Profile, int Number, int Left, int Right, int Seed)
    {
        public (Network Network, Specification Paper) Build()
        {
            var xi = Over(1, Number);
            var (expander, rule) = Profile switch
            {
                "tuned" => (Expander.Matchings(Number), new MatchingRule(Number)),
                "sharp" => (Expander.Sharp(xi), new MatchingRule(xi, expanders: 1)),
                _ => (Expander.Paper(xi), (ExpanderRule)new DrawRule(xi)),
            };
            var demand = new BlockPair(new Block(0, Left), new Block(Left, Right), rule);
            var layer = new Layer("the two sides", Range(0, Left + Right), 0, [demand]);
            return (expander.Draw(Left, Right, (ulong)Seed), new Specification([layer]));
        }

        public override string ToString()
        {
            string setting = Profile == "tuned" ? "degree " : "ξ = 1/";
            return $"a {Profile} expander on sides {Left} and {Right}, {setting}{Number}, seed {Seed}";
        }
    }
}
