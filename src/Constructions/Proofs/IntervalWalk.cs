using SpannerVerify.Constructions.Parts;

namespace SpannerVerify.Constructions.Proofs;

/// <summary>One step of Lemma 3.9: the expander from a block that holds an interval to the next block along.</summary>
/// <param name="From">Holds the interval before the step.</param>
/// <param name="To">Its neighbour, away from the interval's fixed end.</param>
/// <param name="Grown">The interval after the step, which reaches to the far side of <paramref name="To"/>.</param>
internal readonly record struct Growth(Block From, Block To, Block Grown)
{
    public Growth Mirrored => new(From.Mirrored, To.Mirrored, Grown.Mirrored);
}

/// <summary>One half of the path of Lemma 3.10, from an end towards the middle.</summary>
/// <param name="First">The places next to the end, which the band reaches.</param>
/// <param name="Steps">How that interval grows.</param>
/// <param name="Meeting">
/// The block that holds every one of the intervals, and whose expander joins the two halves.
/// </param>
internal sealed record HalfWalk(Block First, IReadOnlyList<Growth> Steps, Block Meeting)
{
    public HalfWalk Mirrored => new(First.Mirrored, [.. Steps.Select(step => step.Mirrored)], Meeting.Mirrored);
}

/// <summary>
/// Finds the path of Lemma 3.10 through the shifted blocks of H_θ. It takes the smallest neighbouring blocks that hold
/// the two ends, and inside each grows an interval from the end by Lemma 3.9. Every step at least doubles the interval,
/// so there are O(log n) steps.
/// </summary>
/// <param name="Places">The length of the line, n.</param>
/// <param name="Shifts">N, a power of two. Blocks of a size start at every multiple of that size over N.</param>
/// <param name="Band">The width of the band.</param>
/// <param name="Theta">θ, at most 1.</param>
internal sealed record IntervalWalk(int Places, int Shifts, int Band, Rational Theta)
{
    /// <summary>
    /// The two halves, for a left place below the right. Null when the graph has no blocks around them.
    /// </summary>
    public (HalfWalk FromLeft, HalfWalk FromRight)? Between(int left, int right)
    {
        int middle = (left + right + 1) / 2;
        foreach (int size in Blocks.Sizes(Shifts, Places))
        {
            int shift = size / Shifts;
            int boundary = (middle + (shift / 2)) / shift * shift;
            var before = new Block(boundary - size, size);
            var after = new Block(boundary, size);
            if (before.Holds(new Block(left, 1)) && after.Holds(new Block(right, 1)))
                return (Rightwards(left, before), Rightwards(-1 - right, after.Mirrored).Mirrored);
        }

        return null;
    }

    /// <summary>
    /// The step that grows an interval to the right. Null when it needs a larger block than the graph has.
    /// </summary>
    public Growth? Grow(Block interval)
    {
        // The printed N makes the first size hold the interval. With the few shifts of a tuned graph it may take a
        // larger.
        long printedShift = (long)(Theta * interval.Size / 64).PowerOfTwo();
        for (long size = Shifts * printedShift; size < Places; size *= 2)
        {
            int shift = (int)size / Shifts;
            int boundary = (interval.End + shift) & -shift;
            var from = new Block(boundary - (int)size, (int)size);
            var to = new Block(boundary, (int)size);
            if (from.Holds(interval))
                return new Growth(from, to, interval with { Size = to.End - interval.Start });
        }

        return null;
    }

    private HalfWalk Rightwards(int end, Block meeting)
    {
        int withinBand = (int)Math.Min(Shifts, Band + 1L);
        var first = new Block(end, Math.Min(withinBand, meeting.End - end));
        List<Growth> steps = [];
        var next = Grow(first);
        while (next is { } step && meeting.Holds(step.Grown))
        {
            steps.Add(step);
            next = Grow(step.Grown);
        }

        return new HalfWalk(first, steps, meeting);
    }
}
