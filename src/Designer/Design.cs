using SpannerVerify.Designer.Export;

namespace SpannerVerify.Designer;

/// <summary>A designed or hardened graph, and what is known about it.</summary>
public sealed class Design
{
    internal Design(Problem problem) => Problem = problem;

    /// <summary>
    /// The new graph with the settings that it was designed for. A group holds a new link only if it was read from a
    /// polygon that the link crosses.
    /// </summary>
    public Problem Problem { get; }

    /// <summary>The new graph. It records those settings, and which links are new.</summary>
    public Network Network => Problem.Network;

    /// <summary>The links that are new.</summary>
    public IReadOnlyList<AddedLink> Added { get; internal init; } = [];

    /// <summary>The checker's own search of the final graph, when there is a θ or a fixed loss.</summary>
    public Verification? Verification { get; internal init; }

    /// <summary>
    /// That of the verification. Without a θ, it says whether the curve <see cref="After"/> is exact.
    /// </summary>
    public Verdict Verdict => Verification?.Verdict ?? After!.Verdict;

    /// <summary>
    /// No design that reaches the target has a lower <see cref="Cost"/>. It is 0 with a budget.
    /// </summary>
    public double LowerBound => IsOptimal ? Cost : ShownBound;

    /// <summary>The number of the new links, their length or their cost, whichever was kept small.</summary>
    public double Cost => Added.Sum(link => link.Cost);

    /// <summary>The share of the cost by which the best design might be cheaper, from 0 to 1.</summary>
    /// <remarks>It means something only if the design meets its target.</remarks>
    public double Gap => IsOptimal || Cost == 0 ? 0 : Math.Max(0, 1 - (LowerBound / Cost));

    /// <summary>The bound as its proof gives it, which for an optimal design may be a hair below the cost.</summary>
    internal double ShownBound { get; init; }

    /// <summary>Whether the graph is proved, and it is also proved that none is cheaper.</summary>
    public bool IsOptimal { get; internal init; }

    /// <summary>With a budget, the worst losses before.</summary>
    public LossCurve? Before { get; internal init; }

    /// <summary>With a budget, the worst losses after.</summary>
    public LossCurve? After { get; internal init; }

    /// <summary>With a budget, the order to build in. Item i is the network with its first i links.</summary>
    public IReadOnlyList<PlanStep> Plan { get; internal init; } = [];

    /// <summary>
    /// When the verdict is undecided, the worst sets that attacks found beyond the proved range. None breaks the bound.
    /// </summary>
    public IReadOnlyList<LossResult> Survived { get; internal init; } = [];

    /// <summary>The proof of the lower bound, if one was asked for.</summary>
    internal DesignProof? Proof { private get; init; }

    internal CoveringProgram? Program { private get; init; }

    /// <summary>
    /// Writes the integer program behind <see cref="LowerBound"/> in the CPLEX LP format, for another solver. Its
    /// optimum is a lower bound too, and its solution is a design only once it has been verified.
    /// </summary>
    /// <exception cref="InputException">The design was made for a budget.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public void WriteCoveringProgram(TextWriter writer, CancellationToken cancellation = default)
    {
        if (Program is null)
            throw new InputException("a design for a budget has no covering program");
        Program.Write(writer, cancellation);
    }

    /// <summary>Writes the steps that prove the lower bound, or else returns why it has no proof.</summary>
    internal string? WriteProof(Stream output, CancellationToken stop) =>
        ShownBound == 0 ? null
        : Proof is null ? "it was found by a method that has no rule"
        : Proof.Write(Problem, output, stop);
}
