using SpannerVerify.Constructions;

namespace SpannerVerify.Formats;

/// <summary>A vertex as a file gave it, before the whole file has shown what its numbers mean.</summary>
internal sealed class VertexDraft(string id, int line)
{
    private List<(int Axis, double Value)>? axes;

    public string Id => id;

    /// <summary>Where it was declared, or until then where it was first named.</summary>
    public int Line { get; set; } = line;

    /// <summary>Its place among the declarations, or −1 while only edges have named it.</summary>
    public int Order { get; set; } = -1;

    public string? Label { get; set; }

    public double? Latitude { get; private set; }

    public double? Longitude { get; private set; }

    /// <summary>In the order given. A list, so that naming one far axis takes no more room than naming x.</summary>
    public IReadOnlyList<(int Axis, double Value)> Axes => axes ?? (IReadOnlyList<(int, double)>)[];

    /// <summary>Takes an attribute under a name from <see cref="AttributeNames.OfVertex"/>. A blank value counts as none.</summary>
    public void Set(Source source, string name, string value, int at)
    {
        if (string.IsNullOrWhiteSpace(value))
            return;
        if (name == AttributeNames.Label)
            Label = value;
        else
            Set(source, name, source.Number(value, at, $"the coordinate {name} ="), at);
    }

    public void Set(Source source, string name, double value, int at)
    {
        if (PointSet.Fault([value], isGeographic: false) is { } fault)
            throw source.Error(at, fault);
        if (name == AttributeNames.Latitude)
            Latitude = value;
        else if (name == AttributeNames.Longitude)
            Longitude = value;
        else
            (axes ??= new(2)).Add((AttributeNames.AxisOf(name), value));
    }

    /// <summary>Its value on each of these axes, which are in increasing order and include all that it has.</summary>
    public double?[] On(int[] wanted)
    {
        double?[] values = new double?[wanted.Length];
        foreach (var (axis, value) in Axes)
            values[Array.BinarySearch(wanted, axis)] = value;
        return values;
    }
}
