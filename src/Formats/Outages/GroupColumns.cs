using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Tables;
using SpannerVerify.Formats.Words;

namespace SpannerVerify.Formats.Outages;

/// <summary>Finds the columns of a table of groups, whose rows name a member by its ends, by its id, or both.</summary>
internal sealed class GroupColumns(Source source, GroupMembers members)
{
    public static readonly PairTableKind Kind = new(
        "group",
        OptionName.GroupColumns,
        new PairColumns(From: 1, To: 2, Value: 0),
        [["group", "groups", "srlg", "srlgs", "srg", "risk"], ["duct", "conduit", "trench", "cable"], ["name"]],
        Never: ["type", "kind", "size", "length", "probability", "link", "edge", "node", "source", "target"]);

    private static readonly string[] VertexWords = ["source", "node", "vertex", "site"];
    private static readonly string[] LinkWords = ["link", "edge", "line", "span", "branch", "circuit", "segment"];
    private static readonly string[] OpenWords = ["member", "element"];

    /// <summary>The columns that a row names, or null if it is no header.</summary>
    public PairColumns? Named(Row row, Row[] rows)
    {
        Row[] body = [.. rows.Where(other => other.Line > row.Line)];
        if (PairColumns.Named(source, Kind, row, members.IsVertex) is { } withEnds)
            return withEnds with { Link = LinkBesideEnds(withEnds, body) };
        int vertex = Array.FindIndex(row.Fields, name => Is(name, VertexWords));
        int link = Array.FindIndex(row.Fields, name => Is(name, LinkWords));
        int open = Array.FindIndex(row.Fields, name => Is(name, OpenWords) || IsPlainId(name));
        int[] taken = vertex < 0 && link < 0 ? [open] : [vertex, link];
        int[] values = Kind.ValueColumns(row.Fields, taken);
        if (taken.Max() < 0 || values.Length == 0 || taken.Any(column => members.IsKnown(row.Cell(column))))
            return null;

        // Another column of vertices could be the other end, under a name that is not known.
        var others = Enumerable.Range(0, row.Fields.Length).Except([.. taken, .. values]);
        if (link < 0 && others.Any(column => 2 * body.Column(column).Count(members.IsVertex) > body.Length))
            return null;
        int group = PairColumns.OnlyValue(source, Kind, row, values);
        return taken is [_] ? OfOneMember(group, open, row, body) : new(vertex, -1, group, row) { Link = link };
    }

    public PairColumns Given(PairTableReader list, Row[] rows, IReadOnlyList<string> given)
    {
        if (given.Count is < 2 or > 4 || given[0] == GivenColumns.None)
            throw source.Error(null, $"{Kind.Option} takes GROUP,SOURCE,TARGET[,LINK] or GROUP,MEMBER");
        var (at, header) = list.Given(rows, given, IsHeader);
        var columns = at.Length == 2
            ? OfOneMember(at[0], at[1], header, [.. rows.Where(row => row.Line > (header?.Line ?? 0))])
            : new PairColumns(at[1], at[2], at[0], header) { Link = at.Length == 4 ? at[3] : -1 };
        return columns with { IsGiven = true };

        // One unknown name may be a typing slip in a row of data. A row with several and no known one is a header.
        bool IsHeader(Row row, int[] numbered)
        {
            string[] cells = [.. numbered[1..].Select(column => row.Cell(column)).Where(cell => cell != "")];
            return !cells.Any(members.IsKnown)
                && (cells.Length > 1 || cells.Any(name => IsPlainId(name) || Is(name, [.. VertexWords, .. LinkWords])));
        }
    }

    /// <summary>Checks the usual order of a table without a header against the other ways to read it.</summary>
    public PairColumns Headless(Row[] rows)
    {
        if (rows.All(row => row.Fields.Length == 2) && !rows.Column(1).All(members.IsVertex))
            return OfOneMember(group: 0, member: 1, header: null, rows);
        if (rows.All(row => row.Fields is [var from, var to, _] && members.AreJoined(from, to)))
        {
            throw source.Error(
                rows[0].Line,
                $"there is no header, and the group could be the first column or the last; "
                + $"give {Kind.Option.Set("1,2,3")} for the first, or 3,1,2 for the last");
        }

        return Kind.Plain;
    }

    private static bool Is(string name, string[] words) =>
        AttributeNames.Words(name).Except(["id", "name"]).ToArray() is [var word] && words.Contains(word);

    private static bool IsPlainId(string name) => AttributeNames.Words(name) is ["id"];

    /// <summary>
    /// A column such as id may only count the rows, so it holds the links' ids if most cells agree with the ends.
    /// </summary>
    private int LinkBesideEnds(PairColumns columns, Row[] body)
    {
        string[] header = columns.Header!.Value.Fields;
        int[] open = [.. Enumerable.Range(0, header.Length).Except([columns.From, columns.To, columns.Value])];
        Row[] links = [.. body.Where(row => row.Cell(columns.To) != "" || row.Cell(columns.From) == "")];
        var named = open.Where(column => Is(header[column], LinkWords));
        var agreeing = named.Concat(open.Where(column => MayBeIds(header[column]))).Where(MostlyAgrees);
        return agreeing.Concat(named).FirstOrDefault(-1);

        static bool MayBeIds(string name) => AttributeNames.Words(name) is [.., "id" or "name" or "key" or "label"];

        bool MostlyAgrees(int column) => links.Length < 2 * links.Count(row =>
            members.Agree(row.Cell(column), row.Cell(columns.From), row.Cell(columns.To)));
    }

    /// <summary>One column of members holds vertices or links, as its name says or else as its cells show.</summary>
    private PairColumns OfOneMember(int group, int member, Row? header, Row[] body)
    {
        string name = header is { } row ? row.Cell(member) : "";
        string[] cells = [.. body.Column(member)];
        int vertices = cells.Count(members.IsVertex);
        int links = cells.Count(members.IsLink);
        bool isNamed = Is(name, VertexWords) || Is(name, LinkWords);
        bool fitsBoth = links > 0 && links == vertices && links == cells.Length;
        bool mayCountRows = IsPlainId(name) && links <= vertices && cells.All(Table.IsNumber);
        if (!isNamed && (fitsBoth || mayCountRows))
        {
            throw source.Error(
                header?.Line,
                $"the members could be vertices or links; give {Kind.Option.Set($"{group + 1},{member + 1},-")} "
                + $"for vertices, or {group + 1},-,-,{member + 1} for links");
        }

        bool holdsLinks = isNamed ? Is(name, LinkWords) : links > vertices;
        return holdsLinks ? new(-1, -1, group, header) { Link = member } : new(member, -1, group, header);
    }
}
