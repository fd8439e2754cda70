using System.Runtime.CompilerServices;

namespace SpannerVerify.Adversary.Outages;

/// <summary>
/// Cuts a region off what is left of the graph. Its border is the survivors next to it, or the links that leave it.
/// The region grows from a random vertex, each time by the neighbour that lengthens the border least, and the stage
/// with the most vertices for its border is cut off. That finds cut vertices and bridges, and also the separators of
/// which no part does any damage alone. A try costs O(m log m).
/// </summary>
internal sealed class Regions(FailureSet set, CountedPairs pairs, SeededRandom random)
{
    private readonly Wreck wreck = set.Wreck;
    private readonly LinkGraph graph = set.Wreck.Graph;
    private readonly Place[] places = new Place[set.Wreck.Graph.VertexCount + 1];
    private readonly int[] growth = new int[set.Wreck.Graph.VertexCount + 1];
    private readonly PriorityQueue<int, double> queue = new();
    private readonly List<int> region = [];

    private enum Place
    {
        Outside,
        Beside,
        Inside,
    }

    /// <summary>Fails up to that many more units, around the best of some regions.</summary>
    public void CutOff(int most, int tries, CancellationToken stop)
    {
        var units = graph.Problem.Units;
        bool byLinks = units.CutLinks && (units.MostVertices == 0 || random.Below(2) == 0);
        int mostParts = most * Math.Max(1, graph.Parts[random.Below(units.Count)].Length);
        (double Worth, int[] Region) best = (0, []);
        for (int i = 0; i < tries && pairs.Rows.Count > 0 && !stop.IsCancellationRequested; i++)
        {
            int root = pairs.Rows[random.Below(pairs.Rows.Count)].Root;
            var (worth, size) = Grow(random.Below(2) == 0 ? root : random.Below(graph.VertexCount), byLinks, mostParts);
            if (worth > best.Worth)
                best = (worth, [.. region.Take(size)]);
        }

        var border = Border([.. best.Region], byLinks);
        for (int i = 0; i < most && !stop.IsCancellationRequested; i++)
        {
            var shares = border.Where(part => !wreck.IsDown(part)).SelectMany(graph.Holders).CountBy(unit => unit);
            if (shares.ToArray() is not [_, ..] holders)
                return;
            set.Add(holders.MaxBy(holder => holder.Value + random.Fraction()).Key);
        }
    }

    private int[] Border(HashSet<int> inside, bool byLinks) =>
    [
        .. inside
            .SelectMany(v => Enumerable.Range(graph.Starts[v], graph.Degree(v)))
            .Where(arc => wreck.IsLive(wreck.Heads[arc]) && !inside.Contains(wreck.Heads[arc]))
            .Select(arc => byLinks ? graph.LinkParts[arc] : wreck.Heads[arc])
            .Distinct(),
    ];

    private Span<int> Neighbours(int v) => wreck.Heads.AsSpan(graph.Starts[v], graph.Degree(v));

    /// <summary>The best stage whose border has at most that many parts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Worth, int Size) Grow(int seed, bool byLinks, int mostParts)
    {
        (double Worth, int Size) best = (0, 0);
        if (!wreck.IsLive(seed))
            return best;
        Reset(byLinks);
        Touch(seed, byLinks);
        int border = byLinks ? 0 : 1;
        int mostVertices = (graph.VertexCount + 1) / 2;
        while (region.Count < mostVertices && border <= 20 + (4 * mostParts) && queue.TryDequeue(out int v, out _))
        {
            if (places[v] == Place.Inside)
                continue;
            places[v] = Place.Inside;
            region.Add(v);
            border += growth[v];
            foreach (int neighbour in Neighbours(v))
            {
                if (byLinks)
                    Shrink(neighbour, by: 2);
                if (places[neighbour] == Place.Outside && wreck.IsLive(neighbour))
                    Touch(neighbour, byLinks);
            }

            if (border > 0 && border <= mostParts && (double)region.Count / border > best.Worth)
                best = ((double)region.Count / border, region.Count);
        }

        return best;
    }

    /// <summary>A vertex that joins adds its neighbours or its links to the border, and leaves it itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reset(bool byLinks)
    {
        Array.Clear(places);
        region.Clear();
        queue.Clear();
        for (int v = 0; v < graph.VertexCount; v++)
        {
            growth[v] = byLinks ? 0 : -1;
            foreach (int neighbour in Neighbours(v))
                growth[v] += wreck.IsLive(neighbour) ? 1 : 0;
        }
    }

    private void Touch(int v, bool byLinks)
    {
        places[v] = Place.Beside;
        queue.Enqueue(v, growth[v] + random.Fraction());
        foreach (int neighbour in byLinks ? [] : Neighbours(v))
            Shrink(neighbour, by: 1);
    }

    private void Shrink(int v, int by)
    {
        growth[v] -= by;
        if (places[v] == Place.Beside)
            queue.Enqueue(v, growth[v] + random.Fraction());
    }
}
