using System.Numerics;
using System.Runtime.CompilerServices;

namespace SpannerVerify.Search.Matrix;

/// <summary>
/// Computes the bound of the <see cref="FailureTree"/>, and the vertex to branch on, from the pairs that a
/// <see cref="PartialFailures"/> already serves. The bound greedily grows a set of mutually good vertices. Each failure
/// to come removes at most one of its open members, and the rest stay good with one another, so only survivors outside
/// the set need be harmed.
/// </summary>
/// <remarks>
/// A greedy set may be too small, which only costs a pruning. Each of at most n rounds intersects up to n rows of n
/// bits.
/// </remarks>
internal sealed class GoodSets(int count, bool keepsMembers = false)
{
    private readonly ulong[] buffer = new ulong[Bits.Words(count)];
    private readonly ulong[]? members = keepsMembers ? new ulong[Bits.Words(count)] : null;

    /// <summary>The set behind the last guarantee, if members are kept.</summary>
    public ReadOnlySpan<ulong> Members => members;

    /// <summary>
    /// True only if, whichever <paramref name="failures"/> open vertices fail, <paramref name="needed"/> survivors
    /// remain that are all good with one another. It looks for such a set with enough to spare.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Guarantees(PairSet served, ReadOnlySpan<ulong> live, ReadOnlySpan<ulong> open, int failures, int needed)
    {
        Span<ulong> candidates = buffer;
        live.CopyTo(candidates);
        ReadOnlySpan<ulong> good = served.All;
        int words = candidates.Length;
        ulong[]? joined = members;
        if (joined is not null)
            Array.Clear(joined);

        // The size of the set so far, and how many of its members are open and so may yet fail.
        int size = 0;
        int exposed = 0;
        for (int left = candidates.Size(); size - Math.Min(failures, exposed) < needed; left = candidates.Size())
        {
            int missing = needed + Math.Min(failures, exposed) - size;
            if (left < missing)
                return false;
            int pick = -1;
            int most = 0;
            for (int word = 0; word < words; word++)
            {
                for (ulong rest = candidates[word]; rest != 0; rest &= rest - 1)
                {
                    int v = (word << 6) + BitOperations.TrailingZeroCount(rest);
                    int partners = candidates.Shared(good.Slice(v * words, words));
                    if (partners == left || partners < missing)
                    {
                        // Good with all that remain, so it joins for free; or with too few to be of use.
                        if (joined is not null && partners == left)
                            joined.Include(v);
                        size += partners == left ? 1 : 0;
                        exposed += partners == left && open.Has(v) ? 1 : 0;
                        missing -= partners == left ? 1 : 0;
                        candidates.Exclude(v);
                        left--;
                    }
                    else if (partners > most)
                    {
                        (pick, most) = (v, partners);
                    }
                }
            }

            if (pick >= 0)
            {
                joined?.Include(pick);
                size++;
                exposed += open.Has(pick) ? 1 : 0;
                candidates.Exclude(pick);
                candidates.And(good.Slice(pick * words, words));
            }
        }

        return true;
    }

    /// <summary>
    /// The open vertex with the most good partners. Keeping such vertices grows one large good set, which the bound
    /// needs.
    /// </summary>
    public static int MostUseful(PartialFailures partial)
    {
        int pick = -1;
        int most = -1;
        for (int v = partial.Open.Next(); v >= 0; v = partial.Open.Next(v + 1))
        {
            int partners = partial.Live.Shared(partial.Good[v]);
            if (partners > most)
                (pick, most) = (v, partners);
        }

        return pick;
    }
}
