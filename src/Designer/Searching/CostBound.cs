using SpannerVerify.Designer.Covering;

namespace SpannerVerify.Designer.Searching;

/// <summary>A lower bound on the cost of any design, with the cuts and links that its proof refers to.</summary>
/// <param name="Proof">It speaks of the candidates with the first <paramref name="LinkCount"/> numbers.</param>
/// <param name="Cuts">The cuts, by their numbers in the proof.</param>
/// <param name="LinkCount">No other candidate is in any of those cuts.</param>
internal sealed record CostBound(CoverProof Proof, IReadOnlyList<Cut> Cuts, int LinkCount)
{
    public static CostBound None => new(CoverProof.None, [], 0);
}
