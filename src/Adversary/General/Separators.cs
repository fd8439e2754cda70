using SpannerVerify.Checker;
using SpannerVerify.Constructions;

namespace SpannerVerify.Adversary;

/// <summary>
/// Cuts pieces off the graph. A piece grows from a vertex in order of distance, or along a direction, and the survivors next to it
/// are its price. The piece with the most vertices for its price goes first.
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
        while (picked.Count < failures && rest.Members() is { Length: > 2 } members && !stop.IsCancellationRequested)
        {
            var best = Enumerable.Range(0, tries).TakeWhile(i => i == 0 || !stop.IsCancellationRequested)
                .Select(_ => BestPiece(Order(members, rest), rest, failures - picked.Count)).MaxBy(piece => piece.Worth);
            if (best.Vertices.Length == 0)
                break;
            foreach (int v in best.Vertices)
                rest.Exclude(v);
            foreach (int v in best.Vertices.SelectMany(u => problem.Adjacency.Neighbours(u).ToArray()).Where(v => rest.Has(v)))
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
        var (worth, size) = (0.0, 0);
        for (int i = 0, touching = 0; i < order.Length / 2; i++)
        {
            foreach (int v in (ReadOnlySpan<int>)[order[i], .. problem.Adjacency.Neighbours(order[i])])
            {
                touching += rest.Has(v) && !touched[v] ? 1 : 0;
                touched[v] = true;
            }

            int price = touching - (i + 1);
            double now = Math.Min(i + 1, order.Length - touching) / (price + 0.1);
            (worth, size) = price <= budget && now > worth ? (now, i + 1) : (worth, size);
        }

        return (worth, order[..size]);
    }
}
