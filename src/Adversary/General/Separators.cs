namespace SpannerVerify.Adversary.General;

/// <summary>
/// Cuts pieces off the graph. A piece grows from a vertex in order of distance, or along a direction, and the survivors
/// next to it are its price: once they fail, no path leaves the piece. The piece with the most vertices for its price
/// goes first. Each try costs a sort, a pass over the edges and at most one run of Dijkstra.
/// </summary>
internal sealed class Separators(Problem problem, SeededRandom random)
{
    private readonly ShortestPaths paths = new(problem.Adjacency);
    private readonly double[] keys = new double[problem.VertexCount];

    public List<int> Run(int failures, int tries, CancellationToken stop)
    {
        int n = problem.VertexCount;
        List<int> picked = [];
        ulong[] rest = Bits.AllBut(n, []);
        while (picked.Count < failures && !stop.IsCancellationRequested)
        {
            int[] members = rest.Members();
            if (members.Length <= 2)
                break;
            var best = Enumerable.Range(0, tries)
                .TakeWhile(i => i == 0 || !stop.IsCancellationRequested)
                .Select(_ => BestPiece(Order(members, rest), rest, failures - picked.Count))
                .MaxBy(piece => piece.Worth);
            if (best.Vertices.Length == 0)
                break;
            foreach (int v in best.Vertices)
                rest.Exclude(v);
            var neighbours = best.Vertices.SelectMany(u => problem.Adjacency.Neighbours(u).ToArray());
            foreach (int v in neighbours.Where(v => rest.Has(v)))
            {
                rest.Exclude(v);
                picked.Add(v);
            }
        }

        return picked;
    }

    private int[] Order(int[] members, ulong[] rest)
    {
        if (problem.Network.Vertices.Points is { } points && random.Below(3) == 0)
        {
            double[] direction = [.. Enumerable.Range(0, points.Dimension).Select(_ => random.Fraction() - 0.5)];
            foreach (int v in members)
                keys[v] = Enumerable.Range(0, points.Dimension).Sum(axis => direction[axis] * points[v][axis]);
        }
        else
        {
            paths.From(members[random.Below(members.Length)], rest, keys);
        }

        return [.. members.OrderBy(v => keys[v])];
    }

    private (double Worth, int[] Vertices) BestPiece(int[] order, ulong[] rest, int budget)
    {
        bool[] touched = new bool[problem.VertexCount];
        double bestWorth = 0;
        int bestSize = 0;
        int touching = 0;
        for (int i = 0; i < order.Length / 2; i++)
        {
            foreach (int v in (ReadOnlySpan<int>)[order[i], .. problem.Adjacency.Neighbours(order[i])])
            {
                touching += rest.Has(v) && !touched[v] ? 1 : 0;
                touched[v] = true;
            }

            int size = i + 1;
            int price = touching - size;
            double worth = Math.Min(size, order.Length - touching) / (price + 0.1);
            if (price <= budget && worth > bestWorth)
            {
                bestWorth = worth;
                bestSize = size;
            }
        }

        return (bestWorth, order[..bestSize]);
    }
}
