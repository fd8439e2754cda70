using System.Numerics;

namespace SpannerVerify.Adversary.Line;

/// <summary>
/// Valiant's attack on depth. It classes the edges by the top bit in which their ends differ, and removes the smallest
/// classes. Without j of the classes, every edge still climbs when those j bits are struck from the places, so the
/// depth is at most n/2^j, with n rounded up to a power of two. Each class costs one pass over the edges.
/// </summary>
internal static class Valiant
{
    /// <summary>The right end of each remaining edge of the smallest class, then of the next smallest.</summary>
    public static List<int> Run(Dag dag, int failures)
    {
        List<int> picked = [];
        bool[] failed = new bool[dag.Count];
        while (picked.Count < failures)
        {
            int[] sizes = new int[32];
            int[] classes = new int[dag.Count];
            for (int v = 0; v < dag.Count; v++)
            {
                foreach (int u in failed[v] ? [] : dag.Behind(0, v))
                    classes[v] |= failed[u] ? 0 : 1 << BitOperations.Log2((uint)(u ^ v));
                for (int rest = classes[v]; rest != 0; rest &= rest - 1)
                    sizes[BitOperations.TrailingZeroCount(rest)]++;
            }

            int smallest = Enumerable.Range(0, 32)
                .Where(bit => sizes[bit] > 0)
                .OrderBy(bit => sizes[bit])
                .FirstOrDefault(-1);
            if (smallest < 0)
                break;
            foreach (int v in Enumerable.Range(0, dag.Count).Where(v => ((classes[v] >> smallest) & 1) == 1))
            {
                failed[v] = true;
                picked.Add(v);
            }
        }

        return picked;
    }
}
