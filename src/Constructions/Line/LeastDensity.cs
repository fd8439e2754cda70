using System.Collections.Concurrent;
using SpannerVerify.Constructions.Building;
using SpannerVerify.Constructions.Parts;

namespace SpannerVerify.Constructions.Line;

/// <summary>
/// Finds the sharp harmonic law: the one with the fewest expected edges whose <see cref="WindowBound"/> is below 2⁻⁶⁴.
/// For one boost, bisection finds the least density in eighths. The boost then walks downhill on a ladder. Only a law
/// that has met the bound is ever returned, so the search decides the size of the graph and not its guarantee.
/// </summary>
internal static class LeastDensity
{
    private const double Eighth = 1.0 / 8;

    private static readonly double LogAllowed = -UnionBound.SharpBits * Math.Log(2);
    private static readonly ConcurrentDictionary<(int, Rational), HarmonicLaw> Known = [];

    public static HarmonicLaw For(int n, Rational delta) => Known.GetOrAdd((n, delta), _ => Search(n, delta));

    private static HarmonicLaw Search(int n, Rational delta)
    {
        // The best boost is near 24/δ, and the edges change slowly around it.
        int start = Knobs.Capped((24 / delta).Ceiling());
        var best = WithBoost(n, delta, start);
        foreach (int direction in (ReadOnlySpan<int>)[1, -1])
        {
            while (best.Boost is > 8 and < 1 << 28)
            {
                var next = WithBoost(n, delta, best.Boost + (direction * (best.Boost / 8)));
                if (next.Edges(n) >= best.Edges(n))
                    break;
                best = next;
            }
        }

        return best;
    }

    // A law whose band spans the line cannot fail, so the doubling ends.
    private static HarmonicLaw WithBoost(int n, Rational delta, int boost)
    {
        long enough = 1;
        while (!IsEnough(enough))
            enough *= 2;
        long tooFew = enough / 2;
        while (enough - tooFew > 1)
        {
            long middle = (tooFew + enough) / 2;
            if (IsEnough(middle))
                enough = middle;
            else
                tooFew = middle;
        }

        return Law(enough);

        HarmonicLaw Law(long eighths) => HarmonicLaw.Of(eighths * Eighth, boost);

        bool IsEnough(long eighths) => WindowBound.LogChance(Law(eighths), n, delta, LogAllowed) < LogAllowed;
    }
}
