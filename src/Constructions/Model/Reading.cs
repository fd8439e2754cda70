namespace SpannerVerify.Constructions;

/// <summary>How a file was read. A verdict is about the file only as far as this is what its author meant.</summary>
public sealed record Reading
{
    internal Reading(string format, string coordinates, string? coordinatesFrom, string? weight) =>
        (Format, Coordinates, CoordinatesFrom, Weight) = (format, coordinates, coordinatesFrom, weight);

    /// <summary>The name of the format, such as <c>graphml</c> or <c>edges</c>.</summary>
    public string Format { get; }

    /// <summary>
    /// What the coordinates mean: <c>plane</c> (Euclidean, in any dimension), <c>degrees</c>, <c>line</c> or
    /// <c>none</c>.
    /// </summary>
    public string Coordinates { get; }

    /// <summary>The attributes or columns that gave the coordinates, or null when there are none.</summary>
    public string? CoordinatesFrom { get; }

    /// <summary>The attribute or column that gave the edges' weights, or null when there are none.</summary>
    public string? Weight { get; }
}
