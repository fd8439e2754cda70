using SpannerVerify.Formats.Drafts;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Links;
using SpannerVerify.Formats.Syntax;
using SpannerVerify.Formats.Tables;
using SpannerVerify.Formats.Words;

namespace SpannerVerify.Formats.EdgeLists;

/// <summary>
/// Reads a table with one edge to a row: <c>u v</c>, <c>u v weight</c>, or any columns under a header.
/// </summary>
internal sealed class EdgeListReader(Source source)
{
    private const int Third = 2;

    private readonly Table table = new(source);
    private readonly GraphDraft draft = new(source);

    // Of a third column that has no name: how many values look like the key of a parallel edge, and how many like a
    // time.
    private int zeros;
    private int clockTimes;

    public static Network Read(Source source) => new EdgeListReader(source).ReadFile();

    private Network ReadFile()
    {
        var start = table.Rows().Any() ? new TableStart(source, table) : null;
        bool saysEmpty = false;
        List<string> isolated = [];
        var (layout, counts) = start is null ? (new EdgeLayout(0, 1, null), null) : FindLayout(start);
        table.OnComment = comment =>
        {
            saysEmpty |= comment == EdgeListComments.Empty;
            if (comment.StartsWith(EdgeListComments.Isolated, StringComparison.Ordinal))
                isolated.AddRange(table.Split(comment[EdgeListComments.Isolated.Length..], 1));
        };
        ReadRows(layout, after: counts?.Row.Line ?? layout.Header?.Line ?? 0);
        if (layout.Header is null && draft.EdgeAttributes.Wanted is null)
            JudgeThirdColumn(layout.Name(Third), start?.IsLiteral == true);
        foreach (string id in isolated)
            draft.Mention(id, 1);
        if (draft.VertexCount == 0 && !saysEmpty)
            throw source.Error(null, "there are no edges in this file");
        if (source.Options.Format is null && start?.IsLiteral == false)
            Slips.RefuseTwoSpellings(source, draft.Vertices, isSpreadsheet: table.IsDelimited);
        if (counts is null)
            draft.DeclareMentioned(isSpreadsheet: table.IsDelimited);
        else
            draft.DeclareNumbered(counts.First, counts.Vertices, counts.Row.Line);
        return draft.Finish();
    }

    private (EdgeLayout Layout, CountLine? Counts) FindLayout(TableStart start)
    {
        bool guessing = source.Options is { Format: null, EdgeColumns: null } && !start.IsLiteral;
        if (guessing)
        {
            LookAlikes.RefusePrinted(source, start.Rows);
            LookAlikes.RefuseMatrix(source, start.Rows);
        }

        var layout = new EdgeHeader(source, table, start).Find();
        if (layout.Weight is { } column)
            draft.EdgeAttributes.Wanted = layout.Name(column);
        else if (layout.IsGiven && layout.Header is null)
            draft.EdgeAttributes.Wanted ??= ReadOptions.NoWeight;
        if (layout.IsGiven || layout.Header is not null)
            return (layout, null);
        if (guessing)
            LookAlikes.RefuseOthers(source, table, start.Rows);
        draft.EdgeAttributes.DeclareLength(layout.Name(Third));
        return (layout, CountLine.Find(source, table, start));
    }

    private void ReadRows(EdgeLayout layout, int after)
    {
        bool anyWidth = layout.IsGiven || layout.Weight is not null;
        int width = layout.Header?.Fields.Length ?? (anyWidth ? int.MaxValue : Third + 1);
        List<string> names = [];
        Row? first = null;
        Row? last = null;
        bool headerDescribes = layout.Header?.Fields.Any(draft.LinkAttributes.IsUsed) is true
            || draft.LinkAttributes.Filter.HasConditions;
        foreach (var read in table.Rows().Where(row => row.Line > after))
        {
            var row = table.WithDictionaryWhole(read);
            if (layout.Header is { } header && row.Fields.SequenceEqual(header.Fields))
            {
                source.Warn("a repeat of the header was skipped");
                continue;
            }

            CheckWidth(row, first ?? row, layout, width);
            while (names.Count < Math.Max(row.Fields.Length, layout.Header?.Fields.Length ?? 0))
                names.Add(layout.Name(names.Count));
            bool isDescribed = headerDescribes || row.Fields[^1] is ['{', ..];
            var link = isDescribed ? draft.LinkAttributes.Read(Properties(row, layout, names), row.Line) : null;
            draft.AddEdge(row.Fields[layout.From], row.Fields[layout.To], row.Line, link);
            if (link is { IsOut: true })
                continue;
            first ??= row;
            last = row;
            for (int column = 0; column < row.Fields.Length; column++)
            {
                if (column != layout.From && column != layout.To)
                    SetAttribute(names[column], row.Fields[column], row.Line);
            }

            CheckGap(row, first.Value, names);
        }

        if (last is not null)
            Slips.RefuseTotals(source, table, layout, last.Value);
        if (table.Marks.Doubt() is { } doubt)
        {
            foreach (string name in names.Where(draft.EdgeAttributes.Keeps).ToList())
                draft.EdgeAttributes.NoteFault(name, doubt);
        }
    }

