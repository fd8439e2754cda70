using SpannerVerify.Constructions;
using SpannerVerify.Constructions.Model;
using SpannerVerify.Formats.Files;

namespace SpannerVerify.Formats.Drafts;

/// <summary>What a file says of the edges that it lists more than once, besides that it is directed.</summary>
internal enum Multiplicity
{
    /// <summary>Nothing, so it may be a list of arcs.</summary>
    Unknown,

    /// <summary>Its edges have no direction.</summary>
    Undirected,

    /// <summary>It has parallel edges.</summary>
    Multigraph,

    /// <summary>It may list an edge from both ends.</summary>
    FromBothEnds,

    /// <summary>Two vertices have one link at most, as in a matrix.</summary>
    Simple,
}

/// <summary>
/// Decides which repeats of an edge are parallel links. A link that is read twice would survive any one cut, so a
/// file that lists its edges both ways is taken to mean each once, and every guess is told where links can fail.
/// </summary>
internal sealed class ParallelLinks(Source source, Multiplicity stated, bool isDirected)
{
    private Repeats repeats;
    private int oppositePairs;

    public Repeats Decide(Listings listings, int edgeCount)
    {
        oppositePairs = listings.OppositePairs;
        repeats = stated switch
        {
            Multiplicity.Simple => Repeats.Same,
            _ when isDirected => Repeats.BothWays,
            Multiplicity.FromBothEnds => Repeats.BothWays,
            Multiplicity.Undirected when listings.TwoWayEdges == edgeCount => Repeats.BothWays,
            Multiplicity.Unknown when listings.TwoWayEdges > edgeCount / 2 => Repeats.BothWays,
            _ => Repeats.Parallel,
        };
        return repeats;
    }

    /// <param name="network">The graph that was read.</param>
    /// <param name="repeated">How many more edges the file has, without its loops.</param>
    public void Warn(Network network, int repeated)
    {
        if (repeated == 0)
            return;
        int merged = repeats switch { Repeats.Same => repeated, Repeats.BothWays => oppositePairs, _ => 0 };
        int parallel = repeated - merged;
        string lightest = network.HasWeights ? ", keeping the lightest" : "";
        if (source.Options.UsesLinks != true)
        {
            bool mayFailApart = source.Options.UsesLinks is null && parallel > 0;
            string apart = mayFailApart ? $"; where links fail, {parallel} of them stay apart" : "";
            source.Warn($"{repeated} parallel edge(s) were merged{lightest}{apart}");
        }
        else if (parallel > 0)
        {
            source.Warn($"{parallel} parallel edge(s) were kept as links of their own");
        }

        if (source.Options.UsesLinks != false && Guess(merged, lightest) is { } guess)
            source.Warn(guess);
    }

    private string? Guess(int merged, string lightest) => repeats switch
    {
        Repeats.Same => $"{merged} repeat(s) of an edge were dropped{lightest}, since this file has no parallel links",
        _ when oppositePairs == 0 => null,
        Repeats.BothWays =>
            $"{merged} edge(s) that are listed in both directions were read as one link each{lightest}; "
            + "if they are two, list both in the same direction",
        _ when stated == Multiplicity.Unknown =>
            $"{oppositePairs} edge(s) that are listed in both directions were read as two links each; "
            + "if they are one, list it once",
        _ => null,
    };
}
