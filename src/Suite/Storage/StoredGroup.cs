namespace SpannerVerify.Suite.Storage;

/// <summary>A <see cref="RiskGroup"/> in JSON.</summary>
internal sealed record StoredGroup
{
    public required string Name { get; init; }

    public required IReadOnlyList<int> Vertices { get; init; }

    public required int[][] Links { get; init; }

    /// <summary>Places in the list of edges.</summary>
    public IReadOnlyList<int>? LinkNumbers { get; init; }

    public static StoredGroup Of(RiskGroup group) => new()
    {
        Name = group.Name,
        Vertices = group.Vertices,
        Links = [.. group.Links.Select(ends => new[] { ends.U, ends.V })],
        LinkNumbers = group.LinkNumbers.Count > 0 ? group.LinkNumbers : null,
    };

    public RiskGroup ToGroup() => new(Name, Vertices, StoredGraph.Pairs(Links)) { LinkNumbers = LinkNumbers ?? [] };
}
