using System.Text.RegularExpressions;
using SpannerVerify.Formats.Files;

namespace SpannerVerify.Formats.Tables;

/// <summary>
/// Reads the numbers of one table, which must all have the same decimal mark. Most numbers show theirs, but 1.200 is
/// open: its mark may group thousands. The caller's word settles that. Without it the table's usual mark is a decimal
/// one, and the other is in doubt until some number shows what it is.
/// </summary>
/// <param name="source">The file.</param>
/// <param name="separator">What separates its fields.</param>
/// <param name="columnOf">All the cells of the column in which a line has a given field.</param>
internal sealed partial class DecimalMarks(
    Source source, char separator, Func<int, string, IEnumerable<string>> columnOf)
{
    private const double WidestAngle = 360;

    private static readonly Phrase Advice =
        $"say which is the decimal mark with {OptionName.DecimalMark.Set("point")} "
        + $"or {OptionName.DecimalMark.Set("comma")}";

    private readonly char usual = separator == ';' ? ',' : '.';
    private readonly char? given = source.Options.DecimalMark switch
    {
        DecimalMark.Point => '.',
        DecimalMark.Comma => ',',
        _ => null,
    };

    // A program that writes 567 without decimals would not pad 1.2 to 1.200. So a quantity that has both kinds of
    // number puts even the usual mark in doubt.
    private readonly HashSet<string> withWholeNumbers = [];
    private readonly Dictionary<string, (string Field, int Line)> withPaddedNumbers = [];

    private (char Mark, string Field)? first;
    private (string Field, int Line)? unsettled;
    private char? shown;

    /// <summary>Whether the field is a number under either mark.</summary>
    public static bool IsNumber(string field) => PlainText.WithEitherMark(field) is not null
        || (field is [_, _, _, _, _, ..] && Grouped().IsMatch(field));

    /// <summary>The number with a decimal point, if any mark, and no groups. Its digits are kept.</summary>
    /// <param name="field">The number as written.</param>
    /// <param name="line">Where it stands.</param>
    /// <param name="what">The quantity, for errors.</param>
    /// <param name="isAngle">Whether it is in degrees, and so never in the thousands.</param>
    public string Plain(string field, int line, string what, bool isAngle = false)
    {
        if (!IsNumber(field))
            throw source.Error(line, $"{what} {Source.Quote(field)} is not a number");
        if (!field.AsSpan().ContainsAny('.', ','))
        {
            if (field != "0")
                withWholeNumbers.Add(what);
            return WithMark(field, usual);
        }

        bool isOpen = IsOpen(field)
            && !(isAngle && PlainText.WithEitherMark(field) is >= -WidestAngle and <= WidestAngle);
        char mark = isOpen ? Settle(field, line, what) : MarkOf(field);
        shown = isOpen ? shown : mark;
        first ??= (mark, field);
        if (first.Value.Mark != mark)
        {
            var remedy = given is null
                ? "use one throughout, or " + Advice
                : "use the one of " + OptionName.DecimalMark + " throughout";
            throw source.Error(
                line,
                $"{what} {Source.Quote(field)} does not fit the decimal mark of {Source.Quote(first.Value.Field)}; "
                + remedy);
        }

        if (mark == ',' && usual != ',' && given is null)
            source.Warn("commas in numbers were read as decimal marks");
        return WithMark(field, mark);
    }

    /// <summary>Why the numbers that were read may have been misread, if they may.</summary>
    public InputException? Doubt()
    {
        var padded = withWholeNumbers.Where(withPaddedNumbers.ContainsKey).Select(what => withPaddedNumbers[what]);
        if (shown is not null || (unsettled ?? padded.FirstOrDefault()) is not ({ } field, var line))
            return null;
        return source.Error(
            line, $"the '{MarkOf(field)}' in {Source.Quote(field)} may be a decimal mark or group thousands; {Advice}");
    }

    private static bool IsOpen(string field) => field is [.., '.' or ',', _, _, _] && Open().IsMatch(field);

    /// <summary>The decimal mark: the last one, or the other kind if that is repeated and so groups digits.</summary>
    private static char MarkOf(string field)
    {
        char last = field[field.AsSpan().LastIndexOfAny('.', ',')];
        return field.AsSpan().Count(last) == 1 ? last : Other(last);
    }

    private static char Other(char mark) => mark == '.' ? ',' : '.';

    private static string WithMark(string field, char mark)
    {
        bool Groups(char c) => c == Other(mark) || c is '\'' or '\u2019' || char.IsWhiteSpace(c);
        bool isPlain = mark == '.' && !field.AsSpan().ContainsAnyExceptInRange('-', '9');
        return isPlain ? field : string.Concat(field.Where(c => !Groups(c))).Replace(',', '.');
    }

    [GeneratedRegex(@"^[-+\u2212]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Open();

    // Groups of three, or of two and then three as in India, and then perhaps decimals after another mark.
    [GeneratedRegex(@"^[-+\u2212]?[1-9][0-9]{0,2}([.,'\u2019\u00A0\u202F])([0-9]{2,3}\1)*[0-9]{3}((?!\1)[.,][0-9]+)?$")]
    private static partial Regex Grouped();

    /// <summary>The decimal mark by which to read an open number.</summary>
    private char Settle(string field, int line, string what)
    {
        char written = MarkOf(field);
        if (given is { } said)
            return said;
        if (written == usual)
        {
            if (field[^1] == '0' && separator is not (',' or FieldSeparator.Blanks))
                withPaddedNumbers.TryAdd(what, (field, line));
            return usual;
        }

        // Only its own column is asked, since another may hold ids such as 1.1 or lists such as 10,20.
        if (shown is null && unsettled is null)
            shown = columnOf(line, field).FirstOrDefault(ShowsItsMark) is { } sure ? MarkOf(sure) : null;
        unsettled ??= (field, line);
        return shown ?? written;

        static bool ShowsItsMark(string cell) => cell.AsSpan().ContainsAny('.', ',') && IsNumber(cell) && !IsOpen(cell);
    }
}
