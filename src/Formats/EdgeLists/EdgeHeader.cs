using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Points;
using SpannerVerify.Formats.Tables;
using SpannerVerify.Formats.Words;

namespace SpannerVerify.Formats.EdgeLists;

/// <summary>
/// Finds the header of an edge list, if it has one, and the columns of the two ends. The caller's columns come first,
/// and then the mark that our own writer leaves. After those it tries a row that names two ends, such a row in a
/// comment, a row of column numbers, and a row of words above numbers. A wrong guess would add or lose an edge, so a
/// table that reads two ways gives an error or a warning. Most tests see only the rows of <see cref="TableStart"/>;
/// those that ask whether a name recurs may read the whole file.
/// </summary>
internal sealed class EdgeHeader(Source source, Table table, TableStart start)
{
    public const int MostRowsAbove = 5;

    private static readonly EdgeLayout None = new(0, 1, null);

    public EdgeLayout Find()
    {
        var layout = source.Options.EdgeColumns is { } given ? GivenLayout.Of(source, start, given) : Guess();
        if (layout.Header is { } header)
            CheckRowBelow(header);
        return GivenLayout.WithWeight(layout, source.Options.Weight);
    }

    /// <summary>
    /// Whether two pairs of columns give one graph under different names, as the ids and the names of the ends do.
    /// </summary>
    private static bool GiveOneGraph(Row[] rows, EndPair first, EndPair second)
    {
        var fromEnds = rows.Column(first.From).Zip(rows.Column(second.From));
        var toEnds = rows.Column(first.To).Zip(rows.Column(second.To));
        var ends = fromEnds.Concat(toEnds).Distinct().ToArray();
        bool isOneToOne = ends.DistinctBy(end => end.First).Count() == ends.Length
            && ends.DistinctBy(end => end.Second).Count() == ends.Length;
        return (isOneToOne && rows.ShareValues(first.From, first.To))
            || rows.All(row => Ends(row, first).SetEquals(Ends(row, second)));

        static HashSet<string?> Ends(Row row, EndPair pair) =>
            [row.Fields.ElementAtOrDefault(pair.From), row.Fields.ElementAtOrDefault(pair.To)];
    }

    private static bool HasOnlyWords(Row row) => !row.Fields.Any(Table.IsNumber) && !row.Fields[^1].StartsWith('{');

    private EdgeLayout Guess()
    {
        if (table.Comments(start.First.Line).Any(comment => comment.Text == EdgeListComments.NoHeader))
            return None;
        return Named()
            ?? InAComment()
            ?? Numbered()
            ?? (start.HasWordsAboveNumbers() ? Unnamed(start.First) : Headless());
    }

    /// <summary>A row whose names are those of two ends.</summary>
    private EdgeLayout? Named()
    {
        foreach (var row in start.Rows.Take(MostRowsAbove).TakeWhile(row => !Table.IsNumber(row.Fields[0])))
        {
            var pairs = EndNames.Pairs(row.Fields);
            if (pairs.Length == 0)
                CheckOneEnd(row);
            if (pairs is not [var ends, .. var rivals] || !IsHeader(row, ends))
                continue;
            if (rivals.Where(rival => !GiveOneGraph(start.Below(row), ends, rival)).ToArray() is [var other, ..])
            {
                throw source.Error(
                    row.Line,
                    $"the ends could be under {Names(row, ends)} or under {Names(row, other)}; {EdgeLayout.Advice}");
            }

            if (row.Line != start.First.Line)
                source.Warn($"what stands above the header on line {row.Line} was skipped");
            return new EdgeLayout(ends.From, ends.To, row);
        }

        return null;

        static string Names(Row row, EndPair pair) => Source.List([row.Fields[pair.From], row.Fields[pair.To]]);
    }

    private void CheckOneEnd(Row row)
    {
        bool hasSource = row.Fields.Any(EndNames.IsSource);
        bool hasTarget = row.Fields.Any(EndNames.IsTarget);
        bool namesALength = row.Fields.Any(name => AttributeNames.LengthRank(name) >= 0)
            && !row.Fields.Any(Table.IsNumber);
        if (hasSource != hasTarget && namesALength && !start.Recurs(row, 0, 1))
        {
            throw source.Error(
                row.Line, $"the header has no {(hasSource ? "target" : "source")} column; {EdgeLayout.Advice}");
        }
    }

    /// <summary>
    /// Whether a row with the names of two ends is a header, and not an edge between vertices that are called so.
    /// </summary>
    private bool IsHeader(Row row, EndPair ends) => (row.Line == start.First.Line && start.HasWordsAboveNumbers())
        || (HasOnlyWords(row) && NamesColumns(row, ends));

    /// <summary>
    /// For a row of words. Two signs speak against a header: rows as wide stand above it, and its names recur as ends.
    /// Names such as source and target survive one sign. Names of a series, such as n1 and n2, survive neither.
    /// </summary>
    private bool NamesColumns(Row row, EndPair ends)
    {
        var (from, to) = (row.Fields[ends.From], row.Fields[ends.To]);
        bool isOnTop = !start.Rows.Any(other => other.Line < row.Line && other.Fields.Length == row.Fields.Length);
        if (start.IsLiteral)
            return EndNames.IsSource(from) && EndNames.IsTarget(to) && !Recurs() && (isOnTop || IsUnderATitle(row));
        bool areSerial = EndNames.IsSerial(from) && EndNames.IsSerial(to);
        return areSerial ? isOnTop && !Recurs() && StandsOut(row, ends) : isOnTop || !Recurs();

        // It may read the whole file, so it is asked only when needed.
        bool Recurs() => start.Recurs(row, ends.From, ends.To);
    }

