using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Tables;
using SpannerVerify.Formats.Words;

namespace SpannerVerify.Formats.EdgeLists;

/// <summary>The layout of an edge list whose columns the caller named.</summary>
internal static class GivenLayout
{
    public static EdgeLayout Of(Source source, TableStart start, IReadOnlyList<string> names)
    {
        if (names.Count is < 2 or > 3 || names.Contains(GivenColumns.None))
            throw source.Error(null, $"{OptionName.EdgeColumns} takes two or three columns: SOURCE,TARGET[,WEIGHT]");
        if (names.Count == 3 && source.Options.Weight is not null)
        {
            throw source.Error(
                null, $"the weight is named by both {OptionName.EdgeColumns} and {OptionName.Weight}; give one");
        }

        var (columns, header) = GivenColumns.Find(
            source,
            OptionName.EdgeColumns,
            names,
            [.. start.Rows.Take(EdgeHeader.MostRowsAbove), .. start.Comments()],
            numbered => HeaderAbove(source, start, numbered[0], numbered[1]));
        int? weight = columns.Length == 3 ? columns[2] : null;
        return new EdgeLayout(columns[0], columns[1], header) { IsGiven = true, Weight = weight };
    }

    /// <summary>Takes a weight that was given by its column's number.</summary>
    public static EdgeLayout WithWeight(EdgeLayout layout, string? weight) =>
        weight is not null && GivenColumns.Named(layout.Header, weight) < 0
        && GivenColumns.Number(weight) is { } column
            ? layout with { Weight = column }
            : layout;

    /// <summary>
    /// The header for columns that were given by number, where the rows themselves show that there is one.
    /// </summary>
    private static Row? HeaderAbove(Source source, TableStart start, int from, int to)
    {
        var first = start.First;
        string[] ends = [first.Cell(from), first.Cell(to)];
        bool named = EndNames.Pairs(ends) is [{ Trust: > EndTrust.Weak }]
            && (!start.Recurs(first, from, to) || (!start.IsLiteral && !EndNames.IsSerial(ends[0])));
        if (!named && !start.HasWordsAboveNumbers() && start.FirstNumberedColumn() is null)
            return null;
        source.Warn($"line {first.Line} was read as a header");
        return first;
    }
}
