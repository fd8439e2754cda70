using SpannerVerify.Designer.Core;

namespace SpannerVerify.Designer.Budgets;

/// <summary>
/// Drops the links that gain nothing, and puts the rest in order. A planner may stop anywhere, so an order is judged by
/// the sum of the curves after all its steps. A beam search keeps the best few beginnings of each length, one for each
/// set of links. That is exact for up to five links, and takes O(M²) assessments for M.
/// </summary>
internal sealed class BuildOrder(Workshop shop)
{
    private const int MostWidth = 10;
    private const int LooksPerTrial = 24;
    private const int TriesWhenBehind = 4;

    // An order that is nearly done may take this share more.
    private const double Grace = 0.04;

    private static readonly Comparer<Order> ByCurves =
        Comparer<Order>.Create((one, other) => one.Sums.AsSpan().SequenceCompareTo(other.Sums));

    /// <summary>For each link, a scenario that would raise the curve without it.</summary>
    public Dictionary<int, Scenario> Reasons { get; } = [];

    /// <summary>The best order so far. It is empty if the search was stopped before it.</summary>
    public int[] Links { get; private set; } = [];

    /// <summary>The worst known scenarios after each of the first steps, from step 0 on.</summary>
    public List<Scenario?[]> Worst { get; private set; } = [];

    /// <summary>A link goes only where the checker agrees, or where it helps no known scenario at all.</summary>
    public void DropIdleLinks(double until)
    {
        foreach (int link in Enumerable.Reverse(shop.Best.Links).TakeWhile(_ => shop.Pace.Used < until))
        {
            var without = shop.Known.Assess(Array.FindAll(shop.Best.Links, other => other != link), earlier: null);
            if (without.CompareCurve(shop.Best) <= 0)
                without = shop.Surveyor.Review(without);
            var with = shop.Best = shop.Known.Assess(shop.Best.Links, shop.Best);
            var sizes = Enumerable.Range(0, with.Curve.Length);
            int raised = sizes.FirstOrDefault(k => without.Curve[k] > with.Curve[k], -1);
            if (raised < 0 && (shop.Surveyor.IsSure(without.Links) || !with.Beats(without)))
                shop.Best = without;
            else if (raised >= 0 && shop.Surveyor.IsSure(with.Links))
                Reasons[link] = without.Worst[raised]!.Scenario;
        }
    }

    /// <summary>Searches with a narrow beam, and then with a wider one as long as there is more to find.</summary>
    public void Arrange(double until)
    {
        // The links came roughly in the order of their gains, which is the order to beat.
        Links = shop.Best.Links;
        for (int width = 1; ;)
        {
            double start = shop.Pace.Used;
            int known = shop.Known.Count;
            var old = AsItIs(Math.Max(until, start) + Grace);
            Worst = old.Worst;
            if (Search(width, until) is not { } order)
                return;
            if (ByCurves.Compare(order, old) <= 0)
                (Links, Worst) = (order.Last.Links, order.Worst);
            double costPerWidth = (shop.Pace.Used - start) / width;

            // The order may have leaned on scenarios that are not the worst on the way.
            var prefix = shop.Known.Assess([], earlier: null);
            for (int count = 1; count < Links.Length && shop.Pace.Used < until && !shop.Known.AreAll; count++)
                prefix = shop.Surveyor.Review(shop.Known.Assess(Links[..count], prefix));
            int affordable = (int)Math.Min(MostWidth, 0.8 * (until - shop.Pace.Used) / (costPerWidth + 1e-9));
            if (affordable < 1 || (affordable <= width && shop.Known.Count == known))
                return;
            width = affordable;
        }
    }

    /// <summary>Drops the last steps if they gain nothing, in case there was no time to try each link.</summary>
    public void DropIdleEnd(double until)
    {
        var prefix = shop.Known.Assess([], earlier: null);
        shop.Best = shop.Known.Assess(shop.Best.Links, shop.Best);
        for (int count = 0; count < Links.Length && shop.Pace.Used < until; count++)
        {
            prefix = shop.Known.Assess(Links[..count], prefix);
            if (prefix.CompareCurve(shop.Best) > 0)
                continue;
            prefix = shop.Surveyor.Review(prefix);
            shop.Best = shop.Known.Assess(shop.Best.Links, shop.Best);
            if (!shop.Surveyor.IsSure(prefix.Links))
                return;
            if (prefix.CompareCurve(shop.Best) <= 0)
                (shop.Best, Links) = (prefix, prefix.Links);
        }
    }

    /// <summary>The present order, as far as it gets.</summary>
    private Order AsItIs(double until)
    {
        var order = Empty();
        for (int count = 1; count <= Links.Length && shop.Pace.Used < until; count++)
            order = Then(order, Links[..count], order.Last);
        return order;
    }

    private Order Empty()
    {
        var outlook = shop.Known.Assess([], earlier: null);
        return new Order(outlook, new double[outlook.Heights.Length], [WorstOf(outlook)]);
    }

    /// <summary>Null if it did not end in time.</summary>
    private Order? Search(int width, double until)
    {
        int[] links = Links;
        Order[] beam = [Empty()];
        double start = shop.Pace.Used;
        for (int length = 0; length < links.Length; length++)
        {
            if (shop.Pace.Used > until + Grace)
                return null;

            // The trials left fall as the square of the links left. When behind, it tries those that did best before.
            double toGo = Outlook.Raised(1 - ((length + 1.0) / links.Length), squarings: 1);
            bool isBehind = shop.Pace.Used > until - ((until - start) * toGo);
            int tries = isBehind ? TriesWhenBehind : links.Length;
            var first = beam[0].Last;
            var trials = (
                from order in beam.Take(isBehind ? 1 : width)
                from link in links.Except(order.Last.Links).Take(tries)
                select (From: order, To: Then(order, [.. order.Last.Links, link], order.Last, LooksPerTrial)))
                .OrderBy(trial => trial.To, ByCurves)
                .ThenBy(trial => trial.To.Last.StrainOver(first, squarings: 3))
                .ToList();
            int[] ranked = [.. trials.Select(trial => trial.To.Last.Links[^1]).Distinct()];
            links = [.. ranked[..((ranked.Length + 1) / 2)].Union(links.Except(ranked)).Union(ranked)];
            var kept = trials.DistinctBy(trial => string.Join(' ', trial.To.Last.Links.Order())).Take(width);
            beam = [.. kept.Select(trial => Then(trial.From, trial.To.Last.Links, trial.To.Last)).Order(ByCurves)];
        }

        return beam[0];
    }

    private static Scenario?[] WorstOf(Outlook outlook) => Array.ConvertAll(outlook.Worst, worst => worst?.Scenario);

    private Order Then(Order order, int[] links, Outlook earlier, int looks = int.MaxValue)
    {
        var outlook = shop.Known.Assess(links, earlier, looks);
        double[] sums = [.. order.Sums.Zip(outlook.Heights, (sum, height) => sum + height)];
        return new Order(outlook, sums, [.. order.Worst, WorstOf(outlook)]);
    }

    private sealed record Order(Outlook Last, double[] Sums, List<Scenario?[]> Worst);
}
