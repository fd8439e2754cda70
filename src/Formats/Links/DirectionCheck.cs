using SpannerVerify.Formats.Files;

namespace SpannerVerify.Formats.Links;

/// <summary>
/// Finds one-way links, and lengths that differ by direction. No search takes either, so they are doubts unless the
/// caller says to ignore them. Arcs that all run one way only, as those of an acyclic graph do, are plain edges.
/// </summary>
internal sealed class DirectionCheck(Source source)
{
    // The two directions' lengths may have been added up in opposite orders.
    private const double Rounding = 1e-9;

    /// <summary>Whether there was anything to ignore.</summary>
    public bool FoundAny { get; private set; }

    /// <param name="oneWay">The links that serve one direction.</param>
    /// <param name="twoWay">The others.</param>
    /// <param name="statedOnLine">A line on which an attribute says that its link is one-way.</param>
    public void OfLinks(int oneWay, int twoWay, int? statedOnLine)
    {
        if (oneWay > 0 && (twoWay > 0 || statedOnLine is not null || source.Options.Directions == Directions.Use))
            Note(Aspect.Directions, statedOnLine, $"{oneWay} of {oneWay + twoWay} links are one-way");
    }

    public void OfWeights(double there, double back, Func<string> link)
    {
        if (Math.Abs(there - back) > Rounding * Math.Max(there, back))
            Note(Aspect.Weights, null, $"the weight of {link()} differs by direction");
    }

    public void Note(Aspect about, int? line, string finding)
    {
        if (!FoundAny)
            source.Warn($"{finding}; directions were ignored");
        FoundAny = true;
        if (source.Options.Directions != Directions.Ignore)
        {
            source.Doubt(
                about,
                line,
                $"{finding}, and the searches take no directions; "
                + $"add {OptionName.Directions.Set("ignore")} to use every link both ways, at its lesser length");
        }
    }
}
