using SpannerVerify.Formats.Files;

namespace SpannerVerify.Formats.Tables;

/// <summary>
/// Tells from a table's lines what separates its fields. It splits a sample by each candidate and takes the best fit
/// among those that split most of the lines, since a character that only occurs inside cells fits fewer lines, or fits
/// them worse. Each candidate takes a few passes over the sample.
/// </summary>
internal static class FieldSeparator
{
    /// <summary>Any run of spaces and tabs.</summary>
    public const char Blanks = ' ';

    // In order of preference, where they fit equally well.
    private const string Marks = ";\t,|";

    public static char Sniff(string[] sample)
    {
        string[] lines =
            Array.ConvertAll(sample, line => Bare(HasHashInName(line, sample[0]) ? Unhashed(line) : line));

        // A separator need not be in all lines, since a title may have none.
        var best = Marks.Select(mark => new Score(mark, lines)).Where(fit => 2 * fit.Lines > lines.Length)
            .MaxBy(fit => (fit.Lines, fit.EqualLines, fit.SharedNames, fit.Numbers, -fit.Cells));
        if (best is null)
            return Blanks;
        var blanks = new Score(Blanks, lines);
        if (best.Mark == '\t')
        {
            bool splitsNumbers = lines.Any(line => line.Split('\t').Any(IsSeveralNumbers));
            return splitsNumbers && blanks.EqualLines >= best.EqualLines ? Blanks : '\t';
        }

        if (best.Mark == ',' && 2 * lines.Count(HasOnlyDecimalCommas) > lines.Length)
            return Blanks;

        // Blanks win when the mark is part of the names: then it never stands beside a blank, and only blanks give
        // names that recur.
        bool insideWords = lines.SelectMany(PlainText.SplitAtBlanks)
            .All(word => word[0] != best.Mark && word[^1] != best.Mark);
        bool markFitsPoorly = best.Lines < lines.Length && best.SharedNames == 0 && blanks.Numbers >= best.Numbers;
        bool fitsBetter = blanks.EqualLines == lines.Length
            && (blanks.SharedNames > best.SharedNames || markFitsPoorly);
        return insideWords && fitsBetter ? Blanks : best.Mark;
    }

    // As in "duct #1,a,b" under a first line with as many separators: no remark starts within the first cell.
    private static bool HasHashInName(string line, string first) =>
        !first.Contains('#', StringComparison.Ordinal)
        && Marks.Any(mark => first.Contains(mark, StringComparison.Ordinal)
            && line.Count(c => c == mark) == first.Count(c => c == mark)
            && line.Split(mark)[0].Contains(" #", StringComparison.Ordinal));

    private static string Unhashed(string line) => line.Replace(" #", " q", StringComparison.Ordinal);

    // The line without quoted text, a remark, or networkx's attributes in braces.
    private static string Bare(string line)
    {
        string unquoted = string.Join('q', line.Split('"').Where((_, i) => i % 2 == 0)).Split(" #")[0];
        return unquoted.EndsWith('}') && unquoted.IndexOf('{', StringComparison.Ordinal) is > 0 and int brace
            ? $"{unquoted[..brace]}q"
            : unquoted;
    }

    private static bool IsSeveralNumbers(string field) =>
        field.SplitAtBlanks() is { Length: > 1 } words && words.All(Table.IsNumber);

    // As in "a b 1,5" or "1,5 2,5", and unlike "New York,7" or "1, 2".
    private static bool HasOnlyDecimalCommas(string line) =>
        line.SplitAtBlanks() is { Length: > 1 } words
        && words.All(word => word.Split(',') is [_] or [{ Length: > 0 }, { Length: > 0 }])
        && words.Where(word => word.Contains(',', StringComparison.Ordinal)).All(Table.IsNumber)
        && (words.Length > 2 || words.All(Table.IsNumber));

    /// <summary>How well one separator fits.</summary>
    private sealed class Score
    {
        public Score(char mark, string[] lines)
        {
            Mark = mark;
            string[][] rows = [.. lines.Select(Split).Where(row => row.Length > 1)];
            Lines = rows.Length;
            EqualLines = rows.CountBy(row => row.Length).Select(count => count.Value).DefaultIfEmpty().Max();
            var shared = rows.Select(row => row[0]).Intersect(rows.Select(row => row[1]));
            SharedNames = shared.Count(name => !Table.IsNumber(name));
            Numbers = rows.Sum(row => row.Count(Table.IsNumber));
            Cells = rows.Sum(row => row.Length);

            string[] Split(string line) =>
                mark == Blanks ? line.SplitAtBlanks() : line.Split(mark, StringSplitOptions.TrimEntries);
        }

        public char Mark { get; }

        /// <summary>The lines that it splits.</summary>
        public int Lines { get; }

        /// <summary>The most lines that it splits into equally many fields.</summary>
        public int EqualLines { get; }

        /// <summary>The names that stand in both of the first two columns, as the ends of edges do.</summary>
        public int SharedNames { get; }

        public int Numbers { get; }

        public int Cells { get; }
    }
}
