using SpannerVerify.Checker;
using SpannerVerify.Constructions;

namespace SpannerVerify.Designer;

/// <summary>
/// Needs on a line. Label the survivors with too few depths, so that every edge climbs. A graph that withstands the failures has
/// a longer path, so it has an edge that does not climb.
/// </summary>
internal sealed class LineNeeds(Blueprint blueprint, SeededRandom random)
{
    // Longer needs say little, and their copies would crowd out the rest.
    private const int MostLinksToCopy = 48;
    private const int MostPlacesToTidy = 96;

    public IEnumerable<Need> Of(LineGraph line, int[] failed, int allowed)
    {
        int n = line.Count;
        int[] down = Array.ConvertAll(failed, v => line.PlaceOf[v]), survivors = [.. Enumerable.Range(0, n).Except(down)];
        int[] labels = Label(line, survivors, depths: survivors.Length - allowed - 1);
        (int U, int V)[] flat = [.. from u in survivors from v in survivors where u < v && labels[u] >= labels[v] select (u, v)];
        yield return Placed(place => place);

        // The labels know nothing of the graph, so they also hold in the mirror, and wherever they fit along the line.
        int[] span = [.. down, .. flat.SelectMany(pair => new[] { pair.U, pair.V })];
        for (int shift = -span.Min(); shift + span.Max() < n && flat.Length <= MostLinksToCopy; shift++)
        {
            foreach (var copy in new[] { Placed(place => place + shift), Placed(place => n - 1 - place - shift) }.Where(copy => !copy.Links.Contains(-1)))
                yield return copy;
        }

        Need Placed(Func<int, int> move) => new(
            Array.ConvertAll(flat, pair => blueprint.Number(line.VertexAt[move(pair.U)], line.VertexAt[move(pair.V)])),
            [.. down.Select(place => line.VertexAt[move(place)]).Order()]);
    }

    /// <summary>The least depths, and then each moved within its slack to where it leaves fewest pairs that do not climb.</summary>
    private int[] Label(LineGraph line, int[] survivors, int depths)
    {
        int[] labels = new int[line.Count], least = new int[line.Count];
        foreach (int u in survivors)
        {
            labels[u] = ++least[u];
            foreach (int v in line.Successors(u))
                least[v] = Math.Max(least[v], labels[u]);
        }

        for (int pass = 0; pass < 2 && line.Count <= MostPlacesToTidy; pass++)
        {
            foreach (int u in survivors.Reverse())
            {
                int most = depths, best = int.MaxValue - 1;
                foreach (int v in line.Successors(u))
                    most = labels[v] > 0 ? Math.Min(most, labels[v] - 1) : most;
                for (int label = labels[u]; label <= most; label++)
                {
                    int flat = 0;
                    foreach (int v in survivors)
                        flat += (v < u && labels[v] >= label) || (v > u && labels[v] <= label) ? 1 : 0;
                    if (flat < best + random.Below(2))
                        (best, labels[u]) = (flat, label);
                }
            }
        }

        return labels;
    }
}
