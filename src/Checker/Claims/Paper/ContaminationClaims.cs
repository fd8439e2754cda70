using System.Numerics;
using SpannerVerify.Checker.Claims.Checks;
using SpannerVerify.Constructions.Proofs;
using static SpannerVerify.Checker.Claims.Checks.Declare;

namespace SpannerVerify.Checker.Claims.Paper;

/// <summary>Lemma 3.5: a crowded block on the canonical walk is near enough to an end to shadow it.</summary>
internal static class ContaminationClaims
{
    private const int MostPlaces = 16;

    // For each i < j below 16, the blocks of the canonical walk as bit sets.
    private static readonly Lazy<ulong[][]> Walks =
        new(() => [.. Range(0, 256).Select(pair => pair / 16 >= pair % 16 ? [] : WalkBlocks(pair / 16, pair % 16))]);

    // The places between the end and the block, the block's size, and whether the last step was sideways.
    private static readonly Term Offset = new("offset");
    private static readonly Term Size = new("size");
    private static readonly Term Moved = new("moved");

    // Whether this step is sideways, and the failures in the last block.
    private static readonly Term Sideways = new("sideways");
    private static readonly Term Failed = new("b");

    /// <summary>After a step sideways the block is the near child of its parent, so the next step ascends.</summary>
    private static readonly Recurrence Ascent = new(
        (Offset, 0, Term.If(Sideways > Moved, Offset + Size, Offset)),
        (Size, 1, Term.If(Sideways > Moved, Size, 2 * Size)),
        (Moved, 0, Term.If(Sideways > Moved, 1, 0)));

    private static readonly Inequality[] StaysNear = [Size >= 1, Offset <= Term.If(Moved >= 1, 2 * Size, Size) - 1];

    public static Claim Contamination { get; } = new Claim(
        "3.5",
        "If a share α of a block on the canonical walk from i to j has failed, then i or j is in the α/3-shadow.",
        Contaminated(divisor: 3),
        ForAll("recurrence", "the library's walk takes the induction's steps from both ends",
            _ => Domain.Every("every i < j on 128 places",
                from j in Range(0, 128) from i in Range(0, j) select new Walk(128, 0, i, j, 0)),
            FollowsTheRecurrence),
        new InductionCheck("all n: a block of the walk ends within three times its size of i", Ascent)
        {
            Given = [Sideways <= 1, Alpha > 0],
            Invariant = StaysNear,
            AtTheEnd = [Failed >= Alpha * Size],
            Conclusion = [Alpha / 3 * (Offset + Size) <= Failed],
        })
        .WithControl("Then i or j is in the α/2-shadow.", Contaminated(divisor: 2));

    /// <summary>
    /// A block shares its near boundary with its parent, unless it is the far child, from which the walk steps
    /// sideways. Claim 3.5 ties the recurrence to the library's walk.
    /// </summary>
    public static ClaimCheck EndIsAround() =>
        new InductionCheck("all n: an end is within 2s − 1 places of a block's boundary with its parent", Ascent)
        {
            Given = [Sideways <= 1],
            Invariant = StaysNear,
            Conclusion = [Offset + Term.If(Sideways > Moved, Size, 0) <= (2 * Size) - 1],
        };

    private static Bound FollowsTheRecurrence(Walk c)
    {
        var (fromLeft, fromRight) = CanonicalWalk.Between(c.I, c.J);
        bool bothFollow = Follows(c.I, fromLeft) && Follows(-1 - c.J, [.. fromRight.Select(block => block.Mirrored)]);
        return Bound.That(bothFollow).MattersIf(c.J > c.I + 1);

        static bool Follows(int end, List<Block> blocks)
        {
            var state = Ascent.Start();
            foreach (var (index, block) in blocks.Index())
            {
                if (index > 0)
                    Ascent.Step(state, (Sideways, block.Size == blocks[index - 1].Size ? 1 : 0));
                if (state[Offset] != block.Start - end || state[Size] != block.Size)
                    return false;
            }

            return true;
        }
    }

    // A block here holds at most 8 places, so eighths are all the α that differ.
    private static CaseCheck<Walk> Contaminated(int divisor) => ForAll(
        "0",
        "the densest interval at i or j",
        options =>
        {
            int n = Math.Min(options.MaxN, MostPlaces);
            (int I, int J)[] pairs = [.. from j in Range(0, n) from i in Range(0, j) select (i, j)];
            long count = (8L * pairs.Length) << n;
            return Domain.Every($"every B and i < j on {n} places, every α", count, At).ShrunkBy(WithOneFailureLess);

            Walk At(long index)
            {
                var (i, j) = pairs[index % pairs.Length];
                long rest = index / pairs.Length;
                return new Walk(n, Failed: (ulong)rest >> 3, i, j, Eighths: 1 + (int)(rest % 8));
            }
        },
        c =>
        {
            var (down, length) = Densest(c, c.J, Densest(c, c.I, (0, 1)));
            bool endsSurvive = (c.Failed & ((1UL << c.I) | (1UL << c.J))) == 0;
            return Bound.AtMost(c.Eighths * length, 8 * divisor * down).MattersIf(endsSurvive);
        },
        hypothesis: IsContaminated);

    private static IEnumerable<Walk> WithOneFailureLess(Walk c) =>
        ShadowCase.Places(c.Failed).Select(place => c with { Failed = c.Failed & ~(1UL << place) });

    private static bool IsContaminated(Walk c)
    {
        foreach (ulong block in Walks.Value[(16 * c.I) + c.J])
        {
            if (8 * BitOperations.PopCount(block & c.Failed) >= c.Eighths * BitOperations.PopCount(block))
                return true;
        }

        return false;
    }

    private static (int Down, int Length) Densest(Walk c, int end, (int Down, int Length) best)
    {
        for (ulong rest = c.Failed; rest != 0; rest &= rest - 1)
        {
            int other = BitOperations.TrailingZeroCount(rest);
            int length = Math.Abs(other - end) + 1;
            int down = BitOperations.PopCount((c.Failed >> Math.Min(other, end)) & ((1UL << length) - 1));
            best = down * best.Length > best.Down * length ? (down, length) : best;
        }

        return best;
    }

    private static ulong[] WalkBlocks(int i, int j) =>
        CanonicalWalk.Between(i, j) is var (left, right) ? [.. left.Concat(right).Select(block => block.Mask)] : [];

    private readonly record struct Walk(int N, ulong Failed, int I, int J, int Eighths)
    {
        public override string ToString() =>
            $"i = {I}, j = {J}{(Eighths == 0 ? "" : $", B = {ShadowCase.SetText(Failed)}, α = {Over(Eighths, 8)}")}";
    }
}
