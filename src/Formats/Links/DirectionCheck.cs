using SpannerVerify.Formats.Files;

namespace SpannerVerify.Formats.Links;

/// <summary>
/// Finds one-way links, and lengths that differ by direction. They are used where the file surely means them, and are
/// otherwise doubts, unless the caller chooses. Arcs that all run one way only, as those of an acyclic graph do, are
/// plain edges.
/// </summary>
internal sealed class DirectionCheck(Source source)
{
    // The two directions' lengths may have been added up in opposite orders.
    private const double Rounding = 1e-9;

    private bool foundAny;

    /// <summary>Whether the file leaves no doubt that what it lists by direction is meant so.</summary>
    public bool AreMeant { get; set; }

    /// <summary>Whether any that are found will be used.</summary>
    public bool AreWanted => source.Options.Directions is { } choice ? choice == Directions.Use : AreMeant;

    public bool AreUsed => foundAny && AreWanted;

    public bool AreIgnored => foundAny && !AreWanted;

    public static bool Differ(double there, double back) => Math.Abs(there - back) > Rounding * Math.Max(there, back);

    /// <param name="oneWay">The links that serve one direction.</param>
    /// <param name="twoWay">The others.</param>
    /// <param name="statedOnLine">A line on which an attribute says that its link is one-way.</param>
    public void OfLinks(int oneWay, int twoWay, int? statedOnLine)
    {
        if (oneWay > 0 && (twoWay > 0 || statedOnLine is not null || source.Options.Directions == Directions.Use))
            Note(Aspect.Directions, statedOnLine, $"{oneWay} of {oneWay + twoWay} links are one-way");
    }

    public void Note(Aspect about, int? line, string finding)
    {
        if (!foundAny && !AreWanted)
            source.Warn($"{finding}; directions were ignored");
        foundAny = true;
        if (!AreWanted)
            Ask(about, line, $"{finding} if the file lists arcs", use: "if it does");
    }

    /// <summary>A doubt that either choice of the caller settles.</summary>
    public void Ask(Aspect about, int? line, string cause, string use)
    {
        if (source.Options.Directions is null)
        {
            source.Doubt(
                about,
                line,
                $"{cause}; add {OptionName.Directions.Set("use")} {use}, "
                + $"or {OptionName.Directions.Set("ignore")} to use every link both ways, at its lesser length");
        }
    }
}
