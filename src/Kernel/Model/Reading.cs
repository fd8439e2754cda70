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

    /// <summary>The name of the file.</summary>
    internal string? File { get; init; }

    /// <summary>How many of the file's links were left out, as not in service or not asked for.</summary>
    public int LinksLeftOut { get; internal init; }

    /// <summary>The conditions that the links were asked to meet.</summary>
    public IReadOnlyList<string> Where { get; internal init; } = [];

    /// <summary>The distance within which the lines of a map were to be joined, if one was given.</summary>
    public double? Snap { get; internal init; }

    /// <summary>How many times a line was joined to something that it does not exactly meet.</summary>
    public int Snapped { get; internal init; }

    /// <summary>Whether the file has one-way links, or lengths that differ by direction, which were ignored.</summary>
    public bool IgnoredDirections { get; internal init; }
}
