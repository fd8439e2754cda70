namespace SpannerVerify.Adversary.Networks;

/// <summary>
/// Remembers how much each unit added to the loss when it was tried, and so which units are worth trying again. A gain
/// depends on what else has failed, so a high one is believed at once and forgotten slowly.
/// </summary>
internal sealed class Gains(FailureSet set, SeededRandom random)
{
    private const double Memory = 0.7;

    private readonly UnitIndex index = set.Index;
    private readonly double[] gains = new double[set.Index.Parts.Length];
    private readonly int[] ranking = [.. Enumerable.Range(0, set.Index.Parts.Length)];
    private int notesSinceRanking;

    public int Better(int unit, int other) => gains[unit] >= gains[other] ? unit : other;

    public int Worse(int unit, int other) => gains[unit] < gains[other] ? unit : other;

    public void Note(int unit, double gain)
    {
        gains[unit] = Math.Max(gain, (Memory * gains[unit]) + ((1 - Memory) * gain));
        notesSinceRanking++;
    }

    /// <summary>All the units, the most promising first.</summary>
    public int[] Rank()
    {
        random.Shuffle(ranking);
        Array.Sort(Array.ConvertAll(ranking, unit => -gains[unit]), ranking);
        notesSinceRanking = 0;
        return ranking;
    }

    /// <summary>A promising unit, one near the unit that it would replace or near a failed one, or any.</summary>
    public int Candidate(int replaced)
    {
        if (notesSinceRanking > 50 + (ranking.Length / 4))
            Rank();
        int other = set.Count == 0 ? replaced : set.Units[random.Below(set.Count)];
        return random.Below(10) switch
        {
            < 5 => ranking[Math.Min(ranking.Length - 1, (set.Count / 2) + random.Skewed(ranking.Length, set.Count))],
            < 7 => Better(Near(replaced), Near(replaced)),
            < 9 => Better(Near(other), Near(other)),
            _ => random.Below(ranking.Length),
        };
    }

    /// <summary>A unit that holds a vertex or a link one or two steps from this one.</summary>
    public int Near(int unit)
    {
        if (index.Parts[unit] is not [_, ..] parts)
            return unit;
        var ends = index.Ends(parts[random.Below(parts.Length)]);
        int v = random.Below(2) == 0 ? ends.U : ends.V;
        int link = v;
        var graph = index.Intact;
        for (int step = random.Below(2); step < 2 && graph.Degree(v) > 0; step++)
        {
            int arc = ShortArc(graph.Lengths(v));
            (v, link) = (graph.Neighbours(v)[arc], index.LinkPart(graph.Links(v)[arc]));
        }

        int[] ofVertex = index.Holders(v);
        int[] ofLink = index.Holders(link);
        int choice = random.Below(ofVertex.Length + ofLink.Length);
        return choice < ofVertex.Length ? ofVertex[choice]
            : ofLink.Length > 0 ? ofLink[choice - ofVertex.Length]
            : unit;
    }

    /// <summary>A random arc. Among many it is one of the shorter, since in a spanner the rest lead far away.</summary>
    private int ShortArc(ReadOnlySpan<double> lengths)
    {
        int shortest = random.Below(lengths.Length);
        for (int draw = 0; draw < lengths.Length / 8; draw++)
        {
            int arc = random.Below(lengths.Length);
            shortest = lengths[arc] < lengths[shortest] ? arc : shortest;
        }

        return shortest;
    }
}
