using SpannerVerify.Checker.Loss;

namespace SpannerVerify.Checker.Search;

/// <summary>
/// The worst set of each size that was found outside the engine, by an adversary or in a shard. A hint is a lower
/// bound and may refute a claim, but never moves the proved range. Any thread may use this.
/// </summary>
internal sealed class Hints(SearchQuestion question)
{
    private readonly SortedDictionary<int, Finding> bySize = [];
    private readonly Lock gate = new();

    /// <summary>The smallest hint that breaks the bound.</summary>
    public Finding? Refuting => All().FirstOrDefault(question.IsRefutedBy);

    public Finding? OfSize(int failures)
    {
        lock (gate)
            return bySize.GetValueOrDefault(failures);
    }

    public void Offer(Finding finding)
    {
        lock (gate)
        {
            var known = OfSize(finding.Failed.Length);
            if (known is null || finding.Loss.AtLeast > known.Loss.AtLeast)
                bySize[finding.Failed.Length] = finding;
        }
    }

    public void OfferAll(Hints others) => Array.ForEach(others.All(), Offer);

    private Finding[] All()
    {
        lock (gate)
            return [.. bySize.Values];
    }
}
