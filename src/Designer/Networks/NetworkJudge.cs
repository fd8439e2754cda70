using System.Runtime.InteropServices;
using SpannerVerify.Designer.Core;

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

    // Each choice keeps the links whose fraction is above one of these.
    private static readonly double[] Thresholds = [0.6, 0.4, 0.2, 1e-6];

    private readonly Workbench bench;
    private readonly DesignGraph graph;
    private readonly LossRule rule;
    private readonly Watchlist watchlist;
    private readonly Suspects suspects;
    private readonly PairCuts pairCuts;
    private readonly Menders menders;

    public NetworkJudge(Workbench bench)
    {
        var candidates = bench.Candidates;
        candidates.Base.RequireAllPairs();
        this.bench = bench;
        graph = new DesignGraph(candidates, bench.Work);
        rule = new LossRule(candidates.Base, bench.Work);
        watchlist = new Watchlist(graph, rule, bench.Target, bench.Work);
        suspects = new Suspects(graph, rule, candidates);
        pairCuts = new PairCuts(candidates, graph, rule, bench.Random, bench.Work);
        menders = new Menders(candidates, graph, rule, bench.Random, bench.Work);
    }

    /// <summary>The quick test alone, without the cuts that would explain a rejection.</summary>
    public bool HoldsOnWatchlist(int[] links) => !Violations(links).Any();

    /// <summary>Links that help against the watched scenarios that lose too much.</summary>
    public List<int> Menders(int[] links, int[] banned) => menders.For(Violations(links), links, banned);

    public bool IsPlausible(int[] links)
    {
        bool passes = true;
        foreach (var cut in Cuts(links, favoured: []))
        {
            bench.Cuts.Add(cut);
            passes = false;
        }

        return passes;
    }

    public Audit Check(int[] links)
    {
        if (!IsPlausible(links))
            return Audit.Refuted;
        var design = bench.Candidates.With(links);
        LookAround(design);
        if (!IsPlausible(links))
            return Audit.Refuted;
        var auditor = bench.Auditor;
        bool attacksFirst = auditor.UsesClock && auditor.IsSlow && bench.Target.MaxFailures > MostWithoutAttacks;
        List<int[]> found = attacksFirst ? [.. auditor.Attack(design)] : [];
        var audit = found.Count > 0 ? Audit.Refuted : auditor.Search(design);
        found.AddRange(audit.Counterexamples);
        if (audit.Counterexamples is [{ Length: > 0 } first, ..])
            found.AddRange(auditor.More(design, first.Length, MostAtOnce));
        else if (audit.Verdict == Verdict.Undecided && auditor.UsesClock && !attacksFirst)
            found.AddRange(auditor.Attack(design));
        foreach (int[] failed in found.DistinctBy(set => string.Join(' ', set)))
            Watch(design, failed);
        if (found.Count > 0 && IsPlausible(links))
            throw new InvalidOperationException("The checker found a counterexample that the designer cannot see.");
        return found.Count > 0 ? Audit.Refuted : audit;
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
                isAnyNew |= sum < 0.99 && bench.Cuts.Add(cut);
            }
        }

        return isAnyNew;
    }

    /// <summary>Some cuts for each watched scenario that loses too much with these links.</summary>
    private IEnumerable<Cut> Cuts(int[] links, int[] favoured)
    {
        long end = bench.Work.Spent + WorkForCuts;
        foreach (var (trouble, bad) in Violations(links))
        {
            // The nearest pairs give the shortest cuts, and a little chance gives others each time.
            Pair[] left = [.. bad.OrderBy(pair => Math.Min(pair.Limit, 1e300) * (1 + bench.Random.Fraction()))];
            int most = trouble.Scenario.Size == 0 ? int.MaxValue : MostCutsOfAScenario;
            for (int made = 0, first = 0; made < most && rule.Exceeds(left.AsSpan(first), trouble.Allowed); made++)
            {
                int count = rule.FewestThatExceed(left.AsSpan(first), trouble.Allowed);
                yield return pairCuts.Of([.. left.AsSpan(first, count)], trouble.Allowed, favoured);
                first += count;
                if (bench.Work.Spent > end)
                    yield break;
            }
        }
    }

    private IEnumerable<(Trouble Trouble, List<Pair> Bad)> Violations(int[] links)
    {
        watchlist.Choose(links);
        bench.Work.SpendOrThrow(200 + (40L * links.Length));
        return watchlist.Violations();
    }

    private void LookAround(Problem design)
    {
        design.ListUnits(bench.Work.Stop);
        bool isWanted = bench.Target.MaxFailures > 0 && design.UnitCount <= MostToLookAround;
        for (int unit = 0; isWanted && unit < design.UnitCount; unit++)
        {
            graph.Scenario = Scenario.Of(bench.Candidates.Base.Network, design, [unit]);
            var bad = suspects.Nearby();
            if (rule.Exceeds(CollectionsMarshal.AsSpan(bad), watchlist.Allowed(graph.Scenario)))
                watchlist.Watch(watchlist.TroubleOf(graph.Scenario), bad);
        }
    }

    private void Watch(Problem design, int[] failed)
    {
        var trouble = watchlist.TroubleOf(Scenario.Of(bench.Candidates.Base.Network, design, failed));
        graph.Scenario = trouble.Scenario;
        watchlist.Watch(trouble, suspects.Anywhere(trouble.Allowed));
    }
}
