using SpannerVerify.Formats.Links;

namespace SpannerVerify.Formats.Maps;

/// <summary>A place at which lines end or a vertex lies. Those that are snapped together have one leader.</summary>
internal sealed class Junction(double[] position, int line, bool isDeclared)
{
    private Junction? joined;

    /// <summary>Where the file has it.</summary>
    public double[] Origin { get; } = position;

    /// <summary>Where its vertex goes.</summary>
    public double[] Position { get; set; } = position;

    /// <summary>A line of the file that has it.</summary>
    public int Line => line;

    /// <summary>Whether it is a Point or a named end, and so never moves or joins another such.</summary>
    public bool IsDeclared => isDeclared;

    /// <summary>The tracks that end here, and twice each one that passes through.</summary>
    public List<Track> Tracks { get; } = [];

    public Junction Leader => joined is null ? this : joined = joined.Leader;

    public void JoinTo(Junction leader)
    {
        joined = leader;
        leader.Tracks.AddRange(Tracks);
    }
}

/// <summary>One path of a line, with the junctions along it.</summary>
internal sealed class Track(MapLine line, double[][] path, Ground ground)
{
    public MapLine Line => line;

    public double[][] Path => path;

    public double Length { get; } = ground.Length(path);

    /// <summary>Whether its line names its ends, so that it is split only where another line ends on it.</summary>
    public bool IsNamed { get; init; }

    /// <summary>Each with how far along it is, in pieces of the path, and the position there.</summary>
    public List<(double Along, double[] Position, Junction Junction)> Stops { get; } = [];
}
