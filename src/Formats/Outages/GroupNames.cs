using System.Text.RegularExpressions;
using SpannerVerify.Formats.Files;

namespace SpannerVerify.Formats.Outages;

/// <summary>
/// Tells which groups each cell of a table names. A list that is taken for one name, or a name in two spellings, splits
/// a group and makes the network look safer than it is. So reading stops where a cell could be either, and that would
/// change which members fail together.
/// </summary>
internal sealed partial class GroupNames
{
    private const string SureMarks = ";|";
    private const string DoubtfulMarks = ", +/";

    private static readonly Phrase AsWritten = OptionName.GroupSeparator.Set(ReadOptions.NoSeparator);

    private readonly Source source;

    // The names that stand alone or in a sure list, and how many different cells have each possible part.
    private readonly HashSet<string> sure;
    private readonly Dictionary<string, int> cellsWith;

    private GroupNames(Source source, string[] cells)
    {
        this.source = source;
        sure = [.. cells.SelectMany(cell => SureList(cell) ?? [cell])];
        cellsWith = cells
            .SelectMany(cell => DoubtfulMarks.SelectMany(mark => Split(cell, $"{mark}")).Union(SureList(cell) ?? []))
            .CountBy(part => part)
            .ToDictionary();
    }

    /// <summary>The groups of each row.</summary>
    public static string[][] Of(Source source, PairCells[] rows)
    {
        string[] cells = Array.ConvertAll(rows, row => Spelling.AsSeen(row.Value));
        string? separator = source.Options.GroupSeparator;
        if (ReadOptions.NoSeparator.Equals(separator, StringComparison.OrdinalIgnoreCase))
            return Array.ConvertAll(cells, cell => Split(cell, ""));
        if (separator is { Length: not 1 })
            throw source.Error(null, $"{OptionName.GroupSeparator} takes one character, or {ReadOptions.NoSeparator}");
        var names = new GroupNames(source, [.. cells.Distinct()]);
        string[][] groups =
            [.. cells.Zip(rows, (cell, row) => separator is null ? names.In(cell, row.Line) : Split(cell, separator))];
        names.RefuseTwoSpellings(groups.Zip(rows).SelectMany(row => row.First, (row, name) => (name, row.Second.Line)));
        return groups;
    }

    private static string[] Split(string cell, string marks)
    {
        string[] parts = marks == "" ? [cell] : cell.Split([.. marks], StringSplitOptions.TrimEntries);
        return [.. parts.Where(part => part != "").Distinct()];
    }

    private static string[]? SureList(string cell)
    {
        if (cell is ['[', .. var inside, ']'] && !inside.Contains(']', StringComparison.Ordinal))
            return [.. Item().Matches(inside).Select(item => item.Groups["name"].Value.Trim())];
        if (cell.AsSpan().ContainsAny(SureMarks))
            return Split(cell, SureMarks);
        if (Split(cell, " ") is [_, _, ..] numbers && numbers.All(word => word.All(char.IsAsciiDigit)))
            return numbers;

        // In a name a blank follows the comma, and what it separates are words and not codes.
        string[] parts = Split(cell, ",");
        bool areWords = !parts.Any(part => part.Contains(' ', StringComparison.Ordinal));
        bool isTight = !cell.Contains(' ', StringComparison.Ordinal);
        return cell.Contains(',', StringComparison.Ordinal) && areWords && (isTight || parts.All(IsCode))
            ? parts
            : null;
    }

    private static bool IsCode(string part) => part.Any(char.IsAsciiDigit);

    private static bool IsWord(string part) => part.All(c => char.IsLetterOrDigit(c) || c is '-' or '_' or '.');

    // An item of a list as Python or JSON writes it.
    [GeneratedRegex("""'(?<name>[^']+)'|"(?<name>[^"]+)"|(?<name>[^,;\s][^,;]*)""")]
    private static partial Regex Item();

    private string[] In(string cell, int line)
    {
        // Prose with a semicolon stays one name, unless another cell has a part of it.
        if (SureList(cell) is { } list)
            return cell[0] == '[' || list.All(IsWord) || list.Any(part => cellsWith[part] > 1) ? list : [cell];
        foreach (char mark in DoubtfulMarks)
        {
            string[] parts = Split(cell, $"{mark}");
            bool allAreGroups = parts.All(sure.Contains);
            if (parts.Length > 1 && mark == ',' && allAreGroups)
                return parts;

            // Parts that no other cell has give the same failures, whether they are one group or several.
            bool isShared = parts.Length > 1 && parts.Any(part => cellsWith[part] > 1);
            if (isShared && (mark == ',' || allAreGroups || parts.All(IsCode)))
            {
                throw source.Error(
                    line,
                    $"{Source.Quote(cell)} may be one group or a list of several; "
                    + $"give {OptionName.GroupSeparator.Set($"'{mark}'")} for a list, or {AsWritten} for one name");
            }
        }

        return Split(cell, "");
    }

    private void RefuseTwoSpellings(IEnumerable<(string Name, int Line)> uses)
    {
        Dictionary<string, string> spellings = [];
        foreach (var (name, line) in uses.DistinctBy(use => use.Name))
        {
            if (spellings.TryAdd(Spelling.Skeleton(name), name))
                continue;
            throw source.Error(
                line,
                $"{Source.List([spellings[Spelling.Skeleton(name)], name])} may be one group; "
                + $"spell them alike, or give {AsWritten} to take each cell as it is written");
        }
    }
}
