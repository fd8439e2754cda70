using System.Numerics;

namespace SpannerVerify.Constructions.Parts;

/// <summary>
/// The places that start or end an interval in which a share α or more has failed.
/// <para>
/// Score 1 − α for a failure and −α for a survivor. A share α or more of an interval has failed exactly when its score
/// is not negative. One pass in each direction keeps the best score of an interval that ends at the current place
/// (Kadane's algorithm), so a shadow takes linear time.
/// </para>
/// </summary>
internal static class AlphaShadow
{
    public static Rational Checked(Rational share) => share > 0 && share <= 1
        ? share
        : throw new InputException($"a shadow's share must be above 0 and at most 1, but is {share}");

    /// <summary>The shadow in an order of the vertices. Both masks are by vertex.</summary>
    public static bool[] Along(int[] order, bool[] failed, Rational alpha) => alpha.Denominator <= int.MaxValue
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
