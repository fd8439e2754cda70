using SpannerVerify.Search.Loss;

namespace SpannerVerify.Search.Runs;

/// <summary>
/// What a search of one size is looking for, and has found, shared by its threads. The search is cut into numbered
/// parts, and the earlier part wins a tie.
/// </summary>
internal interface IWorstSets
{
    int Failures { get; }

    /// <summary>A loss up to this need not be known exactly.</summary>
    long Allowed { get; }

    /// <summary>The loss that a set in this part must exceed to matter.</summary>
    long ToBeat(int part);

    void Offer(Finding finding, int part);

    /// <summary>Whether this thread is the first to ask for the part. Parts are asked for in order.</summary>
    bool Claim(int part, int worker);
}
