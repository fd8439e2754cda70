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

    /// <summary>For each link, a scenario that would raise the curve without it.</summary>
    public Dictionary<int, Scenario> Reasons { get; } = [];

    /// <summary>The best order so far. It lists only the first links if the search was stopped.</summary>
    public int[] Beginning { get; private set; } = [];

    /// <summary>The worst known scenarios after each of those, from none on.</summary>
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
            int raised = Enumerable.Range(0, with.Curve.Length).FirstOrDefault(k => without.Curve[k] > with.Curve[k], -1);
            if (raised < 0 && (shop.Surveyor.IsSure(without.Links) || !with.Beats(without)))
                shop.Best = without;
            else if (raised >= 0 && shop.Surveyor.IsSure(with.Links))
                Reasons[link] = without.Worst[raised]!.Scenario;
        }
    }

    /// <summary>Searches with a narrow beam, and then with a wider one as long as there is more to find.</summary>
    public void Arrange(double until)
    {
        for (int width = 1; ;)
        {
            double start = shop.Pace.Used;
            int known = shop.Known.Count;
            var order = Search(width, until);
            (Beginning, Worst) = (order.Last.Links, order.Worst);
            double costPerWidth = (shop.Pace.Used - start) / width;

            // The order may have leaned on scenarios that are not the worst on the way.
            var prefix = shop.Known.Assess([], earlier: null);
            for (int count = 1; count < Beginning.Length && shop.Pace.Used < until && !shop.Known.AreAll; count++)
                prefix = shop.Surveyor.Review(shop.Known.Assess(Beginning[..count], prefix));
            int affordable = (int)Math.Min(MostWidth, 0.8 * (until - shop.Pace.Used) / (costPerWidth + 1e-9));
            if (affordable < 1 || (affordable <= width && shop.Known.Count == known))
                return;
            width = affordable;
        }
    }

    private Order Search(int width, double until)
    {
        int[] links = shop.Best.Links;
        var empty = shop.Known.Assess([], earlier: null);
        Order[] beam = [new Order(empty, new double[empty.Heights.Length], [WorstOf(empty)])];
        var byCurves = Comparer<Order>.Create((one, other) => one.Sums.AsSpan().SequenceCompareTo(other.Sums));
        for (int length = 0; length < links.Length; length++)
        {
            // When late, it takes the links as they come.
            bool isLate = shop.Pace.Used > until;
            var trials = beam.Take(isLate ? 1 : width).SelectMany(order => links.Except(order.Last.Links)
                .Take(isLate ? 1 : links.Length)
                .Select(link => (From: order, To: Then(order, [.. order.Last.Links, link], order.Last, LooksPerTrial))));
            var first = beam[0].Last;
            var kept = trials.OrderBy(trial => trial.To, byCurves)
                .ThenBy(trial => trial.To.Last.StrainOver(first, squarings: 3))
                .DistinctBy(trial => string.Join(' ', trial.To.Last.Links.Order()))
                .Take(width);
            beam = [.. kept.Select(trial => Then(trial.From, trial.To.Last.Links, trial.To.Last)).Order(byCurves)];
            if (width == 1 && length >= Beginning.Length)
                (Beginning, Worst) = (beam[0].Last.Links, beam[0].Worst);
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
