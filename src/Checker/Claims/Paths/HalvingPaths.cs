using SpannerVerify.Checker.Claims.Checks;
using SpannerVerify.Constructions.Proofs;

namespace SpannerVerify.Checker.Claims.Paths;

/// <summary>
/// Follows the library's halving walk with no graph. Each step must be one that the window property covers, and is
/// credited only with the least that the property promises.
/// </summary>
internal static class HalvingPaths
{
    /// <param name="failed">The failures, by place.</param>
    /// <param name="delta">The share that must be reached before a window is crossed.</param>
    /// <param name="lost">The share of a window that may survive unreached.</param>
    /// <param name="left">One end, outside the shadow.</param>
    /// <param name="right">The other.</param>
    public static Bound Follow(bool[] failed, Rational delta, Rational lost, int left, int right)
    {
        var (fromLeft, fromRight) = HalvingWalk.Between(left, right);
        bool isShaped = fromLeft[0] == new Block(left, 1) && fromLeft.All(interval => interval.Start == left)
            && fromRight[0] == new Block(right, 1) && fromRight.All(interval => interval.End == right + 1)
            && fromLeft[^1].End == fromRight[^1].Start && Math.Abs(fromLeft[^1].Size - fromRight[^1].Size) <= 1;
        if (!isShaped)
            throw new Violation($"the walks from {left} and {right} do not grow into two halves");
        return Climb(fromLeft).And(Climb(fromRight)).MattersIf(fromLeft.Count > 2);

        Bound Climb(List<Block> intervals)
        {
            var bound = Bound.That(true);
            int reached = 1;
            foreach (var (last, next) in intervals.Zip(intervals.Skip(1)))
            {
                int window = next.Size - last.Size;
                if (Math.Abs(window - last.Size) > 1)
                    throw new Violation($"the step from {last} to {next} is not between windows of like length");
                int unreached = (int)(lost.Numerator * window / lost.Denominator);
                reached += Math.Max(0, Survivors(next) - Survivors(last) - unreached);
                bound = bound.And(Bound.AtMostExactly(delta * next.Size, reached)).And(reached > delta * next.Size);
            }

            return bound;
        }

        int Survivors(Block interval) => failed.AsSpan(interval.Start, interval.Size).Count(false);
    }
}
