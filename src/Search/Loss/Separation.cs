using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SpannerVerify.Search.Loss;

/// <summary>A connected part of what a failure leaves, within one region of the intact network.</summary>
/// <param name="Region">Only pairs within one region count.</param>
/// <param name="Part">A part that has come off, or <see cref="Separation.Rest"/>.</param>
internal readonly record struct Piece(int Region, int Part);

/// <summary>
/// Finds the parts that a failure cuts off, and accounts for the pairs between them as wholes. That is right where
/// every such pair within a region is lost, which <see cref="Suits"/> says. A breadth-first search grows from each
/// vertex beside the failure, and searches that meet become one. Once a single search is left in a component, all
/// that is not yet seen belongs to it, so the work follows the small parts and not the large one.
/// </summary>
internal sealed class Separation(Problem problem, LiveGraph graph, CountedRegions regions)
{
    /// <summary>The part of all the vertices that did not come off.</summary>
    public const int Rest = -1;

    private readonly int[] searchOf = [.. Enumerable.Repeat(Rest, problem.VertexCount)];
    private readonly List<int> seen = [];

    /// <summary>The survivors outside the rest.</summary>
    public List<int> CutOff { get; } = [];

    /// <summary>The survivors of each piece, in the regions that have lost a vertex or come apart.</summary>
    public Dictionary<Piece, EndCounts> Pieces { get; } = [];

    public static bool Suits(Problem problem) => !problem.IsDirected
        && (problem.AnyPathWillDo || problem is { Against: Reference.Intact, Settings.Within: null })
        && (problem.Ends is null || problem.Settings.Measure != Measure.Harmed);

    public int PartOf(int v) => searchOf[v];

    public bool IsInRest(int v) => searchOf[v] == Rest;

    public Piece PieceOf(int v) => new(regions.RegionOf[v], searchOf[v]);

    /// <param name="border">The survivors that have lost a link or a neighbour.</param>
    /// <param name="failed">The vertices that are down.</param>
    public void Find(List<int> border, List<int> failed)
    {
        CutOff.ForEach(v => searchOf[v] = Rest);
        CutOff.Clear();
        Grow([.. border.Union(regions.Strays.Where(graph.IsLive)).OrderBy(graph.Degree)]);
        Pieces.Clear();
        foreach (int v in CutOff.Concat(failed))
        {
            var rest = new Piece(regions.RegionOf[v], Rest);
            var own = EndCounts.Of(problem.Ends, v);
            Pieces[rest] = (Pieces.TryGetValue(rest, out var left) ? left : regions.Sizes[rest.Region]) - own;
            if (graph.IsLive(v))
                Pieces[PieceOf(v)] = Pieces.GetValueOrDefault(PieceOf(v)) + own;
        }
    }

    /// <summary>The weight of the pairs that have a failed end, or whose ends are in different pieces.</summary>
    public long LostWeight(List<int> failed)
    {
        if (problem.Traffic is not { } traffic)
        {
            var touched = Pieces.Keys.Where(piece => piece.Part == Rest);
            return touched.Sum(piece => regions.Sizes[piece.Region].Pairs) - Pieces.Values.Sum(piece => piece.Pairs);
        }

        long lost = 0;
        foreach (int v in CutOff.Concat(failed))
        {
            foreach (var (partner, quanta) in traffic.From(v))
                lost += AreParted(v, partner) ? quanta : 0;

            // A demand that leaves a listed vertex has been counted there.
            foreach (var (partner, quanta) in traffic.To(v))
                lost += searchOf[partner] == Rest && graph.IsLive(partner) && AreParted(v, partner) ? quanta : 0;
        }

        return lost;
    }

    /// <summary>The survivors that are parted from another survivor with which they make a pair that counts.</summary>
    public IEnumerable<int> Parted()
    {
        var byRegion = Pieces.ToLookup(piece => piece.Key.Region, piece => piece.Value);
        var survivors = byRegion.ToDictionary(pieces => pieces.Key, pieces => pieces.Aggregate((a, b) => a + b));
        var concerned = CutOff.Count == 0 ? [] : Enumerable.Range(0, searchOf.Length);
        return concerned.Where(v => graph.IsLive(v) && survivors.ContainsKey(regions.RegionOf[v]) && HasPartner(v));

        bool HasPartner(int v)
        {
            if (problem.Traffic is { } traffic)
            {
                (int Partner, long)[] demands = [.. traffic.From(v), .. traffic.To(v)];
                return demands.Any(demand => graph.IsLive(demand.Partner) && AreParted(v, demand.Partner));
            }

            var others = survivors[regions.RegionOf[v]] - Pieces[PieceOf(v)];
            return (others + EndCounts.Of(problem.Ends, v)).Pairs > others.Pairs;
        }
    }

    private bool AreParted(int u, int v) => regions.RegionOf[u] == regions.RegionOf[v]
        && (problem.Ends?.Join(u, v) ?? true)
        && (searchOf[u] != searchOf[v] || !graph.IsLive(u) || !graph.IsLive(v));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow(int[] seeds)
    {
        var searches = new Components(seeds.Length);
        int[] waiting = [.. Enumerable.Repeat(1, seeds.Length)];
        Dictionary<int, int> running = new(seeds.CountBy(v => regions.ComponentOf[v]));
        seen.Clear();
        seen.AddRange(seeds);
        for (int search = 0; search < seeds.Length; search++)
            searchOf[seeds[search]] = search;
        for (int next = 0; next < seen.Count; next++)
        {
            int u = seen[next];
            ref int inComponent = ref CollectionsMarshal.GetValueRefOrNullRef(running, regions.ComponentOf[u]);
            if (inComponent == 1)
                continue;
            int own = searches.Find(searchOf[u]);
            foreach (int v in graph.Neighbours(u))
            {
                if (graph.IsLive(v) && searchOf[v] == Rest)
                {
                    searchOf[v] = own;
                    waiting[own]++;
                    seen.Add(v);
                }
                else if (graph.IsLive(v) && searches.Find(searchOf[v]) is var other && other != own)
                {
                    searches.Join(other, own);
                    waiting[own] += waiting[other];
                    inComponent--;
                }
            }

            // The last search of a component keeps a vertex waiting, which marks it as the rest.
            if (inComponent > 1 && --waiting[own] == 0)
                inComponent--;
        }

        foreach (int v in CollectionsMarshal.AsSpan(seen))
        {
            int search = searches.Find(searchOf[v]);
            searchOf[v] = waiting[search] == 0 ? search : Rest;
            if (waiting[search] == 0)
                CutOff.Add(v);
        }
    }
}
