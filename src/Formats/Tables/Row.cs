namespace SpannerVerify.Formats.Tables;

/// <summary>The fields of one line of a table, trimmed, without empty ones at the end.</summary>
internal readonly record struct Row(int Line, string[] Fields)
{
    /// <summary>Empty for a column that the row lacks, and for the column −1.</summary>
    public string Cell(int column) => Fields.ElementAtOrDefault(column) ?? "";
}

internal static class RowColumns
{
    public static IEnumerable<string> Column(this IEnumerable<Row> rows, int column) =>
        rows.Select(row => row.Cell(column));

    public static bool ShareValues(this Row[] rows, int first, int second) =>
        rows.Column(first).Intersect(rows.Column(second)).Any();
}
