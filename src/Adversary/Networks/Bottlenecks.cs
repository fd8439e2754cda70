using System.Runtime.CompilerServices;

namespace SpannerVerify.Adversary.Networks;

/// <summary>
/// Finds the bridge or the cut vertex that parts most pairs of what is left, by one depth-first search (Hopcroft and
/// Tarjan). A subtree hangs by such a part if no other link leads out of it.
/// </summary>
internal sealed class Bottlenecks(UnitIndex index, LiveGraph graph)
{
    // By vertex: its turn in the search from 1, the least turn that a link from its subtree leads to, the size of that
    // subtree, and how much of it hangs by the vertex alone.
    private readonly int[] turn = new int[index.VertexCount];
    private readonly int[] low = new int[index.VertexCount];
    private readonly int[] below = new int[index.VertexCount];
    private readonly int[] hanging = new int[index.VertexCount];

    /// <summary>A unit that holds it, or null if there is none.</summary>
    public int? Worst()
    {
        Array.Clear(turn);
        List<(int Part, int Side)> found = [];
        (int? Unit, long Pairs) worst = (null, 0);
        for (int root = 0; root < turn.Length; root++)
        {
            if (turn[root] > 0 || !graph.IsLive(root))
                continue;
            found.Clear();
            Search(root, found);
            foreach (var (part, side) in found)
            {
                long pairs = (long)side * (below[root] - side);
                if (pairs > worst.Pairs && index.Holders(part) is [var unit, ..])
                    worst = (unit, pairs);
            }
        }

        return worst.Unit;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(int root, List<(int Part, int Side)> found)
    {
        Stack<(int Vertex, int NextArc, int Link)> path = new();
        int turns = 0;
        Enter(root, link: -1);
        while (path.TryPop(out var step))
        {
            var (v, arc, link) = step;
            if (arc == graph.Degree(v))
            {
                if (path.TryPeek(out var parent))
                    Leave(v, parent.Vertex, link);
                continue;
            }

            path.Push((v, arc + 1, link));
            int next = graph.Neighbours(v)[arc];
            if (turn[next] == 0 && graph.IsLive(next))
                Enter(next, graph.Links(v)[arc]);
            else if (turn[next] > 0 && graph.Links(v)[arc] != link)
                low[v] = Math.Min(low[v], turn[next]);
        }

        void Enter(int v, int link)
        {
            turn[v] = low[v] = ++turns;
            (below[v], hanging[v]) = (1, 0);
            path.Push((v, 0, link));
        }

        void Leave(int v, int parent, int link)
        {
            below[parent] += below[v];
            low[parent] = Math.Min(low[parent], low[v]);
            if (low[v] > turn[parent])
                found.Add((index.LinkPart(link), below[v]));
            if (low[v] >= turn[parent])
                found.Add((parent, hanging[parent] += below[v]));
        }
    }
}
