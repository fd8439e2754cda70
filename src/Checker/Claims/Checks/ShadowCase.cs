using System.Numerics;
using System.Text.Json.Serialization;

namespace SpannerVerify.Checker;

/// <summary>
/// A failure set on at most 64 places, and a share α, in machine words so that billions can be tried.
/// </summary>
/// <param name="N">The number of places.</param>
/// <param name="Failed">Bit i is set when place i has failed.</param>
/// <param name="Above">The numerator of α.</param>
/// <param name="Below">The denominator of α.</param>
public readonly record struct ShadowCase(int N, ulong Failed, int Above, int Below)
{
    /// <summary>|B|.</summary>
    [JsonIgnore]
    public int Failures => BitOperations.PopCount(Failed);

    /// <summary>The α-shadow, with bit i for place i. It is exact, and worked out on each call.</summary>
    public ulong Shadow()
    {
        ulong shadow = 0;

        // Count 1 − α for a failure and −α for a survivor, both times Below. These are the largest sums of an interval
        // that ends at left, and of one that starts at right. A place is in the shadow when its sum is not negative.
        int ending = 0;
        int starting = 0;
        for (int left = 0, right = N - 1; right >= 0; left++, right--)
        {
            // x & ~(x >> 31) is max(x, 0) without a branch.
            ending = (ending & ~(ending >> 31)) + (((int)(Failed >> left) & 1) * Below) - Above;
            starting = (starting & ~(starting >> 31)) + (((int)(Failed >> right) & 1) * Below) - Above;
            shadow |= ((ulong)((uint)~ending >> 31) << left) | ((ulong)((uint)~starting >> 31) << right);
        }

        return shadow;
    }

    /// <summary>The number of places in the α-shadow, the failed ones included.</summary>
    public int ShadowSize() => BitOperations.PopCount(Shadow());

    /// <inheritdoc/>
    public override string ToString() => $"n = {N}, B = {SetText(Failed)}, α = {new Rational(Above, Below)}";

    internal static int[] Places(ulong set) => Bits.Members([set]);

    internal static string SetText(ulong set) => $"{{{string.Join(", ", Places(set))}}}";

    internal static IEnumerable<ShadowCase> Smaller(ShadowCase given) =>
        Places(given.Failed).Select(place => given with { Failed = given.Failed & ~(1UL << place) });
}
