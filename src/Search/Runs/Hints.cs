using SpannerVerify.Search.Loss;

namespace SpannerVerify.Search.Runs;

/// <summary>
/// The worst set of each size that was found outside the engine, by an adversary or in a shard. A hint is a lower
/// bound and may refute a claim, but never moves the proved range. Any thread may use this.
/// </summary>
internal sealed class Hints(SearchQuestion question)
{
    private readonly SortedDictionary<int, Finding> bySize = [];
    private readonly Dictionary<int, Finding> known = [];
    private readonly Lock gate = new();

    /// <summary>The smallest hint that breaks the bound.</summary>
    public Finding? Refuting => All().FirstOrDefault(question.IsRefutedBy);

    /// <summary>The size of the largest set that was offered or remembered, or 0.</summary>
    public int LargestSize
    {
        get
        {
            lock (gate)
                return known.Keys.DefaultIfEmpty().Max();
        }
    }

    public Finding? OfSize(int failures)
    {
        lock (gate)
            return bySize.GetValueOrDefault(failures);
    }

    public void Offer(Finding finding)
    {
        lock (gate)
        {
            KeepWorse(bySize, finding);
            KeepWorse(known, finding);
        }
    }

    /// <summary>Keeps a set that no result may contradict, without showing it to engines or in results.</summary>
    public void Remember(Finding finding)
    {
        lock (gate)
            KeepWorse(known, finding);
    }

    /// <summary>The worst set of that size that was offered or remembered.</summary>
    public Finding? WorstKnown(int failures)
    {
        lock (gate)
            return known.GetValueOrDefault(failures);
    }

    private static void KeepWorse(IDictionary<int, Finding> sets, Finding finding)
    {
        if (!sets.TryGetValue(finding.Failed.Length, out var kept) || finding.Loss.AtLeast > kept.Loss.AtLeast)
            sets[finding.Failed.Length] = finding;
    }

    private Finding[] All()
    {
        lock (gate)
            return [.. bySize.Values];
    }
}
