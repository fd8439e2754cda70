using SpannerVerify.Formats.Files;

namespace SpannerVerify.Formats.Links;

/// <summary>Says which directions the mentions of edges serve, and at what weight.</summary>
internal sealed class Arcs(
    Source source, List<(int U, int V)> edges, List<double>? weights, Dictionary<int, LinkDraft> drafts)
{
    // For each mention whose attributes give the way back a weight of its own.
    private readonly Dictionary<int, (double There, double Back)> byWay = [];

    /// <summary>Whether a mention that says nothing serves only its own direction.</summary>
    public bool UnstatedAreArcs { get; set; }

    /// <summary>Turns each one-way mention the way that it runs, and gives each the lesser of its weights.</summary>
    public void Settle(string? weightName, bool hasRoadCodes, DirectionCheck directions)
    {
        foreach (var (mention, draft) in drafts.ToArray())
        {
            var passage = (hasRoadCodes ? draft.AsRoadCode : null) ?? draft.Passage;
            if (passage == Passage.Unknown && source.Options.Directions != Directions.Ignore)
            {
                source.Doubt(
                    Aspect.Directions,
                    draft.Line,
                    $"it is not known which way this link may be used; write yes, -1 or no for one-way, "
                    + $"or add {OptionName.Directions.Set("ignore")} to use every link both ways");
            }

            if (passage == Passage.Backward)
                edges[mention] = (edges[mention].V, edges[mention].U);
            if (passage != draft.Passage || passage > Passage.OneWay)
                drafts[mention] = draft with { Passage = Passage.OneWay };
            foreach (var (name, there, back) in draft.ByWay.Where(each => each.Name == weightName).Take(1))
            {
                weights![mention] = Math.Min(there, back);
                byWay[mention] = passage == Passage.Backward ? (back, there) : (there, back);
                directions.AreMeant |= there != back;
                if (there != back)
                    directions.Note(Aspect.Weights, draft.Line, $"a link's {name} differs by direction");
            }
        }
    }

    /// <summary>The link that some mentions of one pair make together.</summary>
    public (Link, LinkDetail) Link(List<int> mentions, LinkDetail detail)
    {
        var (from, to) = edges[mentions[0]];
        var (u, v) = (Math.Min(from, to), Math.Max(from, to));
        var (forth, back) = (Weight(mentions, tail: u), Weight(mentions, tail: v));
        if (forth is { } one && back is { } other && !DirectionCheck.Differ(one, other))
            forth = back = Math.Min(one, other);
        return detail.WithArcs(u, v, forth, back);
    }

    /// <summary>Null if the way is closed. A mention from that end counts before one from the other.</summary>
    private double? Weight(List<int> mentions, int tail)
    {
        var along = mentions.Where(mention => edges[mention].U == tail);
        var against = mentions.Where(mention => edges[mention].U != tail && ServesBothWays(mention));
        return along.Min(mention => (double?)Weights(mention).There)
            ?? against.Min(mention => (double?)Weights(mention).Back);
    }

    private bool ServesBothWays(int mention) => drafts.GetValueOrDefault(mention, LinkDraft.Plain).Passage switch
    {
        Passage.Unstated => !UnstatedAreArcs,
        var stated => stated == Passage.BothWays,
    };

    private (double There, double Back) Weights(int mention) =>
        byWay.GetValueOrDefault(mention, (weights?[mention] ?? 0, weights?[mention] ?? 0));
}
