using System.Collections.Concurrent;
using System.Numerics;
using SpannerVerify.Constructions.Parts;
using SpannerVerify.Constructions.Proofs;
using static SpannerVerify.Checker.Claims.Checks.Declare;

namespace SpannerVerify.Checker.Claims.Retired;

/// <summary>
/// Theorem 3.6 on the sparsest tuned H of 64 places whose expanders pass the exact test, or on the path alone.
/// </summary>
internal static class RetiredTreeChecks
{
    private const int Places = 64;

    private static readonly ConcurrentDictionary<int, Lazy<WordGraph>> Expanding = [];

    /// <summary>The loss against the shadow, where sound places lie on both sides of a failure.</summary>
    public static ClaimCheck Paths(int overXi, bool pathAlone) => RetiredChecks.Judging<ShadowCase>(c =>
    {
        var graph = Graph(overXi, pathAlone);
        ulong shadow = c.Shadow();
        ulong sound = ~shadow;
        ulong fromFirstSound = ulong.MaxValue << BitOperations.TrailingZeroCount(sound);
        ulong upToLastSound = ulong.MaxValue >> BitOperations.LeadingZeroCount(sound);
        ulong span = fromFirstSound & upToLastSound;
        bool straddles = sound != 0 && (span & c.Failed) != 0;
        int harmed = BitOperations.PopCount(shadow) - c.Failures;
        return Bound.AtMost(straddles ? graph.Loss(c.Failed) : 0, harmed).And(graph.Connects(sound, c.Failed));
    });

    /// <summary>The share 1 − ξ − 2α reached in each block of an uncontaminated walk.</summary>
    public static ClaimCheck Shares(int overXi, int overAlpha, bool pathAlone) => RetiredChecks.Judging<Walk>(
        c =>
        {
            ulong reached = Graph(overXi, pathAlone).Descendants(c.I, c.Failed);
            var share = 1 - Over(1, overXi) - Over(2, overAlpha);
            var blocks = CanonicalWalk.Between(c.I, c.J).FromLeft;
            var shares = blocks.Select(block =>
                Bound.AtMostExactly(share * block.Size, BitOperations.PopCount(reached & block.Mask)));
            return All(shares).And(((reached >> c.J) & 1) == 1);
        },
        hypothesis: c => CanonicalWalk.Between(c.I, c.J) is var (left, right)
            && left.Concat(right).All(block => overAlpha * BitOperations.PopCount(c.Failed & block.Mask) < block.Size));

    private static WordGraph Graph(int overXi, bool pathAlone) => pathAlone
        ? new WordGraph(Build("path", degree: null))
        : Expanding.GetOrAdd(overXi, _ => new(() => new WordGraph(Sparsest(Over(1, overXi))))).Value;

    private static Network Sparsest(Rational xi) =>
        Range(1, Places).Select(degree => Build("h", degree)).First(graph => Expands(graph, xi));

    private static Network Build(string name, int? degree) =>
        Construction.Named(name).Build(PointSet.Line(Places), new() { Degree = degree }).Network;

    private static bool Expands(Network graph, Rational xi)
    {
        var emptyRectangles =
            from size in Blocks.Sizes(1, Places)
            from block in Range(0, (Places / size) - 1)
            select graph.EmptyRectangle(Range(block * size, size), Range((block + 1) * size, size), xi);
        return emptyRectangles.All(found => found is null);
    }

    private sealed record Walk(int I, int J, ulong Failed);
}
