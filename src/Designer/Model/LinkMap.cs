namespace SpannerVerify.Designer.Model;

/// <summary>
/// Translates the numbers of links between the fixed network and a design. A design gives a pair at most one new link.
/// The old ones keep their order, and the new one stands before the first that is heavier or longer.
/// </summary>
internal sealed class LinkMap(Network original, Network design)
{
    /// <summary>The design's number for the new link between two vertices, or null if they have none.</summary>
    public int? NewLink(int u, int v)
    {
        var (before, after) = (original.LinksBetween(u, v), design.LinksBetween(u, v));
        return after.Count == before.Count ? null
            : before.Count == 0 ? after[0]
            : after[before.Zip(after).TakeWhile(AreAlike).Count()];
    }

    /// <summary>The design's number for a link of the fixed network.</summary>
    public int InDesign(int oldLink)
    {
        var (u, v, _) = original.Links[oldLink];
        int link = oldLink + Shift(u, v);
        return link >= NewLink(u, v) ? link + 1 : link;
    }

    /// <summary>The fixed network's number for a link of the design, or null if it is new.</summary>
    public int? InOriginal(int link)
    {
        var (u, v, _) = design.Links[link];
        int? added = NewLink(u, v);
        return link == added ? null : (link > added ? link - 1 : link) - Shift(u, v);
    }

    /// <summary>The number of new links between earlier pairs.</summary>
    private int Shift(int u, int v) => design.LinksBetween(u, v)[0] - original.LinksBetween(u, v)[0];

    private bool AreAlike((int Before, int After) link) =>
        original.Links[link.Before] == design.Links[link.After]
        && original.Detail(link.Before) == design.Detail(link.After);
}
