using SpannerVerify.Constructions.Core;

namespace SpannerVerify.Adversary.Outages;

/// <summary>
/// Simulated annealing on sets of one size. Most moves recover one unit and fail the best of a few candidates. Now and
/// then a move fails a whole cut, and recovers the units that are missed least, since single swaps would have to cross
/// a deep valley to get there. A swap costs a few evaluations, and a cut a few for each failure.
/// </summary>
internal sealed class SwapSearch(FailureSet set, Gains gains, SeededRandom random, Action<int, CancellationToken> cut)
{
    private const int Candidates = 6;
    private const int MovesPerCut = 40;
    private const int MostEvictionTries = 16;

    /// <summary>Moves on from the set as it is, and reports each score that beats all before it.</summary>
    public void Anneal(int moves, Action<Score> report, CancellationToken stop)
    {
        var score = set.Measure();
        var best = score;
        report(score);

        // A move may give up some part of what an average failure is worth.
        double heat = Math.Max(1, score.Guide) / set.Count * 0.005 * Math.Pow(40, random.Fraction());
        for (int move = 0; move < moves && !stop.IsCancellationRequested; move++)
        {
            double temperature = heat * (1 - ((double)move / moves));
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
        int size = old.Count;
        cut(most, stop);
        while (set.Count > size && !stop.IsCancellationRequested)
        {
            int first = random.Below(old.Count);
            int spare = old.Skip(first).Concat(old.Take(first))
                .Take(MostEvictionTries)
                .MaxBy(unit => stop.IsCancellationRequested ? 0 : set.MeasureToggled(unit).Guide);
            old.Remove(spare);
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
        int dropped = set.Units[random.Below(set.Count)];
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
