using SpannerVerify.Formats.Files;

namespace SpannerVerify.Formats.Links;

/// <summary>What a file says of the order in which it gives the ends of an edge.</summary>
internal enum EndOrder
{
    Unstated,

    /// <summary>It is a directed graph.</summary>
    Meant,

    /// <summary>It is an undirected graph, whose writer may have put either end first.</summary>
    Arbitrary,
}

/// <summary>Says which directions the mentions of edges serve, and at what weight.</summary>
internal sealed class Arcs(
    Source source,
    VertexSet vertices,
    List<(int U, int V)> edges,
    List<double>? weights,
    Dictionary<int, LinkDraft> drafts,
    DirectionCheck directions)
{
    private const string Disagreement = "this link's attributes disagree on which way it may be used; mend them";

    // For each mention whose attributes give the way back a weight of its own.
    private readonly Dictionary<int, (double There, double Back)> byWay = [];

    /// <summary>Whether a mention that says nothing serves only its own direction.</summary>
    public bool UnstatedAreArcs { get; set; }

    /// <summary>Turns each one-way mention the way that it runs, and gives each the lesser of its weights.</summary>
    public void Settle(string? weightName, int linksListed, EndOrder order)
    {
        List<int> disputed = [];
        foreach (var (mention, draft) in drafts.ToArray())
        {
            var said = Said(draft, linksListed);
            var passage = said.DefaultIfEmpty(draft.Passage).Max();
            if (passage == Passage.Unknown)
                Stop(draft, "it is not known which way this link may be used; write yes, -1 or no for one-way");
            else if (said.Length > 1 && passage == Passage.Backward)
                Stop(draft, Disagreement);
            else if (said.Length > 1)
                disputed.Add(mention);
            if (passage >= Passage.OneWay)
                Orient(mention, draft.IsArc ? EndOrder.Meant : order, Aspect.Directions);
            else if (draft.ByWay.Any(each => each.Name == weightName && each.There != each.Back))
                Orient(mention, draft.IsArc ? EndOrder.Meant : order, Aspect.Weights);
            if (passage == Passage.Backward)
                Turn(mention);
            if (passage != draft.Passage || passage > Passage.OneWay)
                drafts[mention] = draft with { Passage = passage > Passage.OneWay ? Passage.OneWay : passage };
            foreach (var (name, there, back) in draft.ByWay.Where(each => each.Name == weightName).Take(1))
            {
                weights![mention] = Math.Min(there, back);
                byWay[mention] = passage == Passage.Backward ? (back, there) : (there, back);
                directions.AreMeant |= there != back;
                if (there != back)
                    directions.Note(Aspect.Weights, draft.Line, $"a link's {name} differs by direction");
            }
        }

        // The two arcs of a two-way road are each directed, and neither is one-way.
        var listed = disputed.Select(mention => edges[mention]).ToHashSet();
        foreach (int mention in disputed.Where(each => !listed.Contains((edges[each].V, edges[each].U))).Take(1))
            Stop(drafts[mention], Disagreement);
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

    /// <summary>The different things that a link's attributes say.</summary>
    private static Passage[] Said(LinkDraft draft, int linksListed) =>
    [
        .. draft.Statements
            .Select(statement => statement.Column?.Meaning(statement, linksListed) ?? statement.Passage)
            .Where(passage => passage != Passage.Unstated && !(passage == Passage.Unknown && draft.HasCosts))
            .Distinct(),
    ];

    private void Stop(LinkDraft draft, string cause)
    {
        if (source.Options.Directions != Directions.Ignore)
        {
            source.Doubt(
                Aspect.Directions,
                draft.Line,
                $"{cause}, or add {OptionName.Directions.Set("ignore")} to use every link both ways");
        }
    }

    private void Turn(int mention) => edges[mention] = (edges[mention].V, edges[mention].U);

    /// <summary>Puts first the end from which a mention's attributes count its directions.</summary>
    private void Orient(int mention, EndOrder order, Aspect about)
    {
        const string Use = "if each link runs from its source to its target";
        var (u, v) = edges[mention];
        var draft = drafts[mention];
        var (isAlong, isAgainst) = (Runs(u, v), Runs(v, u));
        if (isAlong && !isAgainst)
            return;
        if (isAgainst && (isAlong || order == EndOrder.Meant))
            directions.Ask(about, draft.Line, "this link may run against its attributes from and to", Use);
        else if (isAgainst)
            Turn(mention);
        else if (order == EndOrder.Arbitrary)
            directions.Ask(about, draft.Line, "this link has a direction, but its graph is undirected", Use);

        bool Runs(int tail, int head) => draft.Runs is var (from, to) && Names(from, tail) && Names(to, head);

        // A spreadsheet writes 7.0 for 7.
        bool Names(string name, int vertex) =>
            name == vertices.Id(vertex) || name == $"{vertices.Id(vertex)}.0" || name == vertices.Label(vertex);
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
