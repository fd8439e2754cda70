using System.Globalization;
using SpannerVerify.Formats.Files;

namespace SpannerVerify.Formats.Tables;

/// <summary>Finds the columns of a table that the caller named, by header name or by number from 1.</summary>
internal static class GivenColumns
{
    /// <summary>Stands for a column that the table lacks.</summary>
    public const string None = "-";

    public static EdgeLayout Layout(Source source, TableStart start, IReadOnlyList<string> names)
    {
        if (names.Count is < 2 or > 3 || names.Contains(None))
            throw source.Error(null, "--edge-columns takes two or three columns: SOURCE,TARGET[,WEIGHT]");
        if (names.Count == 3 && source.Options.Weight is not null)
            throw source.Error(null, "the weight is named by both --edge-columns and --weight; give one");
        var (columns, header) = Find(
            source,
            "--edge-columns",
            names,
            [.. start.Rows.Take(EdgeHeader.MostRowsAbove), .. start.Comments()],
            numbered => HeaderAbove(source, start, numbered[0], numbered[1]));
        int? weight = columns.Length == 3 ? columns[2] : null;
        return new EdgeLayout(columns[0], columns[1], header) { IsGiven = true, Weight = weight };
    }

    /// <summary>The column of each name, with −1 for <see cref="None"/>, and the header if there is one.</summary>
    /// <param name="source">The file.</param>
    /// <param name="flag">The flag that gave the names, for errors.</param>
    /// <param name="names">Names or numbers.</param>
    /// <param name="top">The rows and comments that could be the header, starting with the first row.</param>
    /// <param name="headerAbove">The header of columns that were all given by number.</param>
    public static (int[] Columns, Row? Header) Find(
        Source source, string flag, IReadOnlyList<string> names, Row[] top, Func<int[], Row?> headerAbove)
    {
        string[] words = Words(names);
        int at = Array.FindIndex(top, row => AreIn(row, names));
        if (words.Length > 0 && at < 0)
        {
            throw source.Error(
                top[0].Line, $"no header names {Source.List(words)}; the first row has {Source.List(top[0].Fields)}");
        }

        Row? named = at < 0 ? null : top[at];
        int[] columns = [.. names.Select(ColumnOf)];
        if (columns.Where(column => column >= 0).CountBy(column => column).Any(uses => uses.Value > 1))
            throw source.Error(null, $"{flag} names one column twice");
        return (columns, named ?? headerAbove(columns));

        // Beside a name, a number is a name too if the header has it, as that of pandas does.
        int ColumnOf(string name) => Named(named, name) is >= 0 and int column ? column : Number(name) ?? -1;
    }

    /// <summary>Whether some columns were given by name, and a row has all of those.</summary>
    public static bool AreIn(Row row, IReadOnlyList<string> names) =>
        Words(names) is [_, ..] words && words.All(name => Named(row, name) >= 0);

    /// <summary>Takes a weight that was given by its column's number.</summary>
    public static EdgeLayout WithWeight(EdgeLayout layout, string? weight) =>
        weight is not null && Named(layout.Header, weight) < 0 && Number(weight) is { } column
            ? layout with { Weight = column }
            : layout;

    private static int? Number(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number >= 1
            ? number - 1
            : null;

    private static int Named(Row? header, string name) =>
        Array.FindIndex(header?.Fields ?? [], field => field.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));

    private static string[] Words(IReadOnlyList<string> names) =>
        [.. names.Where(name => name != None && Number(name) is null)];

    /// <summary>
    /// The header for columns that were given by number, where the rows themselves show that there is one.
    /// </summary>
    private static Row? HeaderAbove(Source source, TableStart start, int from, int to)
    {
        var first = start.First;
        string[] ends = [first.Fields.ElementAtOrDefault(from) ?? "", first.Fields.ElementAtOrDefault(to) ?? ""];
        bool named = EndNames.Pairs(ends) is [{ Trust: > EndTrust.Weak }]
            && (!start.Recurs(first, from, to) || (!start.IsLiteral && !EndNames.IsSerial(ends[0])));
        if (!named && !start.HasWordsAboveNumbers() && start.FirstNumberedColumn() is null)
            return null;
        source.Warn($"line {first.Line} was read as a header");
        return first;
    }
}
