using SpannerVerify.Designer.Model;

namespace SpannerVerify.Designer.Plans;

/// <summary>
/// Drops the links that gain nothing, and puts the rest in order. The user may stop building at any step, so an order
/// is judged by the sum of the curves after all its steps. A beam search keeps the best few prefixes of each length,
/// one for each set of links. That is exact for up to five links, and takes O(M²) assessments for M.
/// </summary>
internal sealed class BuildOrder(Schedule schedule, ScenarioPool pool)
{
    private const int MostWidth = 10;
    private const int LooksPerTrial = 24;
    private const int TriesWhenBehind = 4;

    // An order that is nearly done may overrun by this share of the whole limit.
    private const double Grace = 0.04;

    private static readonly Comparer<Order> ByCurves =
        Comparer<Order>.Create((one, other) => one.Sums.AsSpan().SequenceCompareTo(other.Sums));

    /// <summary>For each link, a scenario that would raise the curve without it.</summary>
    public Dictionary<int, Scenario> Reasons { get; } = [];

    /// <summary>The best order so far. It is empty if the search was stopped before it.</summary>
    public int[] Links { get; private set; } = [];

    /// <summary>The worst known scenarios after each of the first steps, from step 0 on.</summary>
    public List<Scenario?[]> Worst { get; private set; } = [];

    /// <summary>Drops each link that the checker shows to gain nothing, or that helps no known scenario.</summary>
    public void DropIdleLinks(double until)
    {
        foreach (int link in Enumerable.Reverse(pool.Best.Links).TakeWhile(_ => schedule.Used < until))
        {
            var without = pool.Assess(Array.FindAll(pool.Best.Links, other => other != link));
            if (without.CompareCurve(pool.Best) <= 0)
                without = pool.Review(without);
            var with = pool.Best = pool.Reassess(pool.Best);
            var sizes = Enumerable.Range(0, with.Curve.Length);
            int raised = sizes.FirstOrDefault(k => without.Curve[k] > with.Curve[k], -1);
            if (raised < 0 && (pool.IsSure(without.Links) || !with.Beats(without)))
                pool.Best = without;
            else if (raised >= 0 && pool.IsSure(with.Links))
                Reasons[link] = without.Worst[raised]!.Scenario;
        }
    }

    /// <summary>Searches with a narrow beam, and then with a wider one as long as there is more to find.</summary>
    public void Arrange(double until)
    {
        // The links came roughly in the order of their gains, which is the order to beat.
        Links = pool.Best.Links;
        for (int width = 1; ;)
        {
            double start = schedule.Used;
            int known = pool.Count;
            var old = AsItIs(Math.Max(until, start) + Grace);
            Worst = old.Worst;
            if (Search(width, until) is not { } order)
                return;
            if (ByCurves.Compare(order, old) <= 0)
                (Links, Worst) = (order.Last.Links, order.Worst);
            double costPerWidth = (schedule.Used - start) / width;

            // The known scenarios may lack the worst ones of the early steps, so the checker reviews those.
            var prefix = pool.Assess([]);
            for (int count = 1; count < Links.Length && schedule.Used < until && !pool.AreAll; count++)
                prefix = pool.Review(pool.Assess(Links[..count], prefix));
            int affordable = (int)Math.Min(MostWidth, 0.8 * (until - schedule.Used) / (costPerWidth + 1e-9));
            if (affordable < 1 || (affordable <= width && pool.Count == known))
                return;
            width = affordable;
        }
    }

    /// <summary>Drops the last steps if they gain nothing, in case there was no time to try each link.</summary>
    public void DropIdleEnd(double until)
    {
        var prefix = pool.Assess([]);
        pool.Best = pool.Reassess(pool.Best);
        for (int count = 0; count < Links.Length && schedule.Used < until; count++)
        {
            prefix = pool.Assess(Links[..count], prefix);
            if (prefix.CompareCurve(pool.Best) > 0)
                continue;
            prefix = pool.Review(prefix);
            pool.Best = pool.Reassess(pool.Best);
            if (!pool.IsSure(prefix.Links))
                return;
            if (prefix.CompareCurve(pool.Best) <= 0)
                (pool.Best, Links) = (prefix, prefix.Links);
        }
    }

    /// <summary>Assesses the present order, for as many steps as there is time for.</summary>
    private Order AsItIs(double until)
    {
        var order = Empty();
        for (int count = 1; count <= Links.Length && schedule.Used < until; count++)
            order = Then(order, Links[..count], order.Last);
        return order;
    }

    private Order Empty()
    {
        var estimate = pool.Assess([]);
        return new Order(estimate, new double[estimate.SortedLosses.Length], [estimate.WorstScenarios]);
    }

    /// <summary>Null if it did not end in time.</summary>
    private Order? Search(int width, double until)
    {
        int[] links = Links;
        Order[] beam = [Empty()];
        double start = schedule.Used;
        for (int length = 0; length < links.Length; length++)
        {
            if (schedule.Used > until + Grace)
                return null;

            // The work to go is quadratic in the links to go. When behind time, it tries only the best few so far.
            double toGo = CurveEstimate.Raised(1 - ((length + 1.0) / links.Length), squarings: 1);
            bool isBehind = schedule.Used > until - ((until - start) * toGo);
            int tries = isBehind ? TriesWhenBehind : links.Length;
            var first = beam[0].Last;
            var trials = (
                from order in beam.Take(isBehind ? 1 : width)
                from link in links.Except(order.Last.Links).Take(tries)
                select (From: order, To: Then(order, [.. order.Last.Links, link], order.Last, LooksPerTrial)))
                .OrderBy(trial => trial.To, ByCurves)
                .ThenBy(trial => trial.To.Last.PenaltyOver(first, squarings: 3))
                .ToList();
            int[] ranked = [.. trials.Select(trial => trial.To.Last.Links[^1]).Distinct()];
            links = [.. ranked[..((ranked.Length + 1) / 2)].Union(links.Except(ranked)).Union(ranked)];
            var kept = trials.DistinctBy(trial => CandidateLinks.Key(trial.To.Last.Links)).Take(width);
            beam = [.. kept.Select(trial => Then(trial.From, trial.To.Last.Links, trial.To.Last)).Order(ByCurves)];
        }

        return beam[0];
    }

    private Order Then(Order order, int[] links, CurveEstimate earlier, int looks = int.MaxValue)
    {
        var estimate = pool.Assess(links, earlier, looks);
        double[] sums = [.. order.Sums.Zip(estimate.SortedLosses, (sum, loss) => sum + loss)];
        return new Order(estimate, sums, [.. order.Worst, estimate.WorstScenarios]);
    }

    private sealed record Order(CurveEstimate Last, double[] Sums, List<Scenario?[]> Worst);
}
