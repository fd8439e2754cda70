using SpannerVerify.Designer.Core;

namespace SpannerVerify.Designer.Networks;

/// <summary>A pair that counts.</summary>
/// <param name="U">The lower end.</param>
/// <param name="V">The higher end.</param>
/// <param name="Limit">Its longest good path, with room for sums that are rounded otherwise than the checker's.</param>
/// <param name="Weight">Its demand in quanta, or 1.</param>
/// <param name="IsSure">False if that room had to be given up, because the checker found it bad by less.</param>
internal readonly record struct Pair(int U, int V, double Limit, long Weight, bool IsSure = true);

/// <summary>
/// A scenario that has lost too much in some design, and the pairs that it is known to be able to break.
/// </summary>
/// <param name="scenario">The failures.</param>
/// <param name="allowed">What those pairs may lose. It is less the pairs that go down with a failed end.</param>
internal sealed class Trouble(Scenario scenario, long allowed)
{
    public Scenario Scenario => scenario;

    public long Allowed => allowed;

    public List<WatchedPair> Pairs { get; } = [];

    /// <summary>Whether it is on the list of those to look at again.</summary>
    public bool IsInDoubt { get; set; }
}

/// <summary>A pair under one scenario, and what is known of it in the present design.</summary>
internal sealed class WatchedPair(Trouble trouble, Pair pair)
{
    public Trouble Trouble => trouble;

    public Pair Pair => pair;

    /// <summary>The new links on a good path, or null if none is known.</summary>
    public int[]? Path { get; set; }

    /// <summary>
    /// When it last had no good path, by the count of links ever added. That holds until the next is.
    /// </summary>
    public long BadAt { get; set; } = -1;
}
