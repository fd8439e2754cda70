using System.Numerics;
using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Problems;

namespace SpannerVerify.Checker.Claims.Retired;

/// <summary>
/// A graph on at most 64 places of a line, with each place's right neighbours in one word, for trying millions of
/// failure sets.
/// </summary>
internal sealed class WordGraph(Network network)
{
    private readonly ulong[] right =
    [
        .. from u in Enumerable.Range(0, network.VertexCount)
           select network.Higher(u).ToArray().Aggregate(0UL, (set, v) => set | (1UL << v)),
    ];

    public ulong Everyone => ulong.MaxValue >> (64 - right.Length);

    /// <summary>The survivors that an increasing path from a place reaches, itself included.</summary>
    public ulong Descendants(int place, ulong failed)
    {
        ulong reached = 1UL << place;
        for (ulong waiting = reached; waiting != 0; waiting = reached & (~1UL << place))
        {
            place = BitOperations.TrailingZeroCount(waiting);
            reached |= right[place] & ~failed;
        }

        return reached;
    }

    /// <summary>Whether every two places of a set are joined by an increasing path.</summary>
    public bool Connects(ulong set, ulong failed)
    {
        // Paths compose, so each place need only reach the next.
        for (ulong rest = set; (rest & (rest - 1)) != 0; rest &= rest - 1)
        {
            int place = BitOperations.TrailingZeroCount(rest);
            int next = BitOperations.TrailingZeroCount(rest & (rest - 1));
            if (((right[place] >> next) & 1) == 0 && ((Descendants(place, failed) >> next) & 1) == 0)
                return false;
        }

        return true;
    }

    public int Loss(ulong failed) =>
        new LineLoss(Line).Evaluate(ShadowCase.Places(failed), effort: 0, CancellationToken.None).Harmed;

    private LineGraph Line { get; } = new Problem(network).Line!;
}
