using SpannerVerify.Constructions;
using SpannerVerify.Formats.Drafts;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Tables;

namespace SpannerVerify.Formats.Outages;

/// <summary>Reads a table with one member of a group to a row: the links between two ends, or a vertex.</summary>
internal static class GroupTable
{
    private static readonly PairTable Kind = new(
        "group",
        new PairColumns(From: 1, To: 2, Value: 0),
        [["group", "groups", "srlg", "srlgs", "srg", "risk"], ["duct", "conduit", "trench", "cable"], ["name"]],
        Never: ["type", "kind", "size", "length", "probability", "link", "edge", "node", "source", "target"]);

    public static RiskGroup[] Read(Source source, Network network)
    {
        var names = new VertexLookup(source, network.Vertices);
        var table = new Table(source) { OnComment = WarnOfHiddenRow };
        OrderedDictionary<string, (List<int> Vertices, List<(int, int)> Links)> groups = [];
        foreach (var (line, from, to, cell) in new PairRows(source, table, Kind, names).Read())
        {
            string name = AsSeen(cell);
            if (name.Length == 0)
                throw source.Error(line, "this row has no group; write the group's name in each of its rows");
            groups.TryAdd(name, ([], []));
            int u = names.Find(from, line);
            if (Source.IsMissing(to) && !names.Knows(to))
            {
                groups[name].Vertices.Add(u);
                continue;
            }

            int v = names.Find(to, line);
            if (!network.HasEdge(u, v))
            {
                string hint = u == v ? "; leave the target empty to name a vertex" : "";
                throw source.Error(line, $"there is no link from {Source.Quote(from)} to {Source.Quote(to)}{hint}");
            }

            groups[name].Links.Add((u, v));
        }

        WarnOfSplitGroups(source, [.. groups.Keys]);
        return [.. groups.Select(group => new RiskGroup(group.Key, group.Value.Vertices, group.Value.Links))];

        // A duct may well be called #4.
        void WarnOfHiddenRow(string comment)
        {
            string[] cells = comment.Split([',', ';', '\t', '|', ' '], StringSplitOptions.RemoveEmptyEntries);
            string[] marked = comment.Split([',', ';', '\t', '|'], StringSplitOptions.TrimEntries);
            bool isTight = cells is [{ Length: > 1 }, var first, ..] && names.Knows(first);
            if (isTight || (marked is [_, var second, ..] && names.Knows(second)))
                source.Warn($"{Source.Quote(comment)} was read as a comment; quote its first cell if it is a row");
        }
    }

    /// <summary>Names that look the same are one group, whatever blanks or invisible marks they have.</summary>
    private static string AsSeen(string name)
    {
        string visible = string.Concat(name.Where(c => c is not ('\u00AD' or '\u200B' or '\u200E' or '\u200F')));
        return string.Join(' ', visible.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>A group that is split by mistake makes the network look safer than it is.</summary>
    private static void WarnOfSplitGroups(Source source, string[] groups)
    {
        var spellings = groups.GroupBy(name => string.Concat(name.Split(' ', '_')), StringComparer.OrdinalIgnoreCase);
        if (spellings.FirstOrDefault(same => same.Count() > 1) is { } alike)
            source.Warn($"{Source.List([.. alike])} were read as different groups");
        HashSet<string> known = [.. groups];
        if (Array.Find(groups, IsAList) is { } list)
            source.Warn($"{Source.Quote(list)} was read as one name; a member of several groups needs a row for each");

        bool IsAList(string name) => name.AsSpan().ContainsAny(";|,")
            || (name.Split([' ', '+', '/']) is { Length: > 1 } parts && parts.All(known.Contains));
    }
}
