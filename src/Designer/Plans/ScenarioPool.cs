using SpannerVerify.Designer.Checking;
using SpannerVerify.Designer.Model;
using SpannerVerify.Designer.Networks;
using SpannerVerify.Designer.Searching;

namespace SpannerVerify.Designer.Plans;

/// <summary>
/// The scenarios that a plan is tried against: single failures, and whatever the checker has found to be worst. Their
/// worst losses are lower bounds on a design's curve, and equal it once the checker's worst sets are among them. It
/// also holds the best links so far, whose estimate must be renewed as scenarios come in.
/// </summary>
internal sealed class ScenarioPool(SearchContext context)
{
    // About 300 MB. Beyond it only the checker's worst sets are taken in.
    private const long MostPairs = 8_000_000;
    private const int MostInAUnion = 16;
    private const int MostAtOnce = 16;
    private const double ShareOfAReview = 0.03;

    private readonly CandidateLinks candidates = context.Candidates;
    private readonly Schedule schedule = context.Schedule;
    private readonly Target target = context.Target;
    private readonly List<ScenarioLoss> firsts = [];
    private readonly Dictionary<string, Scenario[]> unitsOf = [];
    private readonly HashSet<string> reviewed = [];
    private long pairs;
    private double usedByReviews;

    public ILossModel Model { get; } = NewModel(context.Candidates, context.Random, context.Work);

    /// <summary>The answer if the search is stopped now.</summary>
    public CurveEstimate Best { get; set; } = new([], [], context.Target);

    public int Count => firsts.Count;

    /// <summary>Whether these are all the scenarios of every design, so that the checker has none to add.</summary>
    public bool AreAll { get; private set; }

    /// <summary>Whether reviews have had less than their part of the work so far.</summary>
    public bool CanReview => AreAll || usedByReviews <= 0.4 * schedule.Used;

    private bool HasRoom => pairs < MostPairs;

    /// <summary>Whether the known scenarios are shown to include the worst ones for these links.</summary>
    public bool IsSure(int[] links) => AreAll || context.Verifier.HasExactCurve(links);

    public void Add(Problem design, IReadOnlyCollection<int> units)
    {
        var scenario = Scenario.Of(candidates.Base.Network, design, units);
        if (unitsOf.ContainsKey(scenario.Identity()))
            return;
        firsts.Add(Model.First(scenario));
        unitsOf.Add(scenario.Identity(), UnitMap.Of(candidates, design, units));
        pairs += firsts[^1].PairCount;
    }

    /// <summary>Adds every single failure, or as many as it can until that share is used.</summary>
    public void AddSingles(double until)
    {
        var problem = candidates.Base;
        Add(problem, []);
        foreach (int unit in target.MaxFailures == 0 ? [] : Betweenness.Rank(problem, schedule.Stop))
        {
            if (!HasRoom || schedule.Used > until)
                return;
            Add(problem, [unit]);
        }

        AreAll = target.MaxFailures <= (problem.Units.AreVertices ? 1 : 0);
    }

    /// <summary>Adds the worst single failures together, in case the checker never gets as far as that many.</summary>
    public void AddUnions(double until)
    {
        var singles = firsts.Where(first => first.Scenario.Size == 1).OrderByDescending(first => first.Loss);
        int[] worst = [.. singles.Take(Math.Min(target.MaxFailures, MostInAUnion))
            .SelectMany(first => UnitsIn(candidates.Base, first.Scenario) ?? [])
            .Distinct()];
        for (int size = 2; size <= worst.Length && schedule.Used < until; size++)
            Add(candidates.Base, worst[..size]);
    }

    /// <summary>Estimates the curve of some links.</summary>
    /// <param name="links">The new links.</param>
    /// <param name="earlier">Saves work wherever its losses are for a subset of these links.</param>
    /// <param name="mostOfASize">The most scenarios of each size to update. The others may then be too high.</param>
    public CurveEstimate Assess(int[] links, CurveEstimate? earlier = null, int mostOfASize = int.MaxValue)
    {
        ScenarioLoss[] losses = [.. firsts];
        var chosen = links.ToHashSet();
        Dictionary<int[], bool> isPart = [];
        foreach (var (number, known) in (earlier?.Losses ?? []).Index())
        {
            if (!isPart.TryGetValue(known.Links, out bool isUsable))
                isPart[known.Links] = isUsable = chosen.IsSupersetOf(known.Links);
            losses[number] = isUsable ? known : losses[number];
        }

        long[] worst = new long[target.Allowed.Length];
        int[] looks = new int[target.Allowed.Length];
        foreach (int number in Enumerable.Range(0, Count).OrderByDescending(number => losses[number].Loss))
        {
            var known = losses[number];
            int size = known.Scenario.Size;
            if (known.Loss <= Math.Max(target.Allowed[size], CurveEstimate.Near * worst[size]))
                continue;
            if (known.Links.Length < links.Length && looks[size]++ < mostOfASize)
                losses[number] = Model.After(known, links);
            worst[size] = Math.Max(worst[size], losses[number].Loss);
        }

        context.Work.SpendOrThrow(1000 + (150L * Count));
        return new CurveEstimate(links, losses, target);
    }

    /// <summary>The same links against all the scenarios that are known by now.</summary>
    public CurveEstimate Reassess(CurveEstimate estimate) => Assess(estimate.Links, estimate);

    /// <summary>Asks the checker for the scenarios that lose more than an estimate says, and adds them.</summary>
    public CurveEstimate Review(CurveEstimate estimate)
    {
        if (AreAll || !reviewed.Add(CandidateLinks.Key(estimate.Links)))
            return Reassess(estimate);
        double start = schedule.Used;
        var design = candidates.With(estimate.Links);
        double share = Math.Clamp(2 * context.Verifier.SlowestCurve, ShareOfAReview, 4 * ShareOfAReview);
        var curve = context.Verifier.Curve(estimate.Links, design, share, schedule.Stop);
        foreach (var (worst, loss, isExact) in new Target(estimate.Curve).Violations(curve))
        {
            Add(design, worst);
            if (!HasRoom || !isExact || design.IsLine)
                continue;

            // Those that nearly tie would otherwise take a review each.
            long high = Math.Max(estimate.Curve[worst.Length], loss - 1 - (loss / 5));
            var others = context.Verifier.Above(design, worst.Length, high, MostAtOnce);
            foreach (int[] failed in others.TakeWhile(_ => schedule.Used < start + (2 * share)))
                Add(design, failed);
        }

        usedByReviews += schedule.Used - start;
        return Reassess(estimate);
    }

    /// <summary>
    /// Keeps the links if they still beat the best after a review, and returns their latest estimate.
    /// </summary>
    public CurveEstimate Offer(CurveEstimate estimate)
    {
        if (!estimate.Beats(Best))
            return estimate;
        estimate = Review(estimate);
        Best = Reassess(Best);
        Best = estimate.Beats(Best) ? estimate : Best;
        return estimate;
    }

    /// <summary>The units of a design that make up a known scenario, or null if it lacks one.</summary>
    public int[]? UnitsIn(Problem design, Scenario scenario) =>
        UnitMap.Find(candidates, design, unitsOf[scenario.Identity()]);

    private static ILossModel NewModel(CandidateLinks candidates, SeededRandom random, Budget work) =>
        candidates.Base.IsLine
            ? new LineLossModel(candidates, random, work)
            : new NetworkLossModel(candidates, new LossRule(candidates.Base, work), random, work);
}
