using System.Runtime.CompilerServices;

namespace SpannerVerify.Adversary.Networks;

/// <summary>
/// Cuts a region off what is left of the graph. Its border is the survivors next to it, or the links that leave it.
/// The region grows from a random vertex, each time by the neighbour that lengthens the border least, and the stage
/// with the most vertices for its border is cut off. That finds cut vertices and bridges, and also the separators of
/// which no part does any damage alone. A try costs O(m log m).
/// </summary>
internal sealed class Separators(FailureSet set, CountedPairs pairs, SeededRandom random)
{
    private readonly LiveGraph graph = set.Graph;
    private readonly UnitIndex index = set.Index;
    private readonly Place[] places = new Place[set.Index.VertexCount];
    private readonly int[] growth = new int[set.Index.VertexCount];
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
        var units = index.Problem.Units;
        bool byLinks = units.CutLinks && (units.MostVertices == 0 || random.Below(2) == 0);
        int mostParts = most * Math.Max(1, index.Parts[random.Below(units.Count)].Length);
        (double Worth, int[] Region) best = (0, []);
        for (int i = 0; i < tries && pairs.Rows.Count > 0 && !stop.IsCancellationRequested; i++)
        {
            int root = pairs.Rows[random.Below(pairs.Rows.Count)].Root;
            var (worth, size) = Grow(random.Below(2) == 0 ? root : random.Below(index.VertexCount), byLinks, mostParts);
            if (worth > best.Worth)
                best = (worth, [.. region.Take(size)]);
        }

        var border = Border([.. best.Region], byLinks);
        for (int i = 0; i < most && !stop.IsCancellationRequested; i++)
        {
            var shares = border.Where(part => !IsDown(part)).SelectMany(index.Holders).CountBy(unit => unit);
            if (shares.ToArray() is not [_, ..] holders)
                return;
            set.Add(holders.MaxBy(holder => holder.Value + random.Fraction()).Key);
        }
    }

    private bool IsDown(int part) =>
        part < index.VertexCount ? !graph.IsLive(part) : graph.IsCut(part - index.VertexCount);

    private int[] Border(HashSet<int> inside, bool byLinks) =>
    [
        .. inside
            .SelectMany(v => graph.Neighbours(v).ToArray().Zip(graph.Links(v).ToArray()))
            .Where(arc => graph.IsLive(arc.First) && !inside.Contains(arc.First))
            .Select(arc => byLinks ? index.LinkPart(arc.Second) : arc.First)
            .Distinct(),
    ];

    /// <summary>The best stage whose border has at most that many parts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Worth, int Size) Grow(int seed, bool byLinks, int mostParts)
    {
        (double Worth, int Size) best = (0, 0);
        if (!graph.IsLive(seed))
            return best;
        Reset(byLinks);
        Touch(seed, byLinks);
        int border = byLinks ? 0 : 1;
        int mostVertices = (index.VertexCount + 1) / 2;
        while (region.Count < mostVertices && border <= 20 + (4 * mostParts) && queue.TryDequeue(out int v, out _))
        {
            if (places[v] == Place.Inside)
                continue;
            places[v] = Place.Inside;
            region.Add(v);
            border += growth[v];
            foreach (int neighbour in graph.Neighbours(v))
            {
                if (byLinks)
                    Shrink(neighbour, by: 2);
                if (places[neighbour] == Place.Outside && graph.IsLive(neighbour))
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
        for (int v = 0; v < index.VertexCount; v++)
        {
            growth[v] = byLinks ? 0 : -1;
            foreach (int neighbour in graph.Neighbours(v))
                growth[v] += neighbour != v && graph.IsLive(neighbour) ? 1 : 0;
        }
    }

    private void Touch(int v, bool byLinks)
    {
        places[v] = Place.Beside;
        queue.Enqueue(v, growth[v] + random.Fraction());
        foreach (int neighbour in byLinks ? [] : graph.Neighbours(v))
            Shrink(neighbour, by: neighbour == v ? 0 : 1);
    }

    private void Shrink(int v, int by)
    {
        growth[v] -= by;
        if (places[v] == Place.Beside)
            queue.Enqueue(v, growth[v] + random.Fraction());
    }
}
