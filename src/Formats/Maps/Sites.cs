using SpannerVerify.Formats.Drafts;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Links;

namespace SpannerVerify.Formats.Maps;

/// <summary>The vertices of a map, by where they are.</summary>
internal sealed class Sites(Source source, GraphDraft draft, Ground ground, int dimension)
{
    // Where two vertices coincide, the position names neither.
    private readonly Dictionary<(double X, double Y), string?> vertexAt = [];

    public Ground Ground => ground;

    /// <summary>By id, in the order in which they were added.</summary>
    public OrderedDictionary<string, double[]> Positions { get; } = [];

    public VertexDraft Add(string id, double[] position, int line)
    {
        var vertex = draft.Declare(id, line);

        // A line may run on past the antimeridian in either direction.
        bool isPast = ground.IsEarth && position[0] is (< -180 and > -540) or (> 360 and < 540);
        for (int axis = 0; axis < dimension; axis++)
        {
            double value = axis == 0 && isPast ? Ground.Wrapped(position[0]) : position[axis];
            vertex.Set(source, (PlaceSource.Position, axis), value, line);
        }

        vertexAt[ground.Key(position)] = Has(position) ? null : id;
        Positions[id] = position;
        return vertex;
    }

    public bool Has(double[] position) => vertexAt.ContainsKey(ground.Key(position));

    /// <summary>The one vertex that is exactly there, or null.</summary>
    public string? At(double[] position) => vertexAt.GetValueOrDefault(ground.Key(position));
}
