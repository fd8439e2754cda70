using SpannerVerify.Formats.Files;

namespace SpannerVerify.Formats.Links;

/// <summary>What a file says of the edges that it lists more than once, besides that it is directed.</summary>
internal enum Multiplicity
{
    /// <summary>Nothing, so it may be a list of arcs.</summary>
    Unknown,

    /// <summary>Its edges have no direction.</summary>
    Undirected,

    /// <summary>It has parallel edges.</summary>
    Multigraph,

    /// <summary>We wrote it, so each mention is a link, even along the route of another.</summary>
    Exact,

    /// <summary>It may list an edge from both ends.</summary>
    FromBothEnds,

    /// <summary>Two vertices have one link at most, as in a matrix.</summary>
    Simple,
}

/// <summary>
/// Decides whether an edge that is listed in both directions is one link or two. A link that is read twice would
/// survive any one cut, so a file that lists its edges both ways is taken to mean each once, and a guess is a doubt.
/// </summary>
internal sealed class ParallelLinks(Source source, Multiplicity stated, bool isDirected)
{
    // If at most one edge in this many is listed both ways, the file is taken for a list of edges, and not of arcs.
    private const int EdgesPerRepeat = 10;

    // With more than one in this many, the repeats are no slips.
    private const int EdgesPerSureRepeat = 3;

    public Repeats Repeats { get; private set; }

    /// <summary>Whether a mention serves only its own direction, unless it says otherwise.</summary>
    public bool ListsArcs { get; private set; } = isDirected;

    /// <summary>Whether so many edges are listed both ways that the others must be meant as one-way.</summary>
    public bool SurelyListsArcs { get; private set; }

    /// <param name="edges">The number of distinct edges.</param>
    /// <param name="twoWay">How many of them are listed in both directions, along one route.</param>
    /// <param name="straightTwoWay">How many of those have no bends. The others are one link in any case.</param>
    public void Decide(int edges, int twoWay, int straightTwoWay)
    {
        bool isOpen = stated == Multiplicity.Unknown && !ListsArcs;
        bool isTold = source.Options.Directions is not null;
        ListsArcs |= isOpen && (twoWay > edges / 2 || (long)straightTwoWay * EdgesPerRepeat > edges);
        SurelyListsArcs = ListsArcs && (long)twoWay * EdgesPerSureRepeat > edges;
        Repeats = stated switch
        {
            Multiplicity.Simple => Repeats.Same,
            _ when ListsArcs || (isOpen && isTold) => Repeats.BothWays,
            Multiplicity.FromBothEnds => Repeats.BothWays,
            Multiplicity.Undirected or Multiplicity.Exact when twoWay == edges => Repeats.BothWays,
            _ => Repeats.Parallel,
        };
        if (isOpen && Repeats == Repeats.Parallel && straightTwoWay > 0)
        {
            source.Doubt(
                Aspect.ParallelLinks,
                null,
                $"{straightTwoWay} edge(s) are listed in both directions, and may be one link each or two; "
                + $"add {OptionName.Directions.Set("ignore")} for one, or list both in the same direction for two");
        }
    }

    /// <param name="merged">How many mentions were taken for a repeat of another.</param>
    /// <param name="parallel">How many more links there are than edges.</param>
    /// <param name="hasWeights">Whether the links have weights.</param>
    public void Warn(int merged, int parallel, bool hasWeights)
    {
        string lightest = hasWeights ? ", keeping the lightest" : "";
        if (source.Options.UsesLinks != true && merged + parallel > 0)
        {
            bool mayFailApart = source.Options.UsesLinks is null && parallel > 0;
            string apart = mayFailApart ? $"; where links fail, {parallel} of them stay apart" : "";
            source.Warn($"{merged + parallel} parallel edge(s) were merged{lightest}{apart}");
        }
        else if (parallel > 0)
        {
            source.Warn($"{parallel} parallel edge(s) were kept as links of their own");
        }

        if (source.Options.UsesLinks == false || merged == 0)
            return;
        source.Warn(Repeats == Repeats.Same
            ? $"{merged} repeat(s) of an edge were dropped{lightest}, since this file has no parallel links"
            : $"{merged} edge(s) that are listed in both directions were read as one link each{lightest}; "
                + "if they are two, list both in the same direction");
    }
}
