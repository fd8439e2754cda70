using System.Runtime.InteropServices;
using SpannerVerify.Designer.Core;

namespace SpannerVerify.Designer.Networks;

/// <summary>
/// The quick test of a design: each scenario that has ever lost too much, judged by the few pairs that it was seen to
/// break. Every such pair remembers the new links on its last good path. Adding a link breaks nothing, and dropping one
/// puts only the pairs that used it in doubt, so a move is checked against just the scenarios that it touches.
/// </summary>
internal sealed class Watchlist(DesignGraph graph, LossRule rule, Target target, Budget work)
{
    private readonly Dictionary<string, Trouble> troubles = [];
    private readonly HashSet<(Trouble, int, int, bool)> watched = [];
    private readonly List<Trouble> doubted = [];

    // For each link of the design, the pairs whose path used it when it was found.
    private readonly Dictionary<int, List<WatchedPair>> users = [];
    private readonly List<Pair> bad = [];
    private readonly List<WatchedPair> unknown = [];
    private long additions;

    /// <summary>The same object for the same failures.</summary>
    public Trouble TroubleOf(Scenario scenario)
    {
        string identity = scenario.Identity();
        if (!troubles.TryGetValue(identity, out var known))
        {
            known = new Trouble(scenario, Allowed(scenario));
            troubles.Add(identity, known);
        }

        return known;
    }

    /// <summary>
    /// What the pairs of survivors may lose. It is negative if the failed vertices alone lose too much.
    /// </summary>
    public long Allowed(Scenario scenario) => target.Allowed[scenario.Size] - rule.LostWith(scenario.Vertices);

    public void Watch(Trouble trouble, IEnumerable<Pair> pairs)
    {
        foreach (var pair in pairs.Where(pair => watched.Add((trouble, pair.U, pair.V, pair.IsSure))))
            trouble.Pairs.Add(new WatchedPair(trouble, pair));
        trouble.Pairs.Sort((one, other) => (one.Pair.U, one.Pair.V).CompareTo((other.Pair.U, other.Pair.V)));
        Doubt(trouble);
    }

    /// <summary>Makes these the links of the design.</summary>
    public void Choose(int[] links)
    {
        var wanted = links.ToHashSet();
        foreach (int link in users.Keys.Where(link => !wanted.Contains(link)).ToArray())
            Drop(link);
        foreach (int link in links.Where(link => !users.ContainsKey(link)))
        {
            users.Add(link, []);
            graph.Add(link);
            additions++;
        }
    }

    /// <summary>
    /// The scenarios in doubt that lose too much, each with its bad pairs. The graph is left under each in its turn,
    /// and the list is valid until the next.
    /// </summary>
    public IEnumerable<(Trouble Trouble, List<Pair> Bad)> Violations()
    {
        for (int i = doubted.Count - 1; i >= 0; i--)
        {
            var trouble = doubted[i];
            if (LosesTooMuch(trouble))
            {
                yield return (trouble, bad);
                continue;
            }

            trouble.IsInDoubt = false;
            doubted[i] = doubted[^1];
            doubted.RemoveAt(doubted.Count - 1);
        }
    }

    private void Drop(int link)
    {
        graph.Remove(link);
        foreach (var pair in users[link].Where(pair => pair.Path?.Contains(link) is true))
        {
            pair.Path = null;
            Doubt(pair.Trouble);
        }

        users.Remove(link);
    }

    private void Doubt(Trouble trouble)
    {
        if (!trouble.IsInDoubt)
            doubted.Add(trouble);
        trouble.IsInDoubt = true;
    }

    private bool LosesTooMuch(Trouble trouble)
    {
        graph.Scenario = trouble.Scenario;
        bad.Clear();
        unknown.Clear();
        foreach (var pair in trouble.Pairs.Where(pair => pair.Path is null && pair.BadAt != additions))
        {
            if (unknown.Count > 0 && unknown[0].Pair.U != pair.Pair.U)
                SearchUnknown();
            unknown.Add(pair);
        }

        SearchUnknown();
        foreach (var pair in trouble.Pairs.Where(pair => pair.Path is null))
            bad.Add(pair.Pair);
        work.SpendOrThrow(10L * trouble.Pairs.Count);
        return rule.Exceeds(CollectionsMarshal.AsSpan(bad), trouble.Allowed);
    }

    /// <summary>These have one lower end.</summary>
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
