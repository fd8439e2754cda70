using SpannerVerify.Constructions.Parts;

namespace SpannerVerify.Constructions;

/// <summary>The survivors that the paper's proofs give up on: those too near a crowd of failures.</summary>
public static class ShadowSets
{
    /// <summary>
    /// The α-shadow on the places 0 to <paramref name="count"/> − 1: each place that starts or ends an interval in
    /// which a share α or more has failed. It holds the failed places. Exact, and linear in time.
    /// </summary>
    /// <exception cref="InputException">α is outside (0, 1], or a failed place does not exist.</exception>
    public static IReadOnlyList<int> OnLine(int count, IEnumerable<int> failed, Rational alpha)
    {
        int[] order = [.. Enumerable.Range(0, count)];
        return VertexSet.Members(AlphaShadow.Along(order, VertexSet.Mask(count, failed), AlphaShadow.Checked(alpha)));
    }

    /// <summary>
    /// B⁺ ∖ B of the proof for the construction that built this network, or null where there is no such proof. Under a
    /// guarantee, all other survivors keep their good paths. For a tuned graph that is only a guess, and the checker
    /// gives the true loss.
    /// </summary>
    /// <exception cref="InputException">
    /// A failed vertex does not exist, or the network's record is not valid.
    /// </exception>
    public static IReadOnlyList<int>? HarmedByProof(this Network network, IEnumerable<int> failed)
    {
        bool[] down = VertexSet.Mask(network.VertexCount, failed);
        var proof = Construction.ProofOf(network);
        return proof is not null ? [.. VertexSet.Members(proof.Shadow(down)).Where(v => !down[v])] : null;
    }
}
