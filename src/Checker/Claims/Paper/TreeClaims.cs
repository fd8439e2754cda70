using System.Collections.Concurrent;
using System.Numerics;
using SpannerVerify.Constructions;
using static SpannerVerify.Checker.Declare;

namespace SpannerVerify.Checker;

/// <summary>
/// H is reliable. The printed constants make it complete here, so these take the sparsest H on 64 places whose expanders pass the
/// exact check at a larger ξ, with the α that the proof then allows.
/// </summary>
internal static class TreeClaims
{
    private const int Places = 64;

    private static readonly ConcurrentDictionary<int, Lazy<WordGraph>> Verified = [];
    private static readonly Lazy<WordGraph> PathAlone = new(() => new WordGraph(Construction.Named("path").Build(PointSet.Line(Places)).Network));

    public static Claim Reliable { get; } =
        new Claim("3.6", "In H, any two places outside the α/3-shadow of B have an increasing path, so k failures harm O(k) others.",
            Paths(overXi: 3, overAlpha: 6, Expanding),
            Shares(overXi: 3, overAlpha: 6, Expanding),
            new RealCheck("the printed constants", [Xi > 0, Xi <= Over(1, 16), Alpha >= Over(1, 32), Alpha <= Over(1, 32)],
                1 - Xi - (2 * Alpha) >= Over(3, 4), 1 + (2 * 3 / Alpha) <= 200))
        .WithControl("The path alone, with no expanders, reaches the proof's shares.", Shares(overXi: 3, overAlpha: 6, _ => PathAlone.Value));

    public static Claim Sharp { get; } = new Claim("sharp-h", "Theorem 3.6 holds whenever 2ξ + 2α ≤ 1. With ξ = α = 1/4, k failures harm at most 22k others.",
            Paths(overXi: 4, overAlpha: 4, Expanding),
            Shares(overXi: 4, overAlpha: 4, Expanding),
            new RealCheck("a reached share expands again", [Xi > 0, Alpha > 0, (2 * Xi) + (2 * Alpha) <= 1], Xi <= 1 - Xi - (2 * Alpha)),
            new RealCheck("the size of the shadow", [Alpha >= Over(1, 4)], (2 / (Alpha / 3)) - 1 <= 23))
        .WithControl("The path alone, with no expanders, has the same property.",
            Paths(overXi: 4, overAlpha: 4, _ => PathAlone.Value));

    private static WordGraph Build(int degree) => new(Construction.Named("h").Build(PointSet.Line(Places), new() { Degree = degree }).Network);

    private static WordGraph Expanding(int overXi) => Verified.GetOrAdd(overXi, _ => new(() => Range(1, Places).Select(Build).First(graph => (
        from size in Blocks.Sizes(1, Places)
        from block in Range(0, (Places / size) - 1)
        select graph.Network.EmptyRectangle(Range(block * size, size), Range((block + 1) * size, size), Over(1, overXi))).All(empty => empty is null)))).Value;

    private static string Describe(WordGraph graph, int overXi, int overAlpha) =>
        $"a graph of {graph.Network.EdgeCount} edges on {Places} places, ξ = 1/{overXi}, α = 1/{overAlpha}";

    // With more failures than this, one of the two intervals from any place to an end of the line is crowded.
    private static CaseCheck<ShadowCase> Paths(int overXi, int overAlpha, Func<int, WordGraph> graph) => ForAll(
        "the loss against the shadow, outside which all pairs have paths",
        _ => SmallSets(
            $"every B that leaves a place outside the shadow, on {Describe(graph(overXi), overXi, overAlpha)}", Places / (3 * overAlpha), 3 * overAlpha),
        c =>
        {
            // It says something when sound places lie on both sides of a failure.
            ulong shadow = c.Shadow(), sound = ~shadow;
            ulong span = (ulong.MaxValue << BitOperations.TrailingZeroCount(sound)) & (ulong.MaxValue >> BitOperations.LeadingZeroCount(sound));
            bool straddles = sound != 0 && (span & c.Failed) != 0;
            return Bound.AtMost(straddles ? graph(overXi).Loss(c.Failed) : 0, BitOperations.PopCount(shadow) - c.Failures)
                .And(graph(overXi).Connects(sound, c.Failed)).MattersIf(straddles && !graph(overXi).Network.IsComplete);
        });

    private static CaseCheck<Walk> Shares(int overXi, int overAlpha, Func<int, WordGraph> graph) => ForAll(
        "the share 1 − ξ − 2α reached in each block of an uncontaminated walk",
        options => Samples(
            $"i < j and B on {Describe(graph(overXi), overXi, overAlpha)}", 100_000,
            random => new Walk(random.Below(24), random.Between(40, 63), random.Next() & random.Next() & random.Next() & (random.Next() | random.Next())),
            c => ShadowCase.Places(c.Failed).Select(place => c with { Failed = c.Failed & ~(1UL << place) }))(options),
        c =>
        {
            ulong reached = graph(overXi).Descendants(c.I, c.Failed);
            var share = 1 - Over(1, overXi) - Over(2, overAlpha);
            return CanonicalWalk.Between(c.I, c.J)
                .FromLeft.Select(block => Bound.AtMostExactly(share * block.Size, BitOperations.PopCount(reached & block.Mask)))
                .Aggregate((all, next) => all.And(next)).And(((reached >> c.J) & 1) == 1)
                .MattersIf((c.Failed & ((1UL << c.J) - (1UL << c.I))) != 0 && !graph(overXi).Network.IsComplete);
        },
        hypothesis: c => CanonicalWalk.Between(c.I, c.J) is var (left, right)
            && left.Concat(right).All(block => overAlpha * BitOperations.PopCount(c.Failed & block.Mask) < block.Size));

    /// <summary>The sets of up to that many places, smallest first.</summary>
    private static Domain<ShadowCase> SmallSets(string range, int most, int overShadow)
    {
        long[][] choose =
            [.. Range(0, most + 1).Select(k => Range(0, Places + 1).Select(n => Range(0, k).Aggregate(1L, (ways, i) => ways * (n - i) / (i + 1))).ToArray())];
        return Domain.Every(range, choose.Sum(row => row[Places]), index =>
        {
            int size = 0;
            for (; index >= choose[size][Places]; size++)
                index -= choose[size][Places];
            ulong set = 0;
            for (int place = Places - 1; size > 0; place--)
            {
                if (choose[size][place] > index)
                    continue;
                index -= choose[size--][place];
                set |= 1UL << place;
            }

            return new ShadowCase(Places, set, 1, overShadow);
        });
    }

    private sealed record Walk(int I, int J, ulong Failed)
    {
        public override string ToString() => $"i = {I}, j = {J}, B = {ShadowCase.SetText(Failed)}";
    }
}
