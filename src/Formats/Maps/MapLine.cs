using SpannerVerify.Formats.Links;

namespace SpannerVerify.Formats.Maps;

/// <summary>What a line's properties say of one of its ends.</summary>
/// <param name="Id">Its name.</param>
/// <param name="Label">A second name, for people.</param>
/// <param name="Location">Where it is, if the line says so apart from its geometry.</param>
internal sealed record MapEnd(string Id, string? Label = null, double[]? Location = null);

/// <summary>A line on a map.</summary>
/// <param name="Paths">Its parts, each with two positions or more. A line with named ends may have none.</param>
/// <param name="Properties">Its properties, other than the names of its ends.</param>
/// <param name="Link">What those say of it.</param>
internal sealed record MapLine(double[][][] Paths, Property[] Properties, LinkDraft Link)
{
    public (MapEnd From, MapEnd To)? Ends { get; init; }

    /// <summary>Whether the names of its ends are under words that often mean something else.</summary>
    public bool HasWeakNames { get; init; }

    /// <summary>Where it starts in the file.</summary>
    public int Number => Link.Line;

    /// <summary>The first and the last position, or none.</summary>
    public double[][] Tips => Paths is [var first, ..] ? [first[0], Paths[^1][^1]] : [];
}

/// <summary>A line, or a stretch of one, between two vertices.</summary>
internal sealed record MapEdge(MapLine Line, string From, string To, double[][][] Paths, bool IsWhole);