    /// <summary>
    /// Whether names of a series look unlike the ids below them. Above the vertex n7, n1 and n2 are vertices too, and
    /// so are a and b above q. In a spreadsheet, u and v are always a header.
    /// </summary>
    private bool StandsOut(Row row, EndPair ends)
    {
        string name = row.Fields[ends.From];
        Row[] below = start.Below(row);
        var ids = below.Column(ends.From).Concat(below.Column(ends.To));
        bool isUnlikeIds = below.Length > 0 && ids.All(id => Shape(id) != Shape(name));
        return table.IsDelimited ? isUnlikeIds || name is "u" or "U" : isUnlikeIds && ends.Trust > EndTrust.Weak;

        static string Shape(string id) => id.Length == 1
            ? $"{char.GetUnicodeCategory(id[0])}"
            : string.Concat(id.Where(c => !char.IsAsciiDigit(c)));
    }

    /// <summary>Whether rows above a header's names that are as wide as it are a title, and not edges.</summary>
    private bool IsUnderATitle(Row row)
    {
        // A third word cannot be a weight, and words do not stand among numbered vertices.
        Row[] below = start.Below(row);
        if (row.Fields.Length > 2 || (below.Length > 1 && below.All(edge => edge.Fields.All(Table.IsNumber))))
            return true;
        throw source.Error(
            row.Line,
            $"{Source.List(row.Fields)} may be a header below a title, or an edge; start the title with #, "
            + $"or give {OptionName.EdgeColumns.Set("1,2")} for an edge");
    }

    // Between blanks a comment may be prose, as "distance from to" is, unless the ends come first.
    private EdgeLayout? InAComment() => (
        from header in start.Comments()
        let pairs = EndNames.Pairs(header.Fields)
        where pairs is [var ends] && (table.IsDelimited || (ends.From, ends.To) is (0, 1))
        where !header.Fields.Any(Table.IsNumber)
        select new EdgeLayout(pairs[0].From, pairs[0].To, header)).FirstOrDefault();

    private EdgeLayout? Numbered()
    {
        if (start.FirstNumberedColumn() is not { } first)
            return null;
        source.Warn($"line {start.First.Line} was read as a header of column numbers, with the ends under 0 and 1");
        return new EdgeLayout(first, first + 1, start.First);
    }

    /// <summary>Under a header that does not name the ends, they are the two columns that share values.</summary>
    private EdgeLayout Unnamed(Row header)
    {
        if (EndNames.AreTwoKinds(header.Fields[0], header.Fields[1]))
            throw source.Error(header.Line, OtherFormats.Bipartite);
        if (header.Fields.Length > 2
            && header.Fields.Count(name => PointTable.IsCoordinate(PointTable.Role(name))) >= 2)
        {
            throw source.Error(
                header.Line,
                $"this looks like a table of points, which goes with {OptionName.Points} or {OptionName.Nodes}; "
                + $"if it lists edges, {EdgeLayout.Advice}");
        }

        int[] open =
        [
            .. Enumerable.Range(0, Math.Min(header.Fields.Length, 16))
                .Where(column => header.Fields.Length == 2 || !EndNames.IsOther(header.Fields[column])),
        ];
        var pairs = (
            from first in open
            from second in open
            where first < second && (open is [0, 1] || start.Rows[1..].ShareValues(first, second))
            select (first, second)).ToArray();
        if (pairs is not [var (from, to)])
        {
            throw source.Error(
                header.Line,
                $"the header {Source.List(header.Fields)} does not say which columns hold the ends; "
                + EdgeLayout.Advice);
        }

        string names = Source.List([header.Fields[from], header.Fields[to]]);
        source.Warn($"line {header.Line} was read as a header, with the ends under {names}");
        return new EdgeLayout(from, to, header);
    }

    /// <summary>A row of words between the header and rows of numbers gives units, and is no edge.</summary>
    private void CheckRowBelow(Row header)
    {
        Row[] below = start.Below(header);
        if (below is not [var first, _, ..] || first.Fields.Any(Table.IsNumber))
            return;
        int numericColumns = Enumerable.Range(0, first.Fields.Length)
            .Count(column => below[1..].Column(column).All(Table.IsNumber));
        if (numericColumns >= 2)
        {
            throw source.Error(
                first.Line, $"{Source.List(first.Fields)} looks like a row of units or a second header; remove it");
        }
    }

    /// <summary>
    /// Two words that no other row names may be a header that we do not know, or an edge that stands alone.
    /// </summary>
    private EdgeLayout Headless()
    {
        var first = start.First;
        if (start.Rows.Length < 3 || first.Fields.Length < 2 || !HasOnlyWords(first))
            return None;
        if (table.Rows().Skip(1).Any(row => row.Fields.Take(2).Intersect(first.Fields.Take(2)).Any()))
            return None;
        string names = Source.List(first.Fields[..2]);
        if (table.IsDelimited)
        {
            throw source.Error(
                first.Line,
                $"{names} may be a header or an edge; give {OptionName.EdgeColumns} these names for a header, "
                + $"or 1,2 for an edge");
        }

        source.Warn(
            $"line {first.Line} was read as an edge, though no other names {names}; "
            + $"if it is a header, give {OptionName.EdgeColumns} these names");
        return None;
    }
}
