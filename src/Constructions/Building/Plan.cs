using SpannerVerify.Constructions.Parts;
using SpannerVerify.Constructions.Proofs;

namespace SpannerVerify.Constructions.Building;

/// <summary>A construction with its constants settled, before any edge exists.</summary>
/// <param name="Edges">Works out the expected number of distinct edges.</param>
/// <param name="Emit">Joins the vertices, given the seed.</param>
internal sealed record Plan(Func<double> Edges, Action<IJoiner, ulong> Emit)
{
    public double? Stretch { get; init; }

    public string? Guarantee { get; init; }

    /// <summary>Where only the build shows that nothing is random: the guarantee once the edges are drawn.</summary>
    public Func<string>? GuaranteeAsBuilt { get; init; }

    /// <summary>Why the constants force a complete graph, where they do.</summary>
    public string? WhyComplete { get; init; }

    /// <summary>Why the build would take days, where it would although the graph is small.</summary>
    public Phrase? WhyTooSlow { get; init; }

    /// <summary>
    /// The expander that the constants call for, where it is left out because it would join every pair.
    /// </summary>
    public Expander? Forgone { get; init; }

    public Func<Proof?> Proof { get; init; } = () => null;
}
