using System.Globalization;
using SpannerVerify.Formats.Drafts;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Tables;

namespace SpannerVerify.Formats.EdgeLists;

/// <summary>
/// Refuses what would quietly add a vertex to an edge list, in which nothing declares the ids. Such a vertex may cut
/// the network in two, and a check would pass over the pairs between the parts, since they have no intact path.
/// </summary>
internal static class Slips
{
    // Short ids, such as a and A, often differ only in case on purpose.
    private const int ShortestWord = 3;

    public static void RefuseTwoSpellings(Source source, IEnumerable<VertexDraft> vertices, bool isSpreadsheet)
    {
        Dictionary<string, string> spellings = [];
        foreach (var vertex in vertices)
        {
            string key = Key(Spelling.AsSeen(vertex.Id));
            if (spellings.TryAdd(key, vertex.Id))
                continue;
            throw source.Error(
                vertex.Line,
                $"the ids {Source.List([spellings[key], vertex.Id])} may be one vertex; spell them alike, "
                + $"or add {OptionName.Format.Set("edges")} to take each as it is written");
        }

        string Key(string id)
        {
            if (!isSpreadsheet)
                return id;
            if (Source.TryNumber(id, out double number))
                return id.Contains("E+", StringComparison.Ordinal) ? number.ToString(CultureInfo.InvariantCulture) : id;
            return id.Length < ShortestWord ? Spelling.Narrow(id) : Spelling.Skeleton(id);
        }
    }

    /// <summary>Under numbered ends, a spreadsheet's last row of totals looks like an edge.</summary>
    public static void RefuseTotals(Source source, Table table, EdgeLayout layout, Row last)
    {
        var body = table.Rows().Where(row => row.Line > (layout.Header?.Line ?? 0));
        if (last.Fields.Any(Totals.IsTheName) && Totals.EndInTheirSum([.. body.Column(layout.To)]))
            throw source.Error(last.Line, "this row has the totals of the columns; remove it");
    }
}
