namespace SpannerVerify.Formats;

/// <summary>What the coordinates in a file mean.</summary>
public enum CoordinateKind
{
    /// <summary>Euclidean, in any dimension. A longitude is x and a latitude is y.</summary>
    Plane,

    /// <summary>Places on the Earth. An x is a longitude and a y is a latitude.</summary>
    Degrees,

    /// <summary>They are left out.</summary>
    None,
}

/// <summary>Where a file that has both ids and labels keeps the vertices' real names.</summary>
public enum IdSource
{
    /// <summary>In the ids.</summary>
    Id,

    /// <summary>In the labels, which then must be distinct.</summary>
    Label,
}

/// <summary>What to do with one-way links, and with lengths that differ by direction.</summary>
public enum Directions
{
    /// <summary>They count, and a list that does not say what it is lists arcs.</summary>
    Use,

    /// <summary>Every link serves both ways, and two opposite arcs are one link with the lesser length.</summary>
    Ignore,
}

/// <summary>What stands before the decimals in a table's numbers. The other mark may group thousands.</summary>
public enum DecimalMark
{
    /// <summary>As in 1,200.5.</summary>
    Point,

    /// <summary>As in 1.200,5.</summary>
    Comma,
}

/// <summary>
/// How to read a file where the file itself cannot say. A null leaves the choice to the reader, which stops if it is in
/// doubt.
/// </summary>
public sealed record ReadOptions
{
    /// <summary>The value of <see cref="Weight"/> that leaves the weights out.</summary>
    public const string NoWeight = "none";

    /// <summary>The entry of <see cref="Where"/> that keeps links whatever their status or their time.</summary>
    public const string AllLinks = "all";

    /// <summary>The value of <see cref="GroupSeparator"/> that takes each cell as one name, as it is written.</summary>
    public const string NoSeparator = "none";

    /// <summary>The vertex ids are positions on a line. Any coordinates in the file are ignored.</summary>
    public bool Line { get; init; }

    /// <summary>Names for the columns of a table of points, such as <c>id, x, y</c>, in place of its header.</summary>
    public IReadOnlyList<string>? Columns { get; init; }

    /// <summary>
    /// A table of the vertices, with their ids and coordinates, to go with a graph file that has only edges.
    /// </summary>
    public string? Nodes { get; init; }

    /// <summary>
    /// The name of the file's format, such as <c>metis</c>, in place of what its content and extension suggest.
    /// </summary>
    public string? Format { get; init; }

    /// <summary>What the coordinates mean.</summary>
    public CoordinateKind? Coordinates { get; init; }

    /// <summary>
    /// The columns of an edge list that hold the two ends and perhaps the weight, by header name or by number from 1.
    /// </summary>
    public IReadOnlyList<string>? EdgeColumns { get; init; }

    /// <summary>The attribute or column that holds the edges' lengths, or <see cref="NoWeight"/>.</summary>
    public string? Weight { get; init; }

    /// <summary>What names the vertices.</summary>
    public IdSource? Ids { get; init; }

    /// <summary>
    /// Conditions that a link must all meet, each as <c>NAME=VALUE[,VALUE…]</c>, or <see cref="AllLinks"/>. An
    /// attribute that is named here no longer takes a link out by its own meaning.
    /// </summary>
    public IReadOnlyList<string>? Where { get; init; }

    /// <summary>
    /// On a map, a line's end joins a vertex or a line within this distance, which on the Earth is in kilometres. At 0
    /// only equal positions join.
    /// </summary>
    public double? Snap { get; init; }

    /// <summary>Whether directions count. By default they do where the file surely has them.</summary>
    public Directions? Directions { get; init; }

    /// <summary>The decimal mark of every table.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>The columns of a table of demands that hold the source, the target and the amount.</summary>
    public IReadOnlyList<string>? DemandColumns { get; init; }

    /// <summary>
    /// The columns of a table of groups that hold the group, the source, the target and perhaps the link's id, with
    /// <c>-</c> for one that it lacks; or just the group and its member.
    /// </summary>
    public IReadOnlyList<string>? GroupColumns { get; init; }

    /// <summary>The character between the groups that one cell lists, or <see cref="NoSeparator"/>.</summary>
    public string? GroupSeparator { get; init; }

    /// <summary>
    /// Whether to read the file's own demands into <see cref="Constructions.Network.Demands"/>. It must then have some,
    /// as SNDlib and TopoHub files do.
    /// </summary>
    public bool Demands { get; init; }

    /// <summary>Told of everything that was assumed or dropped, once the file has been read.</summary>
    public Action<string>? Warn { get; init; }

    /// <summary>
    /// Ends the reading with an <see cref="OperationCanceledException"/>, also while it waits for a pipe.
    /// </summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>
    /// Whether the answer depends on the weights. By default it does when there are no coordinates. A fault in what is
    /// not used is only a warning.
    /// </summary>
    internal bool? UsesWeights { get; init; }

    /// <summary>The same for the coordinates, which are used by default.</summary>
    internal bool UsesCoordinates { get; init; } = true;

    /// <summary>Whether it matters which edges are parallel links, or null if it may. It only words warnings.</summary>
    internal bool? UsesLinks { get; init; }

    /// <summary>As <see cref="Warn"/>, for a caller that chooses the wording.</summary>
    internal Action<Phrase>? OnWarning { get; init; }

    /// <summary>Told of each unused cell in a table of points, with its row's id, its column and its line.</summary>
    internal Action<string, (string Name, string Text, int Line)>? OnOtherCell { get; init; }
}
