using System.Runtime.InteropServices;
using SpannerVerify.Designer.Checking;
using SpannerVerify.Designer.Model;

namespace SpannerVerify.Designer.Networks;

/// <summary>
/// The quick test of a design: each scenario that has ever lost too much, judged by the few pairs that it was seen to
/// break. Every such pair remembers the new links on its last good path. Adding a link breaks nothing, and dropping one
/// puts only the pairs that used it in doubt, so a move is checked against just the scenarios that it touches.
/// </summary>
internal sealed class Watchlist(DesignGraph graph, LossRule rule, Target target, Budget work)
{
    private readonly Dictionary<string, WatchedScenario> entries = [];
    private readonly HashSet<(WatchedScenario, int, int, bool)> watched = [];
    private readonly List<WatchedScenario> doubted = [];

    // For each link of the design, the pairs whose path used it when it was found.
    private readonly Dictionary<int, List<WatchedPair>> users = [];
    private readonly List<TerminalPair> bad = [];
    private readonly List<WatchedPair> unknown = [];
    private long additions;

    /// <summary>The same object for the same failures.</summary>
    public WatchedScenario EntryOf(Scenario scenario)
    {
        string identity = scenario.Identity();
        return entries.GetValueOrDefault(identity) ?? (entries[identity] = new(scenario, Allowed(scenario)));
    }

    /// <summary>
    /// What the pairs of survivors may lose. It is negative if the failed vertices alone lose too much.
    /// </summary>
    public long Allowed(Scenario scenario) => target.Allowed[scenario.Size] - rule.LostWith(scenario.Vertices);

    public void Watch(WatchedScenario entry, IEnumerable<TerminalPair> pairs)
    {
        foreach (var pair in pairs.Where(pair => watched.Add((entry, pair.U, pair.V, pair.IsSure))))
            entry.Pairs.Add(new WatchedPair(entry, pair));
        entry.Pairs.Sort((one, other) => (one.Pair.U, one.Pair.V).CompareTo((other.Pair.U, other.Pair.V)));
        Doubt(entry);
    }

    /// <summary>Makes these the links of the design.</summary>
    public void Choose(int[] links)
    {
        var (dropped, added) = graph.Choose(links);
        Array.ForEach(dropped, Drop);
        Array.ForEach(added, link => users.Add(link, []));
        additions += added.Length;
    }

    /// <summary>
    /// The scenarios in doubt that lose too much, each with its bad pairs. While one is being looked at, the
    /// graph is under that scenario. The list of pairs is reused for the next.
    /// </summary>
    public IEnumerable<(WatchedScenario Watched, List<TerminalPair> Bad)> Violations()
    {
        for (int i = doubted.Count - 1; i >= 0; i--)
        {
            var entry = doubted[i];
            if (LosesTooMuch(entry))
            {
                yield return (entry, bad);
                continue;
            }

            entry.IsInDoubt = false;
            doubted[i] = doubted[^1];
            doubted.RemoveAt(doubted.Count - 1);
        }
    }

    private void Drop(int link)
    {
        foreach (var pair in users[link].Where(pair => pair.Path?.Contains(link) is true))
        {
            pair.Path = null;
            Doubt(pair.Watched);
        }

        users.Remove(link);
    }

    private void Doubt(WatchedScenario entry)
    {
        if (!entry.IsInDoubt)
            doubted.Add(entry);
        entry.IsInDoubt = true;
    }

    private bool LosesTooMuch(WatchedScenario entry)
    {
        graph.Scenario = entry.Scenario;
        bad.Clear();
        unknown.Clear();
        foreach (var pair in entry.Pairs.Where(pair => pair.Path is null && pair.BadAt != additions))
        {
            if (unknown.Count > 0 && unknown[0].Pair.U != pair.Pair.U)
                SearchUnknown();
            unknown.Add(pair);
        }

        SearchUnknown();
        foreach (var pair in entry.Pairs.Where(pair => pair.Path is null))
            bad.Add(pair.Pair);
        work.SpendOrThrow(10L * entry.Pairs.Count);
        return rule.Exceeds(CollectionsMarshal.AsSpan(bad), entry.Allowed);
    }

    /// <summary>Finds paths for the unknown pairs, which all have the same lower end.</summary>
    private void SearchUnknown()
    {
        foreach (var (pair, path) in unknown.Zip(graph.GoodPaths(unknown.ConvertAll(each => each.Pair))))
            Note(pair, path);
        unknown.Clear();
    }

    private void Note(WatchedPair pair, int[]? path)
    {
        pair.Path = path;
        pair.BadAt = pair.Path is null ? additions : -1;
        foreach (int link in pair.Path ?? [])
        {
            // A link that stays for long collects pairs that have since found other paths, and some of them twice.
            var list = users[link];
            if (list.Count >= 1024 && list.Count == list.Capacity)
                list = users[link] = [.. list.Where(user => user.Path?.Contains(link) is true).Distinct()];
            list.Capacity = Math.Max(list.Capacity, list.Count == list.Capacity ? 2 * list.Count : 0);
            list.Add(pair);
        }
    }
}
