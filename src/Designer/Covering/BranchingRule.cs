namespace SpannerVerify.Designer.Covering;

/// <summary>
/// Chooses the link to split on by reliability branching. It prefers the link for which both decisions raise the bound
/// most, by the product of the gains. A gain is tried out with a few pivots until the link has a record, its
/// pseudocost, and is estimated from that record afterwards.
/// </summary>
internal sealed class BranchingRule(double[] costs, Decision[] decisions, WorkingCuts cuts)
{
    private const double Integrality = 1e-6;
    private const int TrialsToTrust = 8;
    private const int PivotsPerTrial = 25;
    private const int TrialsWithoutGain = 6;

    private readonly DualSimplex trial = new(costs, decisions, cuts);
    private readonly Pseudocost[] records = new Pseudocost[costs.Length];

    /// <summary>A link with a fractional value, or −1 if there is none.</summary>
    public int Choose(DualSimplex solved, double cutoff, Budget budget)
    {
        double[] values = solved.Values;
        List<(double Score, int Link)> fractional = [];
        for (int link = 0; link < values.Length; link++)
        {
            if (decisions[link] == Decision.Open && values[link] is > Integrality and < 1 - Integrality)
                fractional.Add((Estimate(link, values[link]), link));
        }

        fractional.Sort((first, second) => second.Score.CompareTo(first.Score));
        double room = cutoff - solved.Objective;
        (double Score, int Link) best = (-1, -1);
        int idleTrials = 0;
        foreach (var (estimate, link) in fractional)
        {
            double score = estimate;
            if (records[link].Trials < TrialsToTrust && idleTrials < TrialsWithoutGain)
            {
                double without = Gain(link, Decision.Without);
                double with = Gain(link, Decision.With);
                records[link].Trials++;
                records[link].Without += without / values[link];
                records[link].With += with / (1 - values[link]);
                score = Product(without, with, link);
                idleTrials++;
            }

            if (!(score <= best.Score))
            {
                best = (score, link);
                idleTrials = 0;
            }
        }

        return best.Link;

        double Gain(int link, Decision decision)
        {
            trial.CopyFrom(solved);
            decisions[link] = decision;
            var status = trial.Solve(cutoff, PivotsPerTrial, budget);
            decisions[link] = Decision.Open;
            return status == SimplexStatus.Infeasible ? room : Math.Min(room, trial.Objective - solved.Objective);
        }
    }

    private double Estimate(int link, double value)
    {
        var (trials, without, with) = records[link];
        return trials == 0
            ? Product(costs[link] * value, costs[link] * (1 - value), link)
            : Product(without * value / trials, with * (1 - value) / trials, link);
    }

    /// <summary>The geometric mean, in which a gain of nothing does not wipe out the other.</summary>
    private double Product(double without, double with, int link)
    {
        double least = costs[link] * 1e-4;
        return Math.Sqrt(Math.Max(without, least)) * Math.Sqrt(Math.Max(with, least));
    }

    /// <summary>The gains of each decision for a unit of change in the link's value, summed over the trials.</summary>
    private record struct Pseudocost(int Trials, double Without, double With);
}
