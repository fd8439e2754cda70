using SpannerVerify.Search.Loss;

namespace SpannerVerify.Search.Runs;

/// <summary>
/// The few worst sets so far of one size. A set matters only if it would push the last of them out. Ties go to the
/// earlier part, and within a part to the earlier set, so the list is the one that a single thread finds.
/// </summary>
internal sealed class TopSets(int failures, int most) : IWorstSets
{
    // The set that would be pushed out first comes first.
    private readonly PriorityQueue<Finding, (long Loss, int NegatedPart, long NegatedTurn)> kept = new();
    private readonly Lock gate = new();
    private long turns;
    private int claimed;

    public int Failures => failures;

    public long Allowed => -1;

    /// <summary>The worst first. Equal losses are in order of their units.</summary>
    public Finding[] Sorted()
    {
        var byUnits = Comparer<int[]>.Create((first, second) => first.AsSpan().SequenceCompareTo(second));
        lock (gate)
        {
            var all = kept.UnorderedItems.Select(item => item.Element);
            return [.. all.OrderByDescending(set => set.Loss.AtLeast).ThenBy(set => set.Failed, byUnits)];
        }
    }

    public long ToBeat(int part)
    {
        lock (gate)
        {
            if (kept.Count < most || !kept.TryPeek(out _, out var last))
                return -1;
            return part < -last.NegatedPart ? last.Loss - 1 : last.Loss;
        }
    }

    public void Offer(Finding finding, int part)
    {
        lock (gate)
        {
            turns++;
            kept.Enqueue(finding, (finding.Loss.AtLeast, -part, -turns));
            if (kept.Count > most)
                kept.Dequeue();
        }
    }

    public bool Claim(int part, int worker)
    {
        lock (gate)
        {
            bool isFirst = part > claimed;
            claimed = Math.Max(claimed, part);
            return isFirst;
        }
    }
}
