using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Tables;

namespace SpannerVerify.Formats.Outages;

/// <summary>A kind of table whose rows have a source, a target and one value.</summary>
/// <param name="Value">The plain name of the value's column.</param>
/// <param name="Plain">The columns where there is no header.</param>
/// <param name="Synonyms">Words that name the value's column, in ranks from the surest.</param>
/// <param name="Never">Words which show that a column holds something else.</param>
internal sealed record PairTable(string Value, PairColumns Plain, string[][] Synonyms, string[] Never)
{
    public string Header => Plain.Value == 0 ? $"{Value},source,target" : $"source,target,{Value}";

    /// <summary>The columns of a header whose names fit the value best.</summary>
    public int[] ValueColumns(string[] header, int from, int to)
    {
        int[] open = [.. Enumerable.Range(0, header.Length).Where(column => column != from && column != to)];
        int[] exact = [.. open.Where(column => header[column].Equals(Value, StringComparison.OrdinalIgnoreCase))];
        return Synonyms.Select(Named).Prepend(exact).FirstOrDefault(columns => columns.Length > 0) ?? [];

        int[] Named(string[] synonyms) =>
        [
            .. from column in open
               let words = AttributeNames.Words(header[column])
               where words.Intersect(synonyms).Any() && !words.Intersect(Never).Any()
               select column,
        ];
    }
}

/// <summary>
/// Where a table of groups or demands has its columns. The network's names are known, so a header that is not
/// recognised fails as a row, and no row is ever skipped on a guess.
/// </summary>
/// <param name="From">The column of the source.</param>
/// <param name="To">The column of the target, which a table of vertices alone does not reach.</param>
/// <param name="Value">The column of the group or the demand.</param>
/// <param name="Header">The row or comment that names them.</param>
internal sealed record PairColumns(int From, int To, int Value, Row? Header = null)
{
    private static readonly string[] OneEnd = ["source", "node", "vertex", "site", "member"];

    public static string Cell(Row row, int column) => row.Fields.ElementAtOrDefault(column) ?? "";

    /// <summary>The columns that a row names, or null if it is no header.</summary>
    public static PairColumns? Named(Source source, PairTable kind, Row row, Func<string, bool> isVertex)
    {
        string[] names = row.Fields;
        var pairs = EndNames.Pairs(names);
        if (pairs.Length == 0 && names.Length == 2 && Array.FindIndex(names, IsOneEnd) is >= 0 and int only)
            pairs = [new EndPair(only, names.Length, EndTrust.Weak)];
        if (pairs is not [var (from, to, trust), .. var rivals])
            return null;

        // Vertices may be called a and b, or even source and target.
        int[] values = kind.ValueColumns(names, from, to);
        bool namesVertices = isVertex(names[from]) && (to == names.Length || isVertex(names[to]));
        bool isPlain = values is [int value] && names[value].Equals(kind.Value, StringComparison.OrdinalIgnoreCase);
        if ((namesVertices && !isPlain) || (trust == EndTrust.Weak && values.Length == 0))
            return null;
        string advice = $"name the columns {kind.Header}";
        if (rivals.Length > 0)
            throw source.Error(row.Line, $"several pairs of columns could hold the ends; {advice}");
        return values switch
        {
            [int one] => new PairColumns(from, to, one, row),
            [] => throw source.Error(row.Line, $"the header {Source.List(names)} has no {kind.Value}; {advice}"),
            _ => throw source.Error(
                row.Line,
                $"the {kind.Value} could be under any of {Source.List([.. values.Select(at => names[at])])}; {advice}"),
        };

        static bool IsOneEnd(string name) =>
            AttributeNames.Words(name).Except(["id", "name"]).ToArray() is [var word] && OneEnd.Contains(word);
    }

    /// <summary>The header's names for the columns that are not read.</summary>
    public string[] Unused() =>
        [.. (Header?.Fields ?? []).Where((name, at) => name.Length > 0 && at != From && at != To && at != Value)];
}
