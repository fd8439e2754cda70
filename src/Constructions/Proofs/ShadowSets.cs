using System.Numerics;

namespace SpannerVerify.Constructions;

/// <summary>
/// Finds the survivors that the paper's proofs give up on: those too near a crowd of failures.
/// <para>
/// Score 1 − α for a failure and −α for a survivor. A share α or more of an interval has failed exactly when its score
/// is not negative. One pass in each direction keeps the best score of an interval that ends at the current place
/// (Kadane's algorithm), so a shadow takes linear time.
/// </para>
/// </summary>
public static class ShadowSets
{
    /// <summary>
    /// The α-shadow on the places 0 to <paramref name="count"/> − 1: each place that starts or ends an interval in
    /// which a share α or more has failed. It holds the failed places. Exact, and linear in time.
    /// </summary>
    /// <exception cref="InputException">α is outside (0, 1], or a failed place does not exist.</exception>
    public static IReadOnlyList<int> OnLine(int count, IEnumerable<int> failed, Rational alpha) =>
        VertexSet.Members(Along([.. Enumerable.Range(0, count)], VertexSet.Mask(count, failed), Checked(alpha)));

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
        return network.Proof is { } proof ? [.. VertexSet.Members(proof.Shadow(down)).Where(v => !down[v])] : null;
    }

    internal static Rational Checked(Rational share) => share > 0 && share <= 1
        ? share
        : throw new InputException($"a shadow's share must be above 0 and at most 1, but is {share}");

    /// <summary>The shadow in an order of the vertices. Both masks are by vertex.</summary>
    internal static bool[] Along(int[] order, bool[] failed, Rational alpha) => alpha.Denominator <= int.MaxValue
        ? Along(order, failed, (long)alpha.Numerator, (long)alpha.Denominator)
        : Along(order, failed, alpha.Numerator, alpha.Denominator);

    // Scores are multiplied by the denominator of α, so that they are whole numbers.
    private static bool[] Along<T>(int[] order, bool[] failed, T numerator, T denominator)
        where T : IBinaryInteger<T>
    {
        bool[] shadow = new bool[order.Length];
        T failureScore = denominator - numerator;
        T survivorScore = -numerator;
        T endingHere = T.Zero;
        T startingHere = T.Zero;
        for (int i = 0; i < order.Length; i++)
        {
            int left = order[i];
            int right = order[^(i + 1)];
            endingHere = T.Max(endingHere, T.Zero) + (failed[left] ? failureScore : survivorScore);
            startingHere = T.Max(startingHere, T.Zero) + (failed[right] ? failureScore : survivorScore);
            shadow[left] |= !T.IsNegative(endingHere);
            shadow[right] |= !T.IsNegative(startingHere);
        }

        return shadow;
    }
}
