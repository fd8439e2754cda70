using SpannerVerify.Designer.Core;

namespace SpannerVerify.Designer.Budgets;

/// <summary>
/// The scenarios that a plan is tried against: single failures, and whatever the checker has found to be worst. Their
/// worst losses are lower bounds on a design's curve, and equal it once the checker's worst sets are among them.
/// </summary>
internal sealed class KnownScenarios(CandidateLinks candidates, Target target, ILossModel model, Pace pace)
{
    // About 300 MB. Beyond it only the checker's worst sets are taken in.
    private const long MostPairs = 8_000_000;
    private const int MostInAUnion = 16;

    private readonly List<Standing> firsts = [];
    private readonly Dictionary<string, Scenario[]> unitsOf = [];
    private long pairs;

    public int Count => firsts.Count;

    public bool HasRoom => pairs < MostPairs;

    /// <summary>Whether these are all the scenarios of every design, so that the checker has none to add.</summary>
    public bool AreAll { get; private set; }

    public void Add(Problem design, IReadOnlyCollection<int> units)
    {
        var scenario = Scenario.Of(candidates.Base.Network, design, units);
        if (unitsOf.ContainsKey(scenario.Identity()))
            return;
        firsts.Add(model.First(scenario));
        unitsOf.Add(scenario.Identity(), UnitNames.Of(candidates, design, units));
        pairs += firsts[^1].PairCount;
    }

    /// <summary>Adds every single failure, or as many as it can until that share is used.</summary>
    public void AddSingles(double until)
    {
        var problem = candidates.Base;
        Add(problem, []);
        foreach (int unit in target.MaxFailures == 0 ? [] : BusyUnits.Of(problem))
        {
            if (!HasRoom || pace.Used > until)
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
        for (int size = 2; size <= worst.Length && pace.Used < until; size++)
            Add(candidates.Base, worst[..size]);
    }

    /// <param name="links">The new links.</param>
    /// <param name="earlier">Its standings are built on, where they have no other links.</param>
    /// <param name="mostOfASize">With a limit, this is a quick look whose losses may be too high.</param>
    public Outlook Assess(int[] links, Outlook? earlier, int mostOfASize = int.MaxValue)
    {
        Standing[] standings = [.. firsts];
        var chosen = links.ToHashSet();
        Dictionary<int[], bool> isPart = [];
        foreach (var (number, standing) in (earlier?.Standings ?? []).Index())
        {
            if (!isPart.TryGetValue(standing.Links, out bool isUsable))
                isPart[standing.Links] = isUsable = chosen.IsSupersetOf(standing.Links);
            standings[number] = isUsable ? standing : standings[number];
        }

        long[] worst = new long[target.Allowed.Length];
        int[] looks = new int[target.Allowed.Length];
        foreach (int number in Enumerable.Range(0, Count).OrderByDescending(number => standings[number].Loss))
        {
            var standing = standings[number];
            int size = standing.Scenario.Size;
            if (standing.Loss <= Math.Max(target.Allowed[size], Outlook.Near * worst[size]))
                continue;
            if (standing.Links.Length < links.Length && looks[size]++ < mostOfASize)
                standings[number] = model.After(standing, links);
            worst[size] = Math.Max(worst[size], standings[number].Loss);
        }

        pace.Work.SpendOrThrow(1000 + (150L * Count));
        return new Outlook(links, standings, target);
    }

    /// <summary>The units of a design that make up a known scenario, or null if it lacks one.</summary>
    public int[]? UnitsIn(Problem design, Scenario scenario) =>
        UnitNames.Find(candidates, design, unitsOf[scenario.Identity()]);
}
