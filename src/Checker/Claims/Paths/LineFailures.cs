using SpannerVerify.Checker.Claims.Checks;
using SpannerVerify.Constructions.Proofs;

namespace SpannerVerify.Checker.Claims.Paths;

/// <summary>
/// A failure set on a line that puts two ends at the very edge of its shadow. Runs of every length fail between them,
/// and then just those failures are taken back that would have drawn an end into the shadow. One sweep from each end
/// does that, in linear time. Taking a failure back crowds no interval, so the second sweep does not undo the first.
/// </summary>
internal sealed class LineFailures
{
    private readonly SeededRandom random;
    private readonly int[] edgeOfShadow;

    /// <param name="proof">Gives α and the shadow. Its vertices are the places.</param>
    /// <param name="seed">Decides everything.</param>
    public LineFailures(LineProof proof, int seed)
    {
        random = new SeededRandom((ulong)seed);
        int n = proof.Order.Length;
        int distance = random.Below(2) == 0 ? random.Between(n / 2, n - 1) : Math.Max(n / 64, AnyScale(n - 1));
        Left = random.Below(n - distance);
        Right = Left + distance;
        Failed = new bool[n];
        for (int runs = random.Between(2, 24); runs > 0; runs--)
            FailRun(fromLeft: runs % 2 == 0);
        if (proof.ByBlocks)
        {
            SpareBlocks(Left, proof.Share);
            SpareBlocks(Right, proof.Share);
        }
        else
        {
            Spare(Left, step: 1, proof.Share);
            Spare(Right, step: -1, proof.Share);
        }

        Shadow = proof.Shadow(Failed);
        if (Shadow[Left] || Shadow[Right])
            throw new Violation($"place {Left} or {Right} is in the library's shadow, though nothing crowds it");

        edgeOfShadow = [.. Enumerable.Range(0, n).Where(place => IsAnEnd(place) || IsAtTheEdge(place))];

        bool IsAnEnd(int place) => place == Left || place == Right;

        bool IsAtTheEdge(int place) =>
            !Shadow[place] && ((place > 0 && Shadow[place - 1]) || (place + 1 < n && Shadow[place + 1]));
    }

    public int Left { get; }

    public int Right { get; }

    public bool[] Failed { get; }

    /// <summary>The library's shadow.</summary>
    public bool[] Shadow { get; }

    /// <summary>The two ends, and then other pairs of places at the shadow's edge, near and far.</summary>
    public IEnumerable<(int Left, int Right)> Pairs(int count)
    {
        yield return (Left, Right);
        for (int drawn = 1; drawn < count; drawn++)
        {
            int apart = AnyScale(edgeOfShadow.Length - 1);
            int first = random.Below(edgeOfShadow.Length - apart);
            yield return (edgeOfShadow[first], edgeOfShadow[first + apart]);
        }
    }

    /// <summary>A number from 1 to a most, with every power of two as likely as the next.</summary>
    public int AnyScale(int most)
    {
        int least = 1 << random.Between(0, int.Log2(most));
        return random.Between(least, Math.Min(most, (2 * least) - 1));
    }

    // A run longer than its distance from the end is cut back to the most that the shadow allows.
    private void FailRun(bool fromLeft)
    {
        int between = Right - Left - 1;
        int gap = AnyScale(between) - 1;
        int length = (int)Math.Min(between - gap, (gap + 1L) * AnyScale(32));
        Failed.AsSpan(fromLeft ? Left + 1 + gap : Right - gap - length, length).Fill(true);
    }

    // Leaves each block that the end is around one failure short of contaminated, at most.
    private void SpareBlocks(int end, Rational alpha)
    {
        int n = Failed.Length;
        for (int size = 1; size < n; size *= 2)
        {
            int most = (int)(alpha * size).Ceiling() - 1;
            int lastNearby = Math.Min((end / size) + 2, (n / size) - 1);
            for (int index = Math.Max(0, (end / size) - 2); index <= lastNearby; index++)
            {
                var block = new Block(index * size, size);
                if (!BlockShadow.Around(block, n).Holds(new Block(end, 1)))
                    continue;
                int down = 0;
                foreach (ref bool failed in Failed.AsSpan(block.Start, size))
                    failed = failed && ++down <= most;
            }
        }
    }

    private void Spare(int end, int step, Rational alpha)
    {
        long above = (long)alpha.Numerator;
        long below = (long)alpha.Denominator;
        long down = 0;
        for (int length = 1; length <= Right - Left; length++)
        {
            int place = end + (step * (length - 1));
            Failed[place] &= (down + 1) * below < above * length;
            down += Failed[place] ? 1 : 0;
        }
    }
}
