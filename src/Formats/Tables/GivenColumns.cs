using System.Globalization;
using SpannerVerify.Formats.Files;

namespace SpannerVerify.Formats.Tables;

/// <summary>The layout of an edge list whose columns the caller named, by header name or by number from 1.</summary>
internal static class GivenColumns
{
    public static EdgeLayout Layout(Source source, TableStart start, IReadOnlyList<string> names)
    {
        if (names.Count is < 2 or > 3)
            throw source.Error(null, "--edge-columns takes two or three columns: SOURCE,TARGET[,WEIGHT]");
        if (names.Count == 3 && source.Options.Weight is not null)
            throw source.Error(null, "the weight is named by both --edge-columns and --weight; give one");
        string[] words = [.. names.Where(name => Number(name) is null)];
        var header = words.Length == 0
            ? HeaderAbove(source, start, Number(names[0])!.Value, Number(names[1])!.Value)
            : HeaderWith(source, start, words);
        int[] columns = [.. names.Select(ColumnOf)];
        if (columns.Distinct().Count() < columns.Length)
            throw source.Error(null, "--edge-columns names one column twice");
        int? weight = columns.Length == 3 ? columns[2] : null;
        return new EdgeLayout(columns[0], columns[1], header) { IsGiven = true, Weight = weight };

        // Beside a name, a number is a name too if the header has it, as that of pandas does.
        int ColumnOf(string name) =>
            words.Length > 0 && Named(header, name) is >= 0 and int column ? column : Number(name)!.Value;
    }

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

    private static Row HeaderWith(Source source, TableStart start, string[] names)
    {
        foreach (var row in start.Rows.Take(EdgeHeader.MostRowsAbove).Concat(start.Comments()))
        {
            if (names.All(name => Named(row, name) >= 0))
                return row;
        }

        throw source.Error(
            start.First.Line,
            $"no header names {Source.List(names)}; the first row has {Source.List(start.First.Fields)}");
    }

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
