namespace SpannerVerify.Adversary.Networks;

/// <summary>
/// Simulated annealing on sets of one size. Most moves recover one unit and fail the best of a few candidates. Now and
/// then a move fails a whole cut, and recovers the units that are missed least, since single swaps would have to cross
/// a deep valley to get there. A swap costs a few evaluations, and a cut a few for each failure.
/// </summary>
internal sealed class Annealing(FailureSet set, Gains gains, SeededRandom random, Action<int, CancellationToken> cut)
{
    private const int Candidates = 6;
    private const int MovesPerCut = 25;
    private const int MostTrimTries = 32;

    /// <summary>Moves on from the set as it is, and reports each score that beats all before it.</summary>
    /// <param name="moves">How many moves to try.</param>
    /// <param name="heat">The part of an average failure's worth that a move may give up at first.</param>
    /// <param name="report">Called while the set is the one that has this score.</param>
    /// <param name="stop">May leave a set of another size.</param>
    public void Anneal(int moves, double heat, Action<Score> report, CancellationToken stop)
    {
        if (stop.IsCancellationRequested)
            return;
        var score = set.Measure();
        var best = score;
        report(score);
        double hottest = heat * Math.Max(1, score.Guide) / set.Count;
        for (int move = 0; move < moves && !stop.IsCancellationRequested; move++)
        {
            double temperature = hottest * (1 - ((double)move / moves));
            double leastAccepted = score.Guide - (temperature * random.Exponential());
            bool cuts = set.Count > 1 && random.Below(MovesPerCut) == 0;
            score = (cuts ? Cut(leastAccepted, stop) : Swap(score, leastAccepted, stop)) ?? score;
            if (score.Guide <= best.Guide || stop.IsCancellationRequested)
                continue;
            best = score;
            report(score);
        }
    }

    /// <summary>Fails a cut of up to that many units in place of as many others.</summary>
    public void Kick(int most, CancellationToken stop)
    {
        List<int> old = [.. set.Units];
        cut(most, stop);
        Trim(old.Count, old, stop);
    }

    /// <summary>
    /// Fails the units of another set too, and recovers as many. Damage in different places adds up, so this tends to
    /// keep the better parts of both.
    /// </summary>
    public void Merge(int[] other, CancellationToken stop)
    {
        int size = set.Count;
        if (set.Load([.. set.Units.Union(other)], stop))
            Trim(size, [.. set.Units], stop);
    }

    /// <summary>Recovers the spare units that are missed least, one at a time, until that many have failed.</summary>
    private void Trim(int size, List<int> spares, CancellationToken stop)
    {
        while (set.Count > size && !stop.IsCancellationRequested)
        {
            int first = random.Below(spares.Count);
            int spare = spares.Skip(first).Concat(spares.Take(first))
                .Take(MostTrimTries)
                .MaxBy(unit => stop.IsCancellationRequested ? 0 : set.MeasureToggled(unit).Guide);
            spares.Remove(spare);
            set.Remove(spare);
        }
    }

    private Score? Cut(double leastAccepted, CancellationToken stop)
    {
        int[] before = [.. set.Units];
        Kick(2 + random.Skewed(set.Count - 1), stop);
        var after = set.Measure();
        if (after.Guide >= leastAccepted)
            return after;
        set.Load(before, stop);
        return null;
    }

    private Score? Swap(Score score, double leastAccepted, CancellationToken stop)
    {
        int dropped = gains.Worse(set.Units[random.Below(set.Count)], set.Units[random.Below(set.Count)]);
        set.Remove(dropped);
        double without = set.Measure().Guide;
        gains.Note(dropped, score.Guide - without);
        (int Unit, Score? Score) best = (dropped, null);
        for (int i = 0; i < Candidates && !(best.Score?.Guide > score.Guide) && !stop.IsCancellationRequested; i++)
        {
            int unit = gains.Candidate(dropped);
            if (unit == dropped || set.Has(unit))
                continue;
            var with = set.MeasureToggled(unit);
            gains.Note(unit, with.Guide - without);
            if (with.Guide >= (best.Score?.Guide ?? leastAccepted))
                best = (unit, with);
        }

        set.Add(best.Unit);
        return best.Score;
    }
}
