using System.Numerics;
using QuikGraph;
using QuikGraph.Algorithms;

namespace SpannerVerify.Search.Problems;

/// <summary>Counts the pairs that the intact reference exempts, as the original has no path either way.</summary>
internal static class Exemptions
{
    public static long Count(Problem problem)
    {
        var network = problem.Network;
        if (problem.IsDirected)
            return network.PairCount - JoinedOneWayAtLeast(problem.Original);
        var sizes = Components.Of(network, withAdded: false).CountBy(leader => leader);
        return network.PairCount - sizes.Sum(part => PairsOf(part.Value));
    }

    private static long PairsOf(long count) => count * (count - 1) / 2;

    /// <summary>
    /// The pairs within each strong component, and those between two of which one reaches the other. That is found for
    /// 64 of the reached components at a time.
    /// </summary>
    private static long JoinedOneWayAtLeast(Adjacency graph)
    {
        var arcs = new AdjacencyGraph<int, SEdge<int>>(allowParallelEdges: true, graph.VertexCount);
        arcs.AddVertexRange(Enumerable.Range(0, graph.VertexCount));
        arcs.AddEdgeRange(
            from u in arcs.Vertices
            from arc in Enumerable.Range(0, graph.Degree(u))
            where double.IsFinite(graph.Lengths(u)[arc])
            select new SEdge<int>(u, graph.Neighbours(u)[arc]));

        // A component is numbered after all that it reaches.
        Dictionary<int, int> componentOf = [];
        long[] sizes = new long[arcs.StronglyConnectedComponents(componentOf)];
        foreach (int component in componentOf.Values)
            sizes[component]++;
        var steps = arcs.Edges.Select(arc => (From: componentOf[arc.Source], To: componentOf[arc.Target]));
        (int From, int To)[] between = [.. steps.Where(step => step.From != step.To).Order()];
        long joined = sizes.Sum(PairsOf);
        ulong[] reached = new ulong[sizes.Length];
        for (int first = 0; first < sizes.Length; first += 64)
        {
            Array.Clear(reached);
            foreach (var (from, to) in between)
                reached[from] |= reached[to] | (to / 64 == first / 64 ? 1UL << to : 0);
            for (int component = first; component < sizes.Length; component++)
            {
                for (ulong rest = reached[component]; rest != 0; rest &= rest - 1)
                    joined += sizes[component] * sizes[first + BitOperations.TrailingZeroCount(rest)];
            }
        }

        return joined;
    }
}
