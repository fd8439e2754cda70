using System.Globalization;
using SpannerVerify.Formats.Files;

namespace SpannerVerify.Formats.Tables;

/// <summary>
/// What the formats share whose lines are words and whose vertices are the numbers from 1 to a stated count.
/// </summary>
internal static class NumberedLines
{
    /// <summary>The words of each line that is not a comment. Blank lines are kept, with no words.</summary>
    public static IEnumerable<Row> WordLines(this Source source, string commentMarks) =>
        from line in source.Lines()
        let words = line.Text.SplitAtBlanks()
        where words.Length == 0 || !commentMarks.Contains(words[0][0], StringComparison.Ordinal)
        select new Row(line.Line, words);

    public static int Count(this Source source, string text, int line, string what) => PlainText.Natural(text)
        ?? throw source.Error(line, $"{what} {Source.Quote(text)} is not a whole number from 0 to {int.MaxValue}");

    /// <summary>The id of a vertex number, which must be from 1 to the count.</summary>
    public static string Vertex(this Source source, string text, int count, int line) =>
        source.VertexNumber(text, count, line).ToString(CultureInfo.InvariantCulture);

    public static int VertexNumber(this Source source, string text, int count, int line) =>
        PlainText.Natural(text) is >= 1 and int number && number <= count
            ? number
            : throw source.Error(line, $"the vertex {Source.Quote(text)} is not a number from 1 to {count}");

    public static InputException Expected(this Source source, Phrase what, Row row) =>
        source.Error(row.Line, $"expected {what}, but found {Source.Quote(string.Join(' ', row.Fields))}");

    /// <summary>A file that is cut short at the end of a line shows it only in its counts.</summary>
    public static void RequireCount(this Source source, long stated, long found, string what, int line)
    {
        if (stated == found)
            return;
        string hint = found < stated ? "; is the file cut short?" : "";
        throw source.Error(line, $"this line promises {stated} {what}, but {found} follow{hint}");
    }
}
