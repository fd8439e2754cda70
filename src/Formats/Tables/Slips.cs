using System.Globalization;
using SpannerVerify.Formats.Drafts;
using SpannerVerify.Formats.Files;

namespace SpannerVerify.Formats.Tables;

/// <summary>
/// Refuses what would quietly add a vertex to an edge list, in which nothing declares the ids. That splits a network,
/// and pairs that have no path to start with are exempt.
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
                $"the ids {Source.List([spellings[key], vertex.Id])} may be one vertex; "
                + "spell them alike, or add --format edges to take each as it is written");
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
        if (last.Fields.Any(Totals.IsTheName) && Totals.EndInTheirSum([.. TableStart.Column(body, layout.To)]))
            throw source.Error(last.Line, "this row has the totals of the columns; remove it");
    }
}
