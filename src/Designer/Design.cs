using SpannerVerify.Checker;
using SpannerVerify.Constructions;

namespace SpannerVerify.Designer;

/// <summary>A link that a design added.</summary>
public sealed class AddedLink
{
    internal AddedLink(int from, int to, IReadOnlyList<int>? neededBy)
    {
        From = from;
        To = to;
        NeededBy = neededBy;
    }

    /// <summary>Its lower vertex.</summary>
    public int From { get; }

    /// <summary>Its higher vertex.</summary>
    public int To { get; }

    /// <summary>
    /// Failures that would lose too much without this link. Null when time ran out before any were found.
    /// </summary>
    public IReadOnlyList<int>? NeededBy { get; }
}

/// <summary>A designed or hardened graph, and what is known about it.</summary>
public sealed class Design
{
    internal Design(Problem problem) => Problem = problem;

    /// <summary>The new graph with the settings that it was designed for.</summary>
    public Problem Problem { get; }

    /// <summary>The new graph. It records those settings, and which links are new.</summary>
    public Network Network => Problem.Network;

    /// <summary>The links that are new.</summary>
    public IReadOnlyList<AddedLink> Added { get; internal init; } = [];

    /// <summary>The checker's own search of the final graph, when there is a θ.</summary>
    public Verification? Verification { get; internal init; }

    /// <summary>
    /// That of the verification. Without a θ, it says whether the curve <see cref="After"/> is exact.
    /// </summary>
    public Verdict Verdict => Verification?.Verdict ?? After!.Verdict;

    /// <summary>
    /// No design that reaches θ has fewer new links, or less new length, whichever was kept small. It is 0 with a
    /// budget.
    /// </summary>
    public double LowerBound { get; internal init; }

    /// <summary>Whether the graph is proved, and it is also proved that none is cheaper.</summary>
    public bool IsOptimal { get; internal init; }

    /// <summary>With a budget, the worst losses before.</summary>
    public LossCurve? Before { get; internal init; }

    /// <summary>With a budget, the worst losses after.</summary>
    public LossCurve? After { get; internal init; }

    /// <summary>
    /// When the verdict is undecided, the worst sets that attacks found beyond the proved range. None breaks the bound.
    /// </summary>
    public IReadOnlyList<LossResult> Survived { get; internal init; } = [];

    /// <summary>Of the lower bound, if it was asked for.</summary>
    internal DesignProof? Proof { get; init; }
}
