using SpannerVerify.Checker.Problems;
using SpannerVerify.Constructions.Core;
using SpannerVerify.Designer.Core;

namespace SpannerVerify.Designer.Lines;

/// <summary>
/// Turns a counterexample on a line into cuts. The survivors are labelled with too few depths, so that every edge of
/// the refuted graph climbs to a higher label. A graph that withstands the failures has a path with more vertices than
/// there are labels, so it has an edge that does not climb. The pairs that do not climb are therefore a cut.
/// <para>
/// Listing those pairs takes O(n²) steps. On a short line the labels are first tuned to make the cut smaller, in O(n³)
/// steps.
/// </para>
/// </summary>
internal sealed class LineCuts(CandidateLinks candidates, SeededRandom random)
{
    // Longer cuts say little, and their copies would crowd out the rest.
    private const int MostLinksToCopy = 48;
    private const int MostPlacesToTidy = 96;

    public IEnumerable<Cut> Of(LineGraph line, int[] failed, int allowed)
    {
        int n = line.Count;
        int[] failedPlaces = Array.ConvertAll(failed, v => line.PlaceOf[v]);
        int[] survivors = [.. Enumerable.Range(0, n).Except(failedPlaces)];
        int[] labels = Label(line, survivors, depths: survivors.Length - allowed - 1);
        (int U, int V)[] flat =
            [.. from u in survivors from v in survivors where u < v && labels[u] >= labels[v] select (u, v)];
        yield return Placed(place => place)!;

        // The labels know nothing of the graph, so they also hold mirrored, and wherever they fit along the line.
        int[] span = [.. failedPlaces, .. flat.SelectMany(pair => new[] { pair.U, pair.V })];
        for (int shift = -span.Min(); shift + span.Max() < n && flat.Length <= MostLinksToCopy; shift++)
        {
            var shifted = Placed(place => place + shift);
            var mirrored = Placed(place => n - 1 - place - shift);

            if (shifted is not null)
                yield return shifted;
            if (mirrored is not null)
                yield return mirrored;
        }

        // A copy that lists an edge of the fixed network is met already.
        Cut? Placed(Func<int, int> move)
        {
            int VertexAt(int place) => line.VertexAt[move(place)];
            if (flat.Any(pair => candidates.Base.Network.HasEdge(VertexAt(pair.U), VertexAt(pair.V))))
                return null;
            var links = flat.Select(pair => candidates.Number(VertexAt(pair.U), VertexAt(pair.V)));
            var scenario = new Scenario(failed.Length, [.. failedPlaces.Select(VertexAt).Order()]);
            return new Cut([.. links.Where(link => link >= 0)], scenario);
        }
    }

    /// <summary>
    /// The least depths, and then each moved within its slack to where it leaves fewest pairs that do not climb.
    /// </summary>
    private int[] Label(LineGraph line, int[] survivors, int depths)
    {
        int[] labels = new int[line.Count];
        int[] least = new int[line.Count];
        foreach (int u in survivors)
        {
            least[u]++;
            labels[u] = least[u];
            foreach (int v in line.Successors(u))
                least[v] = Math.Max(least[v], labels[u]);
        }

        for (int pass = 0; pass < 2 && line.Count <= MostPlacesToTidy; pass++)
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

        return labels;
    }
}
