using System.Collections.Concurrent;
using SpannerVerify.Checker.Claims.Checks;
using SpannerVerify.Checker.Claims.Transcription;
using static SpannerVerify.Checker.Claims.Checks.Declare;

namespace SpannerVerify.Checker.Claims.Paper;

/// <summary>Lemma 5.8, the size of a shadow in a quadtree, by induction over the tree.</summary>
internal static class CellShadowClaims
{
    private const int MostPoints = 14;
    private const int MostForTheRecurrence = 10;

    private static readonly ConcurrentDictionary<(int Layout, int N), (Quadtree Library, PlainQuadtree Plain)>
        Trees = [];

    private static readonly Term Gamma = new("γ");

    // A node's points, failures and shadowed points so far.
    private static readonly Term Points = new("n");
    private static readonly Term Failed = new("b");
    private static readonly Term Shadowed = new("S");

    // The same for the child that it takes in, and whether that is its last.
    private static readonly Term ChildPoints = new("childn");
    private static readonly Term ChildFailed = new("childb");
    private static readonly Term ChildShadowed = new("childS");
    private static readonly Term IsLast = new("last");

    /// <summary>
    /// A node takes in its children one by one. With the last, it is wholly in the shadow if a share γ has failed.
    /// </summary>
    private static readonly Recurrence Gathering = new(
        (Points, 0, Points + ChildPoints),
        (Failed, 0, Failed + ChildFailed),
        (Shadowed, 0, Term.If(
            IsLast > 0,
            Term.If(
                Failed + ChildFailed >= Gamma * (Points + ChildPoints),
                Points + ChildPoints,
                Shadowed + ChildShadowed),
            Shadowed + ChildShadowed)));

    public static Claim Size { get; } = new Claim(
        "5.8",
        "For θ up to 1, the (1 − θ/2)-shadow in a quadtree has at most (1 + θ)·|B| points.",
        Sizes(overTheta: 1),
        ForAll("recurrence", "the library's shadow is that of the definition, and the recurrence counts it",
            EverySet(MostForTheRecurrence), SameShadow),
        new InductionCheck("all n: a share γ of the shadow has failed, in every tree", Gathering)
        {
            // A child has the invariant by induction. A leaf takes in its point as a child with nothing shadowed.
            Given = [Gamma > 0, Gamma * ChildShadowed <= ChildFailed],
            Invariant = [Gamma * Shadowed <= Failed],
            AtTheEnd = [Theta > 0, Theta <= 1, Gamma >= 1 - (Theta / 2), Shadowed >= 0],
            Conclusion = [Shadowed <= (1 + Theta) * Failed],
        },
        new RealCheck("1/γ, which also allows the sharp profile γ = 1/(1 + θ)",
            [Theta > 0, Theta <= 1],
            1 / (1 - (Theta / 2)) <= 1 + Theta))
        .WithControl("It has at most (1 + θ/2)·|B|.", Sizes(overTheta: 2));

    private static Func<ClaimOptions, Domain<CellShadowCase>> EverySet(int most) => options =>
    {
        int n = Math.Min(options.MaxN, most);
        string range = $"every B on the four layouts of {n} points in the plane, θ in {{1/2, 1/4}}";

        // The low n bits of an index are B, the next two choose the layout, and the highest chooses θ.
        return Domain.Every(range, 8L << n, index => new CellShadowCase(
            n,
            Layout: (int)(index >> n) % 4,
            OverTheta: 2 << (int)(index >> (n + 2)),
            Failed: (ulong)index & ((1UL << n) - 1)));
    };

    private static CaseCheck<CellShadowCase> Sizes(int overTheta) => ForAll("0", "the size", EverySet(MostPoints), c =>
    {
        int[] failed = ShadowCase.Places(c.Failed);
        int size = c.Trees().Library.Shadow(failed, c.Gamma()).Count;

        // size ≤ (1 + 1/scale)·|B|, in whole numbers.
        int scale = c.OverTheta * overTheta;
        return Bound.AtMost(size * scale, (scale + 1) * failed.Length).MattersIf(size > failed.Length);
    });

    private static Bound SameShadow(CellShadowCase c)
    {
        var (library, plain) = c.Trees();
        bool[] failed = [.. Range(0, c.N).Select(v => ((c.Failed >> v) & 1) == 1)];
        bool[] shadow = library.Shadow(failed, c.Gamma());
        if (!shadow.SequenceEqual(PlainShadows.InCells(plain, failed, c.Gamma())))
            throw new Violation("the library's shadow is not that of the definition");
        int size = shadow.Count(true);
        return Bound.That(Gather(library.Root!)[Shadowed] == size).MattersIf(size > failed.Count(true));

        Dictionary<Term, Rational> Gather(QuadtreeNode node)
        {
            var state = Gathering.Start((Gamma, c.Gamma()));
            if (node.Children.Count == 0)
            {
                int failures = failed[node.Points[0]] ? 1 : 0;
                Gathering.Step(state, (ChildPoints, 1), (ChildFailed, failures), (ChildShadowed, 0), (IsLast, 1));
            }

            foreach (var child in node.Children)
            {
                var below = Gather(child);
                int isLast = child == node.Children[^1] ? 1 : 0;
                Gathering.Step(
                    state,
                    (ChildPoints, below[Points]),
                    (ChildFailed, below[Failed]),
                    (ChildShadowed, below[Shadowed]),
                    (IsLast, isLast));
            }

            return state;
        }
    }

    private readonly record struct CellShadowCase(int N, int Layout, int OverTheta, ulong Failed)
    {
        public Rational Gamma() => 1 - Over(1, 2 * OverTheta);

        public (Quadtree Library, PlainQuadtree Plain) Trees() => CellShadowClaims.Trees.GetOrAdd((Layout, N), key =>
        {
            var points = PointGenerator.Generate((PointLayout)key.Layout, key.N);
            return (new Quadtree(points), new PlainQuadtree(points));
        });

        public override string ToString() =>
            $"{N} {((PointLayout)Layout).ToString().ToLowerInvariant()} points, θ = 1/{OverTheta}, "
                + $"B = {ShadowCase.SetText(Failed)}";
    }
}
