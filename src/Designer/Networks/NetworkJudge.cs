using System.Runtime.InteropServices;
using SpannerVerify.Designer.Checking;
using SpannerVerify.Designer.Model;
using SpannerVerify.Designer.Searching;

namespace SpannerVerify.Designer.Networks;

/// <summary>
/// Judges designs off a line, for every unit and measure. The quick test is the <see cref="Watchlist"/>. The whole test
/// first looks around every single unit, which finds most of what the list lacks. Then it asks the checker, and if
/// that finds a counterexample, for many more of its size at once.
/// </summary>
internal sealed class NetworkJudge : IJudge
{
    private const int MostAtOnce = 40;
    private const int MostWithoutAttacks = 2;
    private const int MostToLookAround = 20_000;
    private const int MostCutsOfAScenario = 3;

    // One test makes no more cuts once it has taken this many steps.
    private const long WorkForCuts = 20_000_000;

    // A fractional solution is rounded at each of these in turn.
    private static readonly double[] Thresholds = [0.6, 0.4, 0.2, 1e-6];

    private readonly SearchContext context;
    private readonly DesignGraph graph;
    private readonly LossRule rule;
    private readonly Watchlist watchlist;
    private readonly BadPairFinder finder;
    private readonly PairCuts pairCuts;
    private readonly GreedyRepair repair;

    public NetworkJudge(SearchContext context)
    {
        var candidates = context.Candidates;
        this.context = context;
        graph = new DesignGraph(candidates, context.Work);
        rule = new LossRule(candidates.Base, context.Work);
        watchlist = new Watchlist(graph, rule, context.Target, context.Work);
        finder = new BadPairFinder(graph, rule, candidates);
        pairCuts = new PairCuts(candidates, graph, rule, context.Random, context.Work);
        repair = new GreedyRepair(candidates, graph, rule, context.Random, context.Work);
    }

    /// <summary>The quick test alone, without the cuts that would explain a rejection.</summary>
    public bool HoldsOnWatchlist(int[] links) => !Violations(links).Any();

    /// <summary>Links that help against the watched scenarios that lose too much.</summary>
    public List<int> Repairs(int[] links, int[] banned) => repair.For(Violations(links), links, banned);

    public bool IsPlausible(int[] links)
    {
        bool passes = true;
        foreach (var cut in Cuts(links, favoured: []))
        {
            context.Cuts.Add(cut);
            passes = false;
        }

        return passes;
    }

    public CheckResult Check(int[] links)
    {
        if (!IsPlausible(links))
            return CheckResult.Refuted;
        var design = context.Candidates.With(links);
        LookAround(design);
        if (!IsPlausible(links))
            return CheckResult.Refuted;
        var verifier = context.Verifier;
        bool attacksFirst = verifier.UsesClock && verifier.IsSlow && context.Target.MaxFailures > MostWithoutAttacks;
        List<int[]> found = attacksFirst ? [.. verifier.Attack(design)] : [];
        var result = found.Count > 0 ? CheckResult.Refuted : verifier.Search(design);
        found.AddRange(result.Counterexamples);
        if (result.Counterexamples is [{ Length: > 0 } first, ..])
            found.AddRange(verifier.Above(design, first.Length, context.Target.Allowed[first.Length], MostAtOnce));
        else if (result.Verdict == Verdict.Undecided && verifier.UsesClock && !attacksFirst)
            found.AddRange(verifier.Attack(design));
        foreach (int[] failed in found.DistinctBy(set => string.Join(' ', set)))
            Watch(design, failed);
        if (found.Count > 0 && IsPlausible(links))
            throw new InvalidOperationException("The checker found a counterexample that the designer cannot see.");
        return found.Count > 0 ? CheckResult.Refuted : result;
    }

    public void Learn(int[] links, Problem design, int[] failed)
    {
        watchlist.Choose(links);
        Watch(design, failed);
        IsPlausible(links);
    }

    public bool Separate(double[] fractions)
    {
        int[] favoured = [.. Enumerable.Range(0, fractions.Length)
            .Where(link => fractions[link] > Thresholds[^1])
            .OrderByDescending(link => fractions[link])];
        bool isAnyNew = false;
        foreach (double threshold in Thresholds)
        {
            foreach (var cut in Cuts(Array.FindAll(favoured, link => fractions[link] > threshold), favoured))
            {
                double sum = cut.Links.Sum(link => link < fractions.Length ? fractions[link] : 0);
                isAnyNew |= sum < 0.99 && context.Cuts.Add(cut);
            }
        }

        return isAnyNew;
    }

    /// <summary>Some cuts for each watched scenario that loses too much with these links.</summary>
    private IEnumerable<Cut> Cuts(int[] links, int[] favoured)
    {
        long end = context.Work.Spent + WorkForCuts;
        foreach (var (entry, bad) in Violations(links))
        {
            // The nearest pairs give the shortest cuts, and a little chance gives others each time.
            var left = bad.OrderBy(pair => Math.Min(pair.Limit, 1e300) * (1 + context.Random.Fraction())).ToArray();
            int most = entry.Scenario.Size == 0 ? int.MaxValue : MostCutsOfAScenario;
            for (int made = 0, first = 0; made < most && rule.Exceeds(left.AsSpan(first), entry.Allowed); made++)
            {
                int count = rule.FewestThatExceed(left.AsSpan(first), entry.Allowed);
                yield return pairCuts.Of([.. left.AsSpan(first, count)], entry.Allowed, favoured);
                first += count;
                if (context.Work.Spent > end)
                    yield break;
            }
        }
    }

    private IEnumerable<(WatchedScenario Watched, List<TerminalPair> Bad)> Violations(int[] links)
    {
        watchlist.Choose(links);
        context.Work.SpendOrThrow(200 + (40L * links.Length));
        return watchlist.Violations();
    }

    private void LookAround(Problem design)
    {
        design.ListUnits(context.Work.Stop);
        bool isWanted = context.Target.MaxFailures > 0 && design.UnitCount <= MostToLookAround;
        for (int unit = 0; isWanted && unit < design.UnitCount; unit++)
        {
            graph.Scenario = Scenario.Of(context.Candidates.Base.Network, design, [unit]);
            var bad = finder.Nearby();
            if (rule.Exceeds(CollectionsMarshal.AsSpan(bad), watchlist.Allowed(graph.Scenario)))
                watchlist.Watch(watchlist.EntryOf(graph.Scenario), bad);
        }
    }

    private void Watch(Problem design, int[] failed)
    {
        var entry = watchlist.EntryOf(Scenario.Of(context.Candidates.Base.Network, design, failed));
        graph.Scenario = entry.Scenario;
        watchlist.Watch(entry, finder.Anywhere(entry.Allowed));
    }
}
