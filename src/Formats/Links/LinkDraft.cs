namespace SpannerVerify.Formats.Links;

/// <summary>An attribute of a link, as text, with the line of the file that gave it.</summary>
internal readonly record struct Property(string Name, string Value, int Line);

/// <summary>What a link's own attributes say of the ways in which it can be used. Later ones say more.</summary>
internal enum Passage
{
    Unstated,
    BothWays,
    OneWay,

    /// <summary>One-way, against the order in which its ends are given.</summary>
    Backward,

    /// <summary>Restricted in a way that we do not know, as a reversible lane is.</summary>
    Unknown,
}

/// <summary>What one attribute says of its link's directions.</summary>
/// <param name="Passage">What it means on its own.</param>
/// <param name="Column">The other values that it is read among, if they matter.</param>
/// <param name="AsRoadCode">What it means if those are road codes, where T and F are not true and false.</param>
internal readonly record struct Statement(Passage Passage, DirectionColumn? Column = null, Passage? AsRoadCode = null);

/// <summary>What a file says of one link, besides its ends and its lengths.</summary>
internal sealed record LinkDraft
{
    public static LinkDraft Plain { get; } = new();

    /// <summary>Where it is in the file.</summary>
    public int Line { get; init; }

    public string? Id { get; init; }

    /// <summary>Whether it is out of service, or was not asked for.</summary>
    public bool IsOut { get; init; }

    /// <summary>Whether a design added it.</summary>
    public bool IsAdded { get; init; }

    /// <summary>How many parallel links it stands for.</summary>
    public int Circuits { get; init; } = 1;

    /// <summary>Until <see cref="Arcs.Settle"/> has run, only what holds if it has no statements.</summary>
    public Passage Passage { get; init; }

    public Statement[] Statements { get; init; } = [];

    /// <summary>Whether it has a cost each way, whose signs settle what a word leaves unknown.</summary>
    public bool HasCosts { get; init; }

    /// <summary>Whether the format itself marks it as an arc, so that the order of its ends is meant.</summary>
    public bool IsArc { get; init; }

    /// <summary>Its attributes from and to, in which OSMnx keeps the direction of an undirected edge.</summary>
    public (string From, string To)? Runs { get; init; }

    /// <summary>The attributes that have another value for the way back. A closed way has the other's.</summary>
    public (string Name, double There, double Back)[] ByWay { get; init; } = [];

    /// <summary>The date of its record, if it has one.</summary>
    public string? SeenAt { get; init; }

    /// <summary>The parts of its drawn line, with x or the longitude first, in any order and direction.</summary>
    public double[][][]? Paths { get; init; }

    /// <summary>Whether that line has bends, or is a piece of one that has.</summary>
    public bool IsBent { get; init; }
}
