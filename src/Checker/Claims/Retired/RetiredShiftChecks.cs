using SpannerVerify.Constructions.Line;
using static SpannerVerify.Checker.Claims.Checks.Declare;

namespace SpannerVerify.Checker.Claims.Retired;

/// <summary>The arithmetic of Lemmas 3.9 and 3.10 without a graph, and Theorem 3.11 given its paths.</summary>
internal static class RetiredShiftChecks
{
    /// <summary>
    /// The blocks of Lemma 3.9 hold the h places, h′ is in range, and a share θ/8 of the second survives.
    /// </summary>
    public static ClaimCheck GrowingBlocks(int most) => RetiredChecks.Judging<Start>(c =>
    {
        var theta = Over(c.Quarters, 4);
        long shifts = (long)(512 / theta / theta).PowerOfTwo();

        // The interval of h places starts at S, and the blocks of its level are N·Δ long and Δ apart.
        long length = shifts + c.Beyond;
        long shift = (long)(theta * (int)length / 64).PowerOfTwo();
        long blockSize = shifts * shift;

        // The two blocks meet at the first multiple of Δ past the interval, which grows to the end of the second.
        long boundary = (c.S + length + shift) / shift * shift;
        long grown = boundary + blockSize - c.S;

        // Outside the shadow a share θ/4 of the grown interval survives, and at worst all before the boundary does.
        long survivors = (c.Quarters * grown / 16) - (boundary - c.S);

        // With θ = Quarters/4, these say that h′ ≤ most·h/θ, that h′ ≥ 8h/θ, and that a share θ/8 survives.
        var shortEnough = Bound.AtMost(grown * c.Quarters, 4 * most * length);
        bool longEnough = grown * c.Quarters >= 32 * length;
        bool enoughSurvive = 32 * survivors >= c.Quarters * blockSize;
        bool firstBlockHoldsIt = boundary - blockSize <= c.S;
        return shortEnough.And(firstBlockHoldsIt && longEnough && enoughSurvive);
    });

    /// <summary>
    /// The smallest neighbouring blocks around s and t on 256 places: their size, and the room to their boundary.
    /// </summary>
    public static ClaimCheck MeetingBlocks(int quarters) => RetiredChecks.Judging<Ends>(c =>
    {
        var (size, room) = ShiftedExpanders.Rows(256, c.Shifts)
            .SelectMany(row => Range(1, 256 / row.Size).Select(k => (row.Size, Boundary: row.Start + (k * row.Size))))
            .Where(at => at.Boundary - at.Size <= c.S && c.S < at.Boundary)
            .Where(at => at.Boundary <= c.T && c.T < at.Boundary + at.Size)
            .Select(at => (at.Size, Room: Math.Min(at.Boundary - c.S, c.T - at.Boundary + 1)))
            .DefaultIfEmpty()
            .MinBy(at => (at.Size, -at.Room));
        int roomNeeded = (quarters * size / 4) - (size / c.Shifts);
        int span = c.T - c.S + 1;
        return Bound.AtMost(roomNeeded, room).And(size > 0 && size <= 2 * span);
    });

    /// <summary>The loss on a sparse H_θ, wherever the places outside the shadow have paths.</summary>
    public static ClaimCheck GivenPaths(int overTheta) => RetiredChecks.Judging<ShadowCase>(
        c => Bound.AtMost(overTheta * Sparse(c.N).Loss(c.Failed), c.Failures),
        hypothesis: c => Sparse(c.N) is var graph && graph.Connects(graph.Everyone & ~c.Shadow(), c.Failed));

    private static WordGraph Sparse(int n)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(n, 64);
        var options = new BuildOptions { Shifts = 2, Degree = 1, Band = 3 };
        return new(Construction.Named("h-theta").Build(PointSet.Line(n), options).Network);
    }

    private readonly record struct Start(int Quarters, int Beyond, int S);

    private sealed record Ends(int Shifts, int S, int T);
}
