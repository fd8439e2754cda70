using System.Numerics;

namespace SpannerVerify.Constructions;

/// <summary>The survivors that the paper's proofs give up on: those too near a crowd of failures.</summary>
public static class ShadowSets
{
    /// <summary>
    /// The α-shadow on the places 0 to <paramref name="count"/> − 1: each place that starts or ends an interval in which a share
    /// α or more has failed. It holds the failed places. Exact, and linear in time.
    /// </summary>
    /// <exception cref="InputException">α is outside (0, 1], or a failed place does not exist.</exception>
    public static IReadOnlyList<int> OnLine(int count, IEnumerable<int> failed, Rational alpha) =>
        Members(Along([.. Enumerable.Range(0, count)], VertexSet.Mask(count, failed), Checked(alpha)));

    /// <summary>
    /// B⁺ ∖ B of the proof for the construction that built this network, or null where there is no such proof. Under a guarantee,
    /// all other survivors keep their good paths. For a tuned graph that is only a guess, and the checker gives the true loss.
    /// </summary>
    /// <exception cref="InputException">A failed vertex does not exist, or the network's record is not valid.</exception>
    public static IReadOnlyList<int>? HarmedByProof(this Network network, IEnumerable<int> failed)
    {
        bool[] down = VertexSet.Mask(network.VertexCount, failed);
        return network.Proof is { } proof ? [.. Members(proof.Shadow(down)).Where(v => !down[v])] : null;
    }

    internal static Rational Checked(Rational share) =>
        share > 0 && share <= 1 ? share : throw new InputException($"a shadow's share must be above 0 and at most 1, but is {share}");

    internal static int[] Members(bool[] mask) => [.. Enumerable.Range(0, mask.Length).Where(v => mask[v])];

    /// <summary>The shadow in an order of the vertices. Both masks are by vertex.</summary>
    internal static bool[] Along(int[] order, bool[] failed, Rational alpha) => alpha.Denominator <= int.MaxValue
        ? Along(order, failed, (long)alpha.Numerator, (long)alpha.Denominator)
        : Along(order, failed, alpha.Numerator, alpha.Denominator);

    // With 1 − α for a failure and −α for a survivor, an interval is crowded when its sum is not negative.
    private static bool[] Along<T>(int[] order, bool[] failed, T above, T below)
        where T : IBinaryInteger<T>
    {
        bool[] shadow = new bool[order.Length];
        T endingHere = T.Zero, startingHere = T.Zero;
        for (int i = 0; i < order.Length; i++)
        {
            int left = order[i], right = order[^(i + 1)];
            endingHere = T.Max(endingHere, T.Zero) + (failed[left] ? below - above : -above);
            startingHere = T.Max(startingHere, T.Zero) + (failed[right] ? below - above : -above);
            shadow[left] |= !T.IsNegative(endingHere);
            shadow[right] |= !T.IsNegative(startingHere);
        }

        return shadow;
    }
}
