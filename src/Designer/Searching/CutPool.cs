using System.Runtime.InteropServices;
using SpannerVerify.Designer.Model;

namespace SpannerVerify.Designer.Searching;

/// <summary>A covering constraint: any design that withstands the scenario has one of these links.</summary>
/// <param name="Links">By their numbers as candidates.</param>
/// <param name="Scenario">The failures that lose too much without them.</param>
/// <param name="IsSure">False for one that may omit some links that would do. It only guides the search.</param>
internal sealed record Cut(int[] Links, Scenario Scenario, bool IsSure = true)
{
    /// <summary>Off a line, pairs that stay bad with every other candidate built, and lose too much.</summary>
    public (int U, int V)[] Pairs { get; init; } = [];
}

/// <summary>The cuts that the counterexamples have given so far, shared by the threads. It only grows.</summary>
internal sealed class CutPool(Problem original)
{
    private const long MostLinks = 100_000_000;

    private readonly List<Cut> all = [];
    private readonly HashSet<ulong> hashes = [];
    private long links;

    /// <summary>Whether they take about a gigabyte with their indexes, at which the search ends.</summary>
    public bool IsFull => Volatile.Read(ref links) > MostLinks;

    /// <summary>Returns whether the cut is new.</summary>
    /// <exception cref="InputException">It is empty, so no design can reach the target.</exception>
    public bool Add(Cut cut)
    {
        if (cut.Links.Length == 0)
        {
            string means = cut.IsSure ? "even with every candidate built" : "and no link was found that helps";
            string cause = $"no links can reach this target: {cut.Scenario.Describe(original)} loses too much, {means}";
            throw new InputException(cause) { Kind = ErrorKind.UnreachableTarget };
        }

        // A sum does not depend on the order of the links.
        ulong hash = 0;
        foreach (int link in cut.Links)
            hash += SeededRandom.Derive(0, link);
        lock (all)
        {
            if (!hashes.Add(hash))
                return false;
            all.Add(cut);
            links += cut.Links.Length;
            return true;
        }
    }

    /// <summary>For each of these links, a smallest scenario whose sure cut it alone meets, if there is one.</summary>
    public Dictionary<int, Scenario> Reasons(int[] design)
    {
        var chosen = design.ToHashSet();
        Dictionary<int, Scenario> reasons = [];
        foreach (var cut in From(0).Where(cut => cut.IsSure).OrderBy(cut => cut.Scenario.Size))
        {
            if (cut.Links.Where(chosen.Contains).Take(2).ToArray() is [int only])
                reasons.TryAdd(only, cut.Scenario);
        }

        return reasons;
    }

    public Cut[] From(int start)
    {
        lock (all)
            return [.. CollectionsMarshal.AsSpan(all)[start..]];
    }
}
