namespace SpannerVerify.Designer.Budgets;

/// <summary>
/// Spends the budget greedily, and then again and again takes a few links out and spends what that frees. It steers by
/// the strain of an <see cref="Outlook"/>, because on a large network so many scenarios nearly tie that most good links
/// leave the curve as it was. It proves nothing about the best use of the budget.
/// </summary>
internal sealed class SwapSearch(Workshop shop)
{
    private const int Voters = 48;
    private const int Trials = 10;
    private const int LooksPerTrial = 24;
    private const int MostTakenOut = 3;

    // A link may gain nothing until others join it.
    private const int MostIdleLinks = 3;
    private const int RoundsPerSpell = 40;
    private const int IdleRoundsPerLinkAndVertex = 2;

    // The strain goes by the 8th, 16th or 32nd power. The lower sees more, and the higher is truer to the curve.
    private const int FewestSquarings = 3;
    private const int Powers = 3;

    private int squarings = FewestSquarings;

    /// <summary>Builds a first design, less carefully whenever it would not otherwise end by that share.</summary>
    public void Start(double until)
    {
        double start = shop.Pace.Used;
        for (int idle = 0; shop.Best.Links.Length < shop.MostLinks && idle < MostIdleLinks;)
        {
            // The first links matter most, and a large budget may never be needed.
            double due = 0.4 + (0.6 * shop.Best.Links.Length / shop.MostLinks);
            bool isLate = shop.Pace.Used > start + ((until - start) * due);

            // The fewer links are left, the more each must go to the very worst.
            squarings = FewestSquarings + (int)((long)Powers * shop.Best.Links.Length / shop.MostLinks);
            if (Extended(shop.Best, isLate ? 2 : Trials, near: []) is not { } next)
                break;
            idle = next.Beats(shop.Best) ? 0 : idle + 1;
            shop.Best = next;
            if (next.MeetsTarget || shop.CanReview)
                shop.Best = shop.Surveyor.Review(next);
        }

        shop.Best = shop.Surveyor.Review(shop.Best);
    }

    /// <summary>Goes on until that share is used, or until the curve has long stood still, which gives true.</summary>
    public bool Improve(double until)
    {
        var current = shop.Best;
        long links = Math.Min(shop.MostLinks, current.Links.Length + 1);
        long patience = IdleRoundsPerLinkAndVertex * links * shop.Candidates.Base.VertexCount;
        for (long round = 1, idle = 0; idle < patience && shop.Pace.Used < until && !shop.Best.MeetsTarget; round++)
        {
            var best = shop.Best;
            if (round % RoundsPerSpell == 0)
            {
                squarings = FewestSquarings + shop.Random.Below(Powers);
                current = shop.Random.Below(4) == 0 ? shop.Known.Assess(best.Links, best) : current;
            }

            var next = Swapped(current, until);
            int known = shop.Known.Count;
            if (shop.CanReview)
                next = shop.Offer(next);
            if (shop.Known.Count > known)
                current = shop.Known.Assess(current.Links, current);

            // A step up by a small part of one worst scenario's strain lets it leave a hollow.
            if (next.StrainOver(current, squarings) <= 0.05 * shop.Random.Exponential())
                current = next;
            idle = shop.Best.CompareCurve(best) < 0 ? 0 : idle + 1;
        }

        bool isIdle = shop.Pace.Used < until;
        shop.Offer(current);
        return isIdle;
    }

    private Outlook Swapped(Outlook outlook, double until)
    {
        int[] links = [.. outlook.Links];
        shop.Random.Shuffle(links);
        int count = Math.Min(links.Length, shop.Random.Below(2) == 0 ? 1 : shop.Random.Between(1, MostTakenOut));
        var next = shop.Known.Assess([.. outlook.Links.Except(links[..count])], earlier: null);
        for (int added = 0; added < count + MostIdleLinks && next.Links.Length < shop.MostLinks; added++)
        {
            if (shop.Pace.Used > until || Extended(next, Trials, near: links[..count]) is not { } longer)
                break;
            next = longer;
        }

        return next;
    }

    /// <summary>With the best of a few links, or null if none can be added or none is needed.</summary>
    private Outlook? Extended(Outlook outlook, int trials, int[] near)
    {
        if (outlook.MeetsTarget)
            return null;
        var isOpen = OpenPairs(outlook.Links);
        var promising = shop.Model.Promising(outlook.Links, Drawn(outlook), isOpen, trials);
        var ends = promising.Concat(near.SelectMany(Shifted).Where(link => isOpen(link.U, link.V)).Take(trials / 2));

        // Putting back what was just taken out would mostly lead nowhere.
        int[] links = [.. ends.Select(link => shop.Candidates.Number(link.U, link.V)).Distinct()];
        links = near.Length == 1 && links.Length > 1 ? [.. links.Except(near)] : links;
        Outlook? best = null;
        foreach (int link in links)
        {
            var tried = shop.Known.Assess([.. outlook.Links, link], outlook, LooksPerTrial);
            best = best is null || tried.StrainOver(best, squarings) < 0 ? tried : best;
        }

        return best is null ? null : shop.Known.Assess(best.Links, best);
    }

    /// <summary>
    /// Scenarios by their strain. Some are drawn evenly, since the worst may be beyond help, and the next point of the
    /// curve counts too.
    /// </summary>
    private Standing[] Drawn(Outlook outlook)
    {
        Standing[] open = [.. outlook.Standings.Where(standing => standing.Links.Length == outlook.Links.Length
            && standing.Loss > shop.Target.Allowed[standing.Scenario.Size])];
        double[] sums = new double[open.Length];
        double total = 0;
        foreach (var (i, standing) in open.Index())
            sums[i] = total += Outlook.Raised((double)standing.Loss / outlook.Heights[0], squarings);
        return [.. Enumerable.Range(1, open.Length == 0 ? 0 : Voters).Select(voter => open[Draw(voter % 6 == 0)])];

        int Draw(bool isEven)
        {
            if (isEven)
                return shop.Random.Below(open.Length);
            int place = Array.BinarySearch(sums, total * shop.Random.Fraction());
            return Math.Min(place < 0 ? ~place : place, open.Length - 1);
        }
    }

    /// <summary>A few links that differ from one by a short move of one end.</summary>
    private IEnumerable<(int U, int V)> Shifted(int link)
    {
        var (u, v) = shop.Candidates.Ends(link);
        var problem = shop.Candidates.Base;
        for (int attempt = 0; attempt < Trials; attempt++)
        {
            var (moved, kept) = attempt % 2 == 0 ? (u, v) : (v, u);
            for (int hops = shop.Random.Between(1, 3); hops > 0; hops--)
                moved = Neighbour(moved);
            yield return (moved, kept);
        }

        int Neighbour(int vertex)
        {
            if (problem.Line is { } line)
                return line.VertexAt[Math.Clamp(line.PlaceOf[vertex] + shop.Random.Between(-1, 1), 0, line.Count - 1)];
            var others = problem.Adjacency.Neighbours(vertex);
            return others.IsEmpty ? vertex : others[shop.Random.Below(others.Length)];
        }
    }

    private Func<int, int, bool> OpenPairs(int[] links)
    {
        var rules = shop.Candidates.Rules;
        var built = links.Select(shop.Candidates.Ends).ToHashSet();
        int[] room = [.. rules.Room];
        foreach (var (u, v) in built)
        {
            room[u]--;
            room[v]--;
        }

        return (u, v) =>
            room[u] > 0 && room[v] > 0 && rules.Allows(u, v) && !built.Contains((Math.Min(u, v), Math.Max(u, v)));
    }
}
