using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Words;

namespace SpannerVerify.Formats.Drafts;

/// <summary>
/// The ways in which a file can place a vertex. One file may have several, and one is chosen for all its vertices.
/// </summary>
internal enum PlaceSource
{
    /// <summary>A longitude on axis 0 and a latitude on axis 1.</summary>
    Degrees,

    /// <summary>Attributes named x, y, ….</summary>
    Axes,

    /// <summary>One attribute with a list, such as <c>pos</c>.</summary>
    Position,

    /// <summary>Where a drawing program put it.</summary>
    Drawing,
}

/// <summary>A vertex as a file gave it, before the whole file has shown what its numbers mean.</summary>
internal sealed class VertexDraft(string id, int line)
{
    private List<(PlaceSource Source, int Axis, double Value)>? values;
    private List<(PlaceSource Source, InputException Error)>? faults;

    public string Id { get; set; } = id;

    /// <summary>Where it was declared, or until then where it was first named.</summary>
    public int Line { get; set; } = line;

    /// <summary>Its place among the declarations, or −1 while only edges have named it.</summary>
    public int Order { get; set; } = -1;

    /// <summary>Whether it is out of service.</summary>
    public bool IsOut { get; set; }

    public string? Label { get; set; }

    /// <summary>Its attribute <c>name</c>, which is also its label unless it has one of those as well.</summary>
    public string? Name { get; set; }

    /// <summary>In the order given. A list, so that naming one far axis takes no more room than naming x.</summary>
    public IReadOnlyList<(PlaceSource Source, int Axis, double Value)> Values =>
        values ?? (IReadOnlyList<(PlaceSource, int, double)>)[];

    /// <summary>The source and the axis of a coordinate's name from <see cref="AttributeNames.OfVertex"/>.</summary>
    public static (PlaceSource Source, int Axis) Slot(string name) => name switch
    {
        AttributeNames.Longitude => (PlaceSource.Degrees, 0),
        AttributeNames.Latitude => (PlaceSource.Degrees, 1),
        _ => (PlaceSource.Axes, AttributeNames.AxisOf(name)),
    };

    /// <summary>Takes one coordinate. A blank, or a word for a missing value, counts as none.</summary>
    public void Set(Source file, (PlaceSource Source, int Axis) slot, string text, int at)
    {
        if (Source.IsMissing(text))
            return;
        if (Source.TryNumber(text, out double value))
        {
            Set(file, slot, value, at);
        }
        else
        {
            NoteFault(slot, file.Error(
                at, $"the coordinate {NameOf(slot)} = {Source.Quote(text.Trim())} is not a number"));
        }
    }

    public void Set(Source file, (PlaceSource Source, int Axis) slot, double value, int at)
    {
        if (PointSet.Fault([value], isGeographic: false) is { } fault)
            NoteFault(slot, file.Error(at, fault));
        else
            Add(slot, value);
    }

    /// <summary>Notes a bad value. It is an error only if its source is the one that is used.</summary>
    public void NoteFault((PlaceSource Source, int Axis) slot, InputException error)
    {
        faults ??= [];
        faults.Add((slot.Source, error));
        Add(slot, 0);
    }

    public void ForgetPlace()
    {
        values = null;
        faults = null;
    }

    /// <summary>
    /// Its point on these axes, which are in increasing order and include all that it has, or null if it has none.
    /// </summary>
    /// <exception cref="InputException">A value is bad, or it has only some of them.</exception>
    public double[]? PointFrom(Source file, PlaceSource source, int[] axes)
    {
        if (faults?.Find(fault => fault.Source == source).Error is { } error)
            throw error;
        double[] point = new double[axes.Length];
        Array.Fill(point, double.NaN);
        foreach (var (_, axis, value) in Values.Where(given => given.Source == source))
            point[Array.BinarySearch(axes, axis)] = value;
        if (Array.TrueForAll(point, double.IsNaN))
            return null;
        int missing = Array.FindIndex(point, double.IsNaN);
        if (missing >= 0)
        {
            throw file.Error(
                Line, $"the vertex {Source.Quote(Id)} has some coordinates but no {NameOf((source, axes[missing]))}");
        }

        return point;
    }

    private void Add((PlaceSource Source, int Axis) slot, double value)
    {
        values ??= new(2);
        values.Add((slot.Source, slot.Axis, value));
    }

    private static string NameOf((PlaceSource Source, int Axis) slot) =>
        slot.Source != PlaceSource.Degrees ? AttributeNames.Axis(slot.Axis) : slot.Axis == 0 ? "longitude" : "latitude";
}
