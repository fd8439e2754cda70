namespace SpannerVerify.Formats;

/// <summary>How to read a file where the file itself cannot say.</summary>
public sealed record ReadOptions
{
    /// <summary>The vertex ids are positions on a line. Any coordinates in the file are ignored.</summary>
    public bool Line { get; init; }

    /// <summary>Names for the columns of a table of points, such as <c>id, x, y</c>, in place of its header.</summary>
    public IReadOnlyList<string>? Columns { get; init; }

    /// <summary>A table of the vertices, with their ids and coordinates, to go with a graph file that has only edges.</summary>
    public string? Nodes { get; init; }

    /// <summary>Told of everything that was assumed or dropped, once the file has been read.</summary>
    public Action<string>? Warn { get; init; }
}
