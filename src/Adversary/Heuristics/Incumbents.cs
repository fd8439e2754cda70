namespace SpannerVerify.Adversary.Heuristics;

/// <summary>A failure set with the loss that its finder reckons. The checker has the last word.</summary>
internal sealed record Entry(int[] Failed, long Loss, string FoundBy)
{
    public Rational LossPerFailure => new(Loss, Math.Max(1, Failed.Length));
}

/// <summary>The worst set so far for each number of failures, shared by the threads.</summary>
internal sealed class Incumbents
{
    private readonly SortedDictionary<int, Entry> entries = [];

    /// <summary>Set by an exact engine that has finished: no set in question loses more for each failure.</summary>
    public Rational? ProvedMost { get; set; }

    /// <summary>By loss per failure, the worst first; on a tie, the smaller set.</summary>
    public Entry[] Ranking
    {
        get
        {
            lock (entries)
                return [.. entries.Values.OrderByDescending(entry => entry.LossPerFailure)];
        }
    }

    public Entry? this[int failures]
    {
        get
        {
            lock (entries)
                return entries.GetValueOrDefault(failures);
        }
    }

    public void Offer(Entry entry)
    {
        lock (entries)
        {
            if (!(this[entry.Failed.Length]?.Loss >= entry.Loss))
                entries[entry.Failed.Length] = entry;
        }
    }
}
