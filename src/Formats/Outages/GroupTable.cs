using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Tables;

namespace SpannerVerify.Formats.Outages;

/// <summary>Reads a table with a vertex or a link to a row, and the groups that it is in.</summary>
internal static class GroupTable
{
    public static RiskGroup[] Read(Source source, Network network)
    {
        var names = new VertexLookup(source, network.Vertices);
        var members = new GroupMembers(source, network, names);
        var rows = Rows(source, network, names, members);
        OrderedDictionary<string, List<Member>> groups = [];
        foreach (var (row, inGroups) in rows.Zip(GroupNames.Of(source, rows)))
        {
            var member = members.Of(row);
            foreach (string name in inGroups)
            {
                groups.TryAdd(name, []);
                groups[name].Add(member);
            }
        }

        // With nothing to fail, every claim would be proved.
        RiskGroup[] filled = [.. groups.Select(group => Group(group.Key, group.Value)).Where(HasMembers)];
        return filled.Length > 0 ? filled : throw source.Error(null, "no group has a member that is in the network");

        static bool HasMembers(RiskGroup group) =>
            group.Vertices.Count + group.Links.Count + group.LinkNumbers.Count > 0;
    }

    private static RiskGroup Group(string name, List<Member> members)
    {
        int[] vertices = [.. members.Select(member => member.Vertex).OfType<int>()];
        (int, int)[] ends = [.. members.Select(member => member.Ends).OfType<(int, int)>()];
        return new RiskGroup(name, vertices, ends) { LinkNumbers = [.. members.SelectMany(member => member.Links)] };
    }

    /// <summary>The rows that have a group.</summary>
    private static PairCells[] Rows(Source source, Network network, VertexLookup names, GroupMembers members)
    {
        var table = new Table(source);
        var list = new PairTableReader(source, table, GroupColumns.Kind, members.IsKnown);
        var finder = new GroupColumns(source, members);
        var given = source.Options.GroupColumns;
        Row[] all = [.. table.Rows()];
        var rows = SideTable.SkipTitle(source, all, names, IsHeader, mayBeData: row => row.Fields.Any(members.IsKnown));
        var columns = given is null ? list.Columns(rows, Named) : finder.Given(list, rows, given);
        if (columns is { Header: null, IsGiven: false })
            columns = finder.Headless(rows);
        var read = list.Read(rows, columns);

        // The links' own table has a row for each, in a group or not. Elsewhere an empty cell may mean "as above".
        bool listsTheLinks = read.Length >= network.EdgeCount && columns.Value > Math.Max(columns.From, 0);
        if (listsTheLinks)
            return [.. read.Where(row => !Source.IsMissing(row.Value) && row.Value != "-")];
        return Array.FindIndex(read, row => Spelling.AsSeen(row.Value) == "") is >= 0 and int bare
            ? throw source.Error(read[bare].Line, "this row has no group; write the group's name in each of its rows")
            : read;

        PairColumns? Named(Row row) => finder.Named(row, all);

        bool IsHeader(Row row) => given is null ? Named(row) is not null : GivenColumns.AreIn(row, given);
    }
}
