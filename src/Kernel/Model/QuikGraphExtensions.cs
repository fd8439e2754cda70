using System.Globalization;
using QuikGraph;

namespace SpannerVerify.Constructions;

/// <summary>Brings a caller's QuikGraph graph in.</summary>
public static class QuikGraphExtensions
{
    /// <summary>
    /// Copies a graph, ignoring any edge directions. Vertex i of the result is item i of <c>graph.Vertices</c>.
    /// Parallel edges stay apart in <see cref="Network.Links"/>, but two opposite arcs are one link.
    /// <see cref="Network.OfArcs"/> keeps the directions.
    /// </summary>
    /// <param name="graph">Any QuikGraph graph.</param>
    /// <param name="position">The Euclidean coordinates of a vertex.</param>
    /// <param name="location">The latitude and longitude of a vertex, in place of a position.</param>
    /// <param name="weight">The length of an edge.</param>
    /// <param name="id">A distinct id for a vertex. By default its text, or its number if the texts repeat.</param>
    public static Network ToNetwork<TVertex, TEdge>(
        this IEdgeListGraph<TVertex, TEdge> graph,
        Func<TVertex, IReadOnlyList<double>>? position = null,
        Func<TVertex, (double Latitude, double Longitude)>? location = null,
        Func<TEdge, double>? weight = null,
        Func<TVertex, string>? id = null)
        where TVertex : notnull
        where TEdge : IEdge<TVertex>
    {
        if (position is not null && location is not null)
            throw new InputException("give a position or a location for the vertices, not both");
        TVertex[] vertices = [.. graph.Vertices];
        TEdge[] edges = [.. graph.Edges];
        var index = vertices.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        var points = position is not null ? PointSet.Euclidean(vertices.Select(position))
            : location is not null ? PointSet.Geographic(vertices.Select(location))
            : null;
        return new Network(
            new VertexSet(id is null ? DefaultIds(vertices) : vertices.Select(id), points),
            [.. edges.Select(edge => (index[edge.Source], index[edge.Target]))],
            weight is null ? null : [.. edges.Select(weight)],
            (_, _) => graph.IsDirected ? Repeats.BothWays : Repeats.Parallel);
    }

    private static IEnumerable<string> DefaultIds<TVertex>(TVertex[] vertices)
    {
        string[] texts = [.. vertices.Select(vertex => Convert.ToString(vertex, CultureInfo.InvariantCulture) ?? "")];
        bool distinct = texts.Distinct().Count() == texts.Length;
        return distinct ? texts : texts.Select((_, i) => i.ToString(CultureInfo.InvariantCulture));
    }
}
