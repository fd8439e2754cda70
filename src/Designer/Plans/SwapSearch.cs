using SpannerVerify.Designer.Model;
using SpannerVerify.Designer.Searching;

namespace SpannerVerify.Designer.Plans;

/// <summary>
/// Chooses a plan's links greedily, and then again and again swaps a few of them for others. It steers by
/// the penalty of a <see cref="CurveEstimate"/>, because on a large network so many scenarios nearly tie that most
/// good links leave the curve as it was. It proves nothing about the best choice.
/// </summary>
internal sealed class SwapSearch(SearchContext context, ScenarioPool pool)
{
    private const int Voters = 48;
    private const int Trials = 10;
    private const int LooksPerTrial = 24;
    private const int MostTakenOut = 3;

    // A link may gain nothing until others join it.
    private const int MostIdleLinks = 3;
    private const int RoundsPerPower = 40;
    private const int IdleRoundsPerLinkAndVertex = 2;

    // The penalty uses the 8th, 16th or 32nd power. A lower one weighs more scenarios, a higher one the worst alone.
    private const int FewestSquarings = 3;
    private const int Powers = 3;

    private readonly CandidateLinks candidates = context.Candidates;
    private readonly Schedule schedule = context.Schedule;
    private readonly SeededRandom random = context.Random;
    private int squarings = FewestSquarings;

    /// <summary>Builds a first design, less carefully whenever it would not otherwise end by that share.</summary>
    public void Start(double until)
    {
        double start = schedule.Used;
        for (int idle = 0; pool.Best.Links.Length < candidates.MostLinks && idle < MostIdleLinks;)
        {
            // The first links matter most, and not all that are allowed may be needed.
            double due = 0.4 + (0.6 * pool.Best.Links.Length / candidates.MostLinks);
            bool isLate = schedule.Used > start + ((until - start) * due);

            // The fewer links are left, the more the very worst scenarios count.
            squarings = FewestSquarings + (int)((long)Powers * pool.Best.Links.Length / candidates.MostLinks);
            if (Extended(pool.Best, isLate ? 2 : Trials, near: []) is not { } next)
                break;
            idle = next.Beats(pool.Best) ? 0 : idle + 1;
            pool.Best = next;
            if (next.MeetsTarget || pool.CanReview)
                pool.Best = pool.Review(next);
        }

        pool.Best = pool.Review(pool.Best);
    }

    /// <summary>Swaps links until that share is used. Returns true if it ended sooner, for lack of gains.</summary>
    public bool Improve(double until)
    {
        var current = pool.Best;
        long links = Math.Min(candidates.MostLinks, current.Links.Length + 1);
        long mostIdle = IdleRoundsPerLinkAndVertex * links * candidates.Base.VertexCount;
        for (long round = 1, idle = 0; idle < mostIdle && schedule.Used < until && !pool.Best.MeetsTarget; round++)
        {
            var best = pool.Best;
            if (round % RoundsPerPower == 0)
            {
                squarings = FewestSquarings + random.Below(Powers);
                current = random.Below(4) == 0 ? pool.Reassess(best) : current;
            }

            var next = Swapped(current, until);
            int known = pool.Count;
            if (pool.CanReview)
                next = pool.Offer(next);
            if (pool.Count > known)
                current = pool.Reassess(current);

            // As in annealing, a slightly worse design is sometimes accepted, to escape a local minimum.
            if (next.PenaltyOver(current, squarings) <= 0.05 * random.Exponential())
                current = next;
            idle = pool.Best.CompareCurve(best) < 0 ? 0 : idle + 1;
        }

        bool isIdle = schedule.Used < until;
        pool.Offer(current);
        return isIdle;
    }

    private CurveEstimate Swapped(CurveEstimate estimate, double until)
    {
        int[] links = [.. estimate.Links];
        random.Shuffle(links);
        int count = Math.Min(links.Length, random.Below(2) == 0 ? 1 : random.Between(1, MostTakenOut));
        var next = pool.Assess([.. estimate.Links.Except(links[..count])]);
        for (int added = 0; added < count + MostIdleLinks && next.Links.Length < candidates.MostLinks; added++)
        {
            if (schedule.Used > until || Extended(next, Trials, near: links[..count]) is not { } longer)
                break;
            next = longer;
        }

        return next;
    }

    /// <summary>With the best of a few links, or null if none can be added or none is needed.</summary>
    private CurveEstimate? Extended(CurveEstimate estimate, int trials, int[] near)
    {
        if (estimate.MeetsTarget)
            return null;
        var spare = new SpareDegrees(candidates, estimate.Links);
        var built = estimate.Links.Select(candidates.Ends).ToHashSet();
        var promising = pool.Model.Promising(estimate.Links, Drawn(estimate), IsOpen, trials);
        var ends = promising.Concat(near.SelectMany(Shifted).Where(link => IsOpen(link.U, link.V)).Take(trials / 2));

        // Putting back what was just taken out would mostly lead nowhere.
        int[] links = [.. ends.Select(link => candidates.Number(link.U, link.V)).Distinct()];
        links = near.Length == 1 && links.Length > 1 ? [.. links.Except(near)] : links;
        CurveEstimate? best = null;
        foreach (int link in links)
        {
            var tried = pool.Assess([.. estimate.Links, link], estimate, LooksPerTrial);
            best = best is null || tried.PenaltyOver(best, squarings) < 0 ? tried : best;
        }

        return best is null ? null : pool.Reassess(best);

        bool IsOpen(int u, int v) => spare.CanJoin(u, v) && !built.Contains((Math.Min(u, v), Math.Max(u, v)));
    }

    /// <summary>
    /// Draws scenarios in proportion to their penalty. Some are drawn evenly, since the worst may be beyond help, and
    /// the next point of the curve counts too.
    /// </summary>
    private ScenarioLoss[] Drawn(CurveEstimate estimate)
    {
        ScenarioLoss[] open = [.. estimate.Losses.Where(known => known.Links.Length == estimate.Links.Length
            && known.Loss > context.Target.Allowed[known.Scenario.Size])];
        double[] sums = new double[open.Length];
        double total = 0;
        foreach (var (i, known) in open.Index())
            sums[i] = total += CurveEstimate.Raised((double)known.Loss / estimate.SortedLosses[0], squarings);
        return [.. Enumerable.Range(1, open.Length == 0 ? 0 : Voters).Select(voter => open[Draw(voter % 6 == 0)])];

        int Draw(bool isEven)
        {
            if (isEven)
                return random.Below(open.Length);
            int place = Array.BinarySearch(sums, total * random.Fraction());
            return Math.Min(place < 0 ? ~place : place, open.Length - 1);
        }
    }

    /// <summary>A few links made from this one by moving an end a few hops.</summary>
    private IEnumerable<(int U, int V)> Shifted(int link)
    {
        var (u, v) = candidates.Ends(link);
        var problem = candidates.Base;
        for (int attempt = 0; attempt < Trials; attempt++)
        {
            var (moved, kept) = attempt % 2 == 0 ? (u, v) : (v, u);
            for (int hops = random.Between(1, 3); hops > 0; hops--)
                moved = Neighbour(moved);
            yield return (moved, kept);
        }

        int Neighbour(int vertex)
        {
            if (problem.Line is { } line)
                return line.VertexAt[Math.Clamp(line.PlaceOf[vertex] + random.Between(-1, 1), 0, line.Count - 1)];
            var others = problem.Adjacency.Neighbours(vertex);
            return others.IsEmpty ? vertex : others[random.Below(others.Length)];
        }
    }
}
