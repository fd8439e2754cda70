using SpannerVerify.Constructions.Building;
using SpannerVerify.Constructions.Parts;
using SpannerVerify.Constructions.Proofs;

namespace SpannerVerify.Constructions.Line;

/// <summary>Adds a one-dimensional construction's edges along any order of the vertices.</summary>
internal delegate void LineEmitter(int[] order, IJoiner joiner, ulong seed);

/// <summary>
/// A construction on n places in a row, with its constants settled. See <see cref="Plan"/> for the members.
/// </summary>
internal sealed record LinePlan(double Edges, LineEmitter Emit)
{
    public string? Guarantee { get; init; }

    public string? WhyComplete { get; init; }

    public Expander? Forgone { get; init; }

    public bool IsClique { get; init; }

    /// <summary>The α of the shadow that the proof sets aside, where there is a proof.</summary>
    public Rational? Alpha { get; init; }

    /// <summary>Whether that is the <see cref="BlockShadow"/>.</summary>
    public bool ByBlocks { get; init; }

    /// <summary>The path of the proof, where that is Lemma 3.10.</summary>
    public IntervalWalk? Intervals { get; init; }
}
