using SpannerVerify.Checker.Claims.Checks;
using SpannerVerify.Checker.Claims.Paper;
using SpannerVerify.Checker.Claims.Transcription;
using SpannerVerify.Constructions.Proofs;

namespace SpannerVerify.Checker.Claims.Paths;

/// <summary>
/// Checks the paths of Lemmas 3.9 and 3.10 (link 3 of <see cref="Links"/>) by following the library's growing
/// intervals, over the blocks that the real H_θ joins. The library only proposes the steps. Each is checked here to
/// extend the interval by a neighbouring block, and a <see cref="ContractWalk"/> counts the survivors that it reaches.
/// No edge is looked at, so a step costs the same whatever the size of its blocks.
/// </summary>
internal sealed class IntervalPaths(ContractWalk walk, IntervalWalk intervals)
{
    private readonly Rational share = intervals.Theta / 32;

    /// <summary>
    /// Lemma 3.9 from its bare hypothesis, that a share θ/32 of an interval is reached. It holds when the grown
    /// interval has that share too, and is from 8/θ to <paramref name="most"/>/θ times as long.
    /// </summary>
    public Bound Grow(Block interval, int most)
    {
        if (intervals.Grow(interval) is not { } step || step.Grown.End > intervals.Places)
            return Bound.Nothing;
        int reached = Step(Plain.Share(share, interval.Size), interval, step);
        var scaledLength = intervals.Theta * step.Grown.Size;
        if (scaledLength < 8 * (Rational)interval.Size || scaledLength > most * (Rational)interval.Size)
        {
            throw new Violation(
                $"the interval {interval} grows to {step.Grown}, which is not from 8/θ to {most}/θ times as long");
        }

        return Bound.AtMostExactly(share * step.Grown.Size, reached).MattersIf(walk.Failures(step.To) > 0);
    }

    /// <summary>
    /// Lemma 3.10. It holds when every interval has a share θ/32 reached, and the halves meet within 2 log n hops.
    /// </summary>
    public Bound Follow(int left, int right)
    {
        if (right - left <= walk.Band)
            return Bound.Nothing;
        if (intervals.Between(left, right) is not var (fromLeft, fromRight))
            throw new Violation($"no two neighbouring blocks hold {left} and {right}");
        bool startAtTheEnds = fromLeft.First.Start == left && fromRight.First.End == right + 1;
        if (!startAtTheEnds || fromLeft.Meeting.End != fromRight.Meeting.Start)
            throw new Violation($"the intervals do not lead from {left} to {right}");
        var (reachedLeft, boundLeft) = Ascend(fromLeft, room: fromLeft.Meeting.End - left);
        var (reachedRight, boundRight) = Ascend(fromRight, room: right + 1 - fromRight.Meeting.Start);
        walk.Meet(reachedLeft, fromLeft.Meeting, reachedRight, fromRight.Meeting);

        // One band edge at each end, one edge for each step, and one across.
        int hops = fromLeft.Steps.Count + fromRight.Steps.Count + 3;
        return boundLeft.Gather(boundRight).And(hops <= 2 * int.Log2(intervals.Places));
    }

    private (int Reached, Bound Bound) Ascend(HalfWalk half, int room)
    {
        if (half.First.Size - 1 > walk.Band)
        {
            throw new Violation(
                $"the band of width {walk.Band} does not reach across the first interval, {half.First}");
        }

        var interval = half.First;
        int reached = walk.Survivors(interval);
        var bound = Bound.Nothing;
        foreach (var step in half.Steps)
        {
            reached = Step(reached, interval, step);
            interval = step.Grown;
            var keepsItsShare = Bound.AtMostExactly(share * interval.Size, reached);
            bound = bound.Gather(keepsItsShare.MattersIf(walk.Failures(step.To) > 0));
        }

        if (!half.Meeting.Holds(interval))
            throw new Violation($"the interval {interval} outgrows the block {half.Meeting}");

        // On a line this short the counts would often do with fewer steps, so the proof is held to its own rule and
        // share.
        if (64 * (Rational)interval.Size <= intervals.Theta * room)
        {
            throw new Violation(
                $"the interval {interval} stops growing, though one more step fits in the block {half.Meeting}");
        }

        return (Math.Min(reached, Plain.Share(share, interval.Size)), bound);
    }

    private int Step(int reached, Block interval, Growth step)
    {
        bool rightwards = step.To.Start == step.From.End
            && step.Grown.Start == interval.Start
            && step.Grown.End == step.To.End;
        bool leftwards = step.To.End == step.From.Start
            && step.Grown.End == interval.End
            && step.Grown.Start == step.To.Start;
        if (!step.From.Holds(interval) || !(rightwards || leftwards))
        {
            throw new Violation(
                $"the blocks {step.From} and {step.To} do not grow the interval {interval} to {step.Grown}");
        }

        return reached + walk.Cross(reached, step.From, step.To);
    }
}
