using SpannerVerify.Formats.Files;

namespace SpannerVerify.Formats.Outages;

/// <summary>What one row adds to its groups. A link that the graph's reader left out adds nothing.</summary>
/// <param name="Vertex">A vertex.</param>
/// <param name="Ends">All the links between two ends.</param>
/// <param name="Links">Links that were named by id.</param>
internal readonly record struct Member(int? Vertex, (int U, int V)? Ends, int[] Links);

/// <summary>Finds the vertices and links that the rows of a table of groups name.</summary>
internal sealed class GroupMembers(Source source, Network network, VertexLookup names)
{
    private static readonly Phrase ByEnds =
        $"to go by the ends alone, give {OptionName.GroupColumns.Set("GROUP,SOURCE,TARGET")}";

    private static readonly Member Nothing = new(null, null, []);

    private readonly ILookup<string?, (int U, int V)> leftOut =
        network.LeftOut.ToLookup(link => link.Id, link => Ordered(link.U, link.V));
    private readonly HashSet<(int, int)> endsLeftOut = [.. network.LeftOut.Select(link => Ordered(link.U, link.V))];

    public bool IsVertex(string name) => names.Knows(name);

    public bool IsLink(string id) => Named(id).Length > 0 || LeftOut(id).Any();

    public bool IsKnown(string name) => IsVertex(name) || IsLink(name);

    public bool AreJoined(string from, string to) =>
        IsVertex(from) && IsVertex(to) && network.HasEdge(names.Find(from), names.Find(to));

    /// <summary>Whether a link has this id, and these ends if any are given.</summary>
    public bool Agree(string id, string from, string to) => IsLeftOut(id, from, to)
        || (from == "" && IsLink(id))
        || (IsVertex(from) && IsVertex(to) && Reach(Named(id), names.Find(from), names.Find(to)));

    public Member Of(PairCells row)
    {
        var (line, from, to, _, id) = row;
        bool hasTarget = IsGiven(to);
        int[] links = Named(id);
        if (links.Length == 0 && IsLeftOut(id, from, to))
            return Nothing;
        if (!IsGiven(from))
        {
            if (hasTarget || id == "")
                throw source.Error(line, "this row has no source");
            return links.Length > 0 ? Nothing with { Links = links } : throw NoSuchId(row);
        }

        if (!hasTarget && links.Length > 0)
            throw source.Error(line, "this row names a vertex and a link; give the link both ends, or neither");
        if (!hasTarget)
            return Nothing with { Vertex = names.Find(from, line) };
        return Between(row, names.Find(from, line), names.Find(to, line), links);
    }

    private static (int, int) Ordered(int u, int v) => (Math.Min(u, v), Math.Max(u, v));

    private bool IsGiven(string name) => !Source.IsMissing(name) || names.Knows(name);

    private IEnumerable<(int U, int V)> LeftOut(string id) => leftOut[id].Concat(leftOut[Spelling.AsWhole(id)]);

    // A map's line is left out before its ends are known.
    private bool IsLeftOut(string id, string from, string to) => LeftOut(id).Any(ends => ends.U < 0
        || !IsGiven(from)
        || (IsVertex(from) && IsVertex(to) && ends == Ordered(names.Find(from), names.Find(to))));

    private int[] Named(string id) =>
        network.LinksNamed(id).ToArray() is [_, ..] links ? links : [.. network.LinksNamed(Spelling.AsWhole(id))];

    // The pieces of a line that was split share its id, so its ends may be on two of them.
    private bool Reach(int[] links, int u, int v)
    {
        int[] ends = [.. links.SelectMany(link => new[] { network.Links[link].U, network.Links[link].V })];
        return u != v && ends.Contains(u) && ends.Contains(v);
    }

    private Member Between(PairCells row, int u, int v, int[] named)
    {
        string ends = $"from {Source.Quote(row.From)} to {Source.Quote(row.To)}";
        if (named.Length > 0)
        {
            // An id may be unique only among parallel links, as the number of a circuit is.
            int[] direct = [.. named.Intersect(network.LinksBetween(u, v))];
            return Reach(named, u, v)
                ? Nothing with { Links = direct.Length > 0 ? direct : named }
                : throw source.Error(row.Line, $"the link {Source.Quote(row.Link)} does not run {ends}; {ByEnds}");
        }

        if (!network.HasEdge(u, v))
        {
            string hint = u == v ? "; leave the target empty to name a vertex"
                : endsLeftOut.Contains((-1, -1)) ? "; if it is out of service, name it by its id"
                : "";
            return endsLeftOut.Contains(Ordered(u, v))
                ? Nothing
                : throw source.Error(row.Line, $"there is no link {ends}{hint}");
        }

        // Where the ends leave no choice, an id that the graph does not use can change nothing.
        bool leavesAChoice = network.LinksBetween(u, v).Count > 1 || endsLeftOut.Contains(Ordered(u, v));
        return leavesAChoice && !Source.IsMissing(row.Link) ? throw NoSuchId(row) : Nothing with { Ends = (u, v) };
    }

    private InputException NoSuchId(PairCells row) =>
        source.Error(row.Line, $"no link of the graph has the id {Source.Quote(row.Link)}; {ByEnds}");
}
