using SpannerVerify.Designer.Model;

namespace SpannerVerify.Designer.Networks;

/// <summary>
/// A scenario that has lost too much in some design, and the pairs that it is known to be able to break.
/// </summary>
/// <param name="scenario">The failures.</param>
/// <param name="allowed">What those pairs may lose: the allowance, less what pairs with a failed end lose.</param>
internal sealed class WatchedScenario(Scenario scenario, long allowed)
{
    public Scenario Scenario => scenario;

    public long Allowed => allowed;

    public List<WatchedPair> Pairs { get; } = [];

    /// <summary>Whether it is on the list of those to look at again.</summary>
    public bool IsInDoubt { get; set; }
}

/// <summary>A pair under one scenario, and what is known of it in the present design.</summary>
internal sealed class WatchedPair(WatchedScenario entry, TerminalPair pair)
{
    public WatchedScenario Watched => entry;

    public TerminalPair Pair => pair;

    /// <summary>The new links on a good path, or null if none is known.</summary>
    public int[]? Path { get; set; }

    /// <summary>
    /// How many links had ever been added when it was last found bad. It stays bad until another is added.
    /// </summary>
    public long BadAt { get; set; } = -1;
}
