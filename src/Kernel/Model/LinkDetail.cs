namespace SpannerVerify.Kernel.Model;

/// <summary>The directions in which a link may be used.</summary>
internal enum Way
{
    Both,

    /// <summary>Only from its lower vertex, U, to its higher one, V.</summary>
    Forth,

    Back,
}

/// <summary>What a network knows of a link beyond its ends and its weight.</summary>
internal sealed record LinkDetail
{
    public static LinkDetail None { get; } = new();

    /// <summary>What its file calls it. A link that was listed twice, as two arcs are, has the ids of both.</summary>
    public string[] Ids { get; init; } = [];

    /// <summary>The points of its route between its ends, from U to V. Null for a straight link.</summary>
    public PointSet? Bends { get; init; }

    /// <summary>Whether a design added it beside an original link. <see cref="Network.Added"/> has the rest.</summary>
    public bool Doubles { get; init; }

    /// <summary>
    /// Whether its line was drawn far from its ends. The bends are then the whole line, and are written without the
    /// ends, so that a converted file is no surer than its original.
    /// </summary>
    public bool FallsShort { get; init; }

    public Way Way { get; init; }

    /// <summary>Its weight from U to V and back, where the two differ. The link's own weight is the lesser.</summary>
    public (double Forth, double Back)? Weights { get; init; }

    /// <summary>The link that serves these directions, each at its weight. A closed one has none.</summary>
    public (Link, LinkDetail) WithArcs(int u, int v, double? forth, double? back)
    {
        var way = forth is null ? Way.Back : back is null ? Way.Forth : Way.Both;
        var weights = way == Way.Both && forth != back ? (forth!.Value, back!.Value) : ((double, double)?)null;
        return (new Link(u, v, new[] { forth, back }.Min()), this with { Way = way, Weights = weights });
    }
}
