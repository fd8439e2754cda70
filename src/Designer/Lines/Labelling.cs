using SpannerVerify.Search.Problems;

namespace SpannerVerify.Designer.Lines;

/// <summary>
/// Turns a counterexample on a line into the shape of a cut. The survivors are labelled with too few depths, so that
/// every edge of the refuted graph climbs to a higher label. A graph that withstands the failures has a path with more
/// vertices than there are labels, so it has an edge that does not climb. That path misses few places, so the edge is
/// short. The short pairs that do not climb are therefore a cut.
/// <para>
/// This takes time linear in the edges, and in the short pairs around the failures. On a short line the labels are
/// first tuned to make the cut smaller, in O(n³) steps.
/// </para>
/// </summary>
internal static class Labelling
{
    private const int MostPlacesToTidy = 96;
    private const int MostPairs = 40_000;

    /// <summary>The failures are given by place, and must lose more than is allowed.</summary>
    public static (CutShape Shape, int Start) Cut(LineGraph line, int[] failed, int allowed, SeededRandom random)
    {
        int[] survivors = [.. Enumerable.Range(0, line.Count).Except(failed)];
        int[] labels = LeastDepths(line, survivors);
        for (int pass = 0; pass < 2 && line.Count <= MostPlacesToTidy; pass++)
            Tidy(line, survivors, labels, depths: survivors.Length - allowed - 1, random);

        int[] leastFrom = Array.ConvertAll(survivors, place => labels[place]);
        for (int i = survivors.Length - 2; i >= 0; i--)
            leastFrom[i] = Math.Min(leastFrom[i], leastFrom[i + 1]);

        // The nearest pairs come first, in case there are too many.
        List<(int U, int V)> flat = [];
        List<int> open = [.. Enumerable.Range(0, survivors.Length)];
        for (int apart = 1; open.Count > 0 && flat.Count <= MostPairs; apart++)
        {
            open.RemoveAll(i => i + apart == survivors.Length
                || leastFrom[i + apart] > labels[survivors[i]]
                || survivors[i + apart] - survivors[i] - 1 > failed.Length + allowed);
            foreach (int i in open)
            {
                if (labels[survivors[i]] >= labels[survivors[i + apart]])
                    flat.Add((survivors[i], survivors[i + apart]));
            }
        }

        flat.Sort();
        return CutShape.Of(failed, flat, isWhole: open.Count == 0);
    }

    private static int[] LeastDepths(LineGraph line, int[] survivors)
    {
        int[] labels = new int[line.Count];
        int[] deepestBefore = new int[line.Count];
        foreach (int u in survivors)
        {
            labels[u] = deepestBefore[u] + 1;
            foreach (int v in line.Successors(u))
                deepestBefore[v] = Math.Max(deepestBefore[v], labels[u]);
        }

        return labels;
    }

    /// <summary>Raises each label within its slack to where it leaves fewest pairs that do not climb.</summary>
    private static void Tidy(LineGraph line, int[] survivors, int[] labels, int depths, SeededRandom random)
    {
        foreach (int u in survivors.Reverse())
        {
            int most = depths;
            int fewestFlat = int.MaxValue - 1;
            foreach (int v in line.Successors(u))
                most = labels[v] > 0 ? Math.Min(most, labels[v] - 1) : most;
            for (int label = labels[u]; label <= most; label++)
            {
                int flat = 0;
                foreach (int v in survivors)
                    flat += (v < u && labels[v] >= label) || (v > u && labels[v] <= label) ? 1 : 0;
                if (flat < fewestFlat + random.Below(2))
                {
                    fewestFlat = flat;
                    labels[u] = label;
                }
            }
        }
    }
}
