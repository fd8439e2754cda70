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

    public Passage Passage { get; init; }

    /// <summary>What its attribute means if the file writes road codes, where T and F are not true and false.</summary>
    public Passage? AsRoadCode { get; init; }

    /// <summary>The attributes that have another value for the way back. A closed way has the other's.</summary>
    public (string Name, double There, double Back)[] ByWay { get; init; } = [];

    /// <summary>The date of its record, if it has one.</summary>
    public string? SeenAt { get; init; }

    /// <summary>The parts of its drawn line, with x or the longitude first, in any order and direction.</summary>
    public double[][][]? Paths { get; init; }

    /// <summary>Whether that line has bends, or is a piece of one that has.</summary>
    public bool IsBent { get; init; }
}
