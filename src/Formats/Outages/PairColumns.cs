using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Tables;
using SpannerVerify.Formats.Words;

namespace SpannerVerify.Formats.Outages;

/// <summary>A kind of table whose rows have a source, a target and one value.</summary>
/// <param name="Value">The plain name of the value's column.</param>
/// <param name="Option">The option that names the columns.</param>
/// <param name="Plain">The columns where there is no header.</param>
/// <param name="Synonyms">Words that name the value's column, in ranks from the surest.</param>
/// <param name="Never">Words which show that a column holds something else.</param>
internal sealed record PairTableKind(
    string Value, Phrase Option, PairColumns Plain, string[][] Synonyms, string[] Never)
{
    public string Header => Plain.Value == 0 ? $"{Value},source,target" : $"source,target,{Value}";

    public Phrase Advice => $"name the columns with {Option.Set(Header.ToUpperInvariant())}";

    /// <summary>The columns of a header, other than the taken ones, whose names fit the value best.</summary>
    public int[] ValueColumns(string[] header, params int[] taken)
    {
        int[] open = [.. Enumerable.Range(0, header.Length).Except(taken)];
        int[] exact = [.. open.Where(column => header[column].Equals(Value, StringComparison.OrdinalIgnoreCase))];
        return Synonyms.Select(Named).Prepend(exact).FirstOrDefault(columns => columns.Length > 0) ?? [];

        // The last word says what a column is, as in "shared risk link group".
        int[] Named(string[] synonyms) =>
        [
            .. from column in open
               let words = AttributeNames.Words(header[column])
               where words.Intersect(synonyms).Any() && (words[^1] == Value || !words.Intersect(Never).Any())
               select column,
        ];
    }
}

/// <summary>
/// Where a table of groups or demands has its columns, with −1 for one that it lacks. The network's names are known, so
/// a header that is not recognised fails as a row, and no row is ever skipped on a guess.
/// </summary>
/// <param name="From">The column of the source.</param>
/// <param name="To">The column of the target.</param>
/// <param name="Value">The column of the group or the demand.</param>
/// <param name="Header">The row or comment that names them.</param>
internal sealed record PairColumns(int From, int To, int Value, Row? Header = null)
{
    /// <summary>The column of a link's id.</summary>
    public int Link { get; init; } = -1;

    /// <summary>Whether the caller named the columns, so that nothing is left to guess.</summary>
    public bool IsGiven { get; init; }

    /// <summary>The columns that a row names, or null if it is no header with two ends.</summary>
    public static PairColumns? Named(Source source, PairTableKind kind, Row row, Func<string, bool> isVertex)
    {
        if (EndNames.Pairs(row.Fields) is not [var (from, to, trust), .. var rivals])
            return null;

        // Vertices may be called a and b, or even source and target.
        int[] values = kind.ValueColumns(row.Fields, from, to);
        bool namesVertices = isVertex(row.Fields[from]) && isVertex(row.Fields[to]);
        bool isPlain = values is [int value] && row.Cell(value).Equals(kind.Value, StringComparison.OrdinalIgnoreCase);
        if ((namesVertices && !isPlain) || (trust == EndTrust.Weak && values.Length == 0))
            return null;
        if (rivals.Length > 0)
            throw source.Error(row.Line, $"several pairs of columns could hold the ends; {kind.Advice}");
        return new PairColumns(from, to, OnlyValue(source, kind, row, values), row);
    }

    /// <summary>The one column of a header that fits the value.</summary>
    public static int OnlyValue(Source source, PairTableKind kind, Row header, int[] fitting)
    {
        if (fitting is [int only])
            return only;
        string fault = fitting.Length == 0
            ? $"the header {Source.List(header.Fields)} has no {kind.Value}"
            : $"the {kind.Value} could be under any of {Source.List([.. fitting.Select(at => header.Fields[at])])}";
        throw source.Error(header.Line, $"{fault}; {kind.Advice}");
    }

    public string[] Unused() => SideTable.Unused(Header, From, To, Value, Link);
}