    /// <summary>The cells other than the ends, with those of networkx's attributes in braces.</summary>
    private static List<Property> Properties(Row row, EdgeLayout layout, List<string> names)
    {
        List<Property> properties = [];
        foreach (int column in Enumerable.Range(0, names.Count).Where(at => at != layout.From && at != layout.To))
        {
            string cell = row.Cell(column);
            bool isDictionary = cell is ['{', .., '}'] && LinkWords.RoleOf(names[column]) != Role.Route;
            foreach (var (name, value) in isDictionary ? PythonDictionary.Entries(cell) : [(names[column], cell)])
                properties.Add(new Property(name, value, row.Line));
        }

        return properties;
    }

    private void JudgeThirdColumn(string name, bool isLiteral)
    {
        if (draft.EdgeCount < 2 || (2 * zeros <= draft.EdgeCount && clockTimes < draft.EdgeCount))
            return;
        string doubt = $"{name} looks like {(zeros > 0 ? "a key" : "a time")}, not a length";
        if (isLiteral)
            source.Warn($"{doubt}; {OptionName.Weight.Set("none")} leaves it out");
        else
            draft.EdgeAttributes.NoteFault(name, source.Error(null, $"{doubt} ({OptionName.Weight.Set("3")} uses it)"));
    }

    private void CheckWidth(Row row, Row first, EdgeLayout layout, int width)
    {
        int count = row.Fields.Length;
        if (count > Math.Max(layout.From, layout.To) && count <= width)
            return;
        string found = $"{count} field(s): {Source.Quote(string.Join(' ', row.Fields))}";
        if (layout.Header is not null || layout.IsGiven)
        {
            string expected = count > width ? $"at most the header's {width} columns" : "both ends of an edge";
            throw source.Error(row.Line, $"expected {expected}, but found {found}");
        }

        var advice = row.Line == first.Line && count > width
            ? EdgeLayout.Advice
            : "an adjacency list is not read, and METIS needs " + OptionName.Format.Set("metis");
        throw source.Error(row.Line, $"expected two vertex ids and perhaps a weight, but found {found}; {advice}");
    }

    /// <summary>
    /// A length that only some rows have is a fault. Without a header it is also how an adjacency list looks.
    /// </summary>
    private void CheckGap(Row row, Row first, List<string> names)
    {
        for (int column = 0; column < names.Count; column++)
        {
            bool isHere = HasValue(row, column);
            if (isHere == HasValue(first, column) || !draft.EdgeAttributes.Keeps(names[column]))
                continue;
            var gap = source.Error(
                row.Line, $"this edge has {(isHere ? "a" : "no")} weight, unlike the one on line {first.Line}");
            if (names[column].StartsWith("column ", StringComparison.Ordinal) && draft.EdgeAttributes.Wanted is null)
            {
                throw source.Error(
                    row.Line,
                    $"{gap.Cause}; an adjacency list is not read, "
                    + $"and {OptionName.EdgeColumns.Set("1,2")} takes just the first two fields");
            }

            draft.EdgeAttributes.NoteFault(names[column], gap);
        }

        static bool HasValue(Row row, int column) => column < row.Fields.Length && row.Fields[column].Length > 0;
    }

    private void SetAttribute(string name, string field, int line)
    {
        if (field is ['{', .., '}'])
        {
            foreach (var (key, value) in PythonDictionary.Entries(field))
                draft.SetOnEdge(key, value, line);
            return;
        }

        if (field.Length == 0 || draft.LastEdge is not { } edge || !draft.EdgeAttributes.Keeps(name))
        {
            draft.SetOnEdge(name, field.Replace(',', '.'), line);
            return;
        }

        try
        {
            double weight = table.Number(field, line, "the weight");
            zeros += weight == 0 ? 1 : 0;
            clockTimes += weight is (> 6e8 and < 2.2e9) or (> 6e11 and < 2.2e12) && double.IsInteger(weight) ? 1 : 0;
            draft.EdgeAttributes.Set(edge, name, weight < 0 ? draft.OpenCost(edge, name) ?? weight : weight, line);
        }
        catch (InputException fault)
        {
            draft.EdgeAttributes.NoteFault(name, fault);
        }
    }
}
