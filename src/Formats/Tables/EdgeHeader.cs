using System.Globalization;

namespace SpannerVerify.Formats;

/// <summary>Finds the header of an edge list, if it has one, and the columns of the two ends.</summary>
/// <param name="source">The file.</param>
/// <param name="table">Its rows.</param>
/// <param name="sample">The first of them. There is at least one.</param>
internal sealed class EdgeHeader(Source source, Table table, Row[] sample)
{
    private const int MostRowsAbove = 5;

    public EdgeLayout Find()
    {
        if (source.Options.EdgeColumns is { } given)
            return Given(given);
        var layout = Named() ?? InAComment() ?? (WordsAboveNumbers() is { } header ? Unnamed(header) : null);
        if (layout is null)
            CheckFirstRow();
        else
            CheckRowBelow(layout.Header!.Value);
        return WithWeight(layout ?? new EdgeLayout(0, 1, null), source.Options.Weight);
    }

    private static int? Number(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number >= 1 ? number - 1 : null;

    private static int ColumnNamed(Row? header, string name) =>
        Array.FindIndex(header?.Fields ?? [], field => field.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));

    private static IEnumerable<string> Column(IEnumerable<Row> rows, int column) => rows.Select(row => row.Fields.ElementAtOrDefault(column) ?? "");

    private static EdgeLayout WithWeight(EdgeLayout layout, string? weight) =>
        weight is not null && ColumnNamed(layout.Header, weight) < 0 && Number(weight) is { } column ? layout with { Weight = column } : layout;

    private EdgeLayout Given(IReadOnlyList<string> names)
    {
        if (names.Count is < 2 or > 3)
            throw source.Error(null, "--edge-columns takes two or three columns: SOURCE,TARGET[,WEIGHT]");
        if (names.Count == 3 && source.Options.Weight is not null)
            throw source.Error(null, "the weight is named by both --edge-columns and --weight; give one");
        string[] words = [.. names.Where(name => Number(name) is null)];
        var header = words.Length == 0 ? HeaderAbove(Number(names[0])!.Value, Number(names[1])!.Value) : HeaderWith(words);
        int[] columns = [.. names.Select(name => Number(name) ?? ColumnNamed(header, name))];
        if (columns.Distinct().Count() < columns.Length)
            throw source.Error(null, "--edge-columns names one column twice");
        var layout = new EdgeLayout(columns[0], columns[1], header) { IsGiven = true, Weight = columns.Length == 3 ? columns[2] : null };
        return WithWeight(layout, source.Options.Weight);
    }

    private Row HeaderWith(string[] names)
    {
        foreach (var row in sample.Take(MostRowsAbove).Concat(CommentAbove()))
        {
            if (names.All(name => ColumnNamed(row, name) >= 0))
                return row;
        }

        throw source.Error(sample[0].Line, $"no header names {Source.List(names)}; the first row has {Source.List(sample[0].Fields)}");
    }

    /// <summary>The header for columns that were given by number, where the rows themselves show that there is one.</summary>
    private Row? HeaderAbove(int from, int to)
    {
        var first = sample[0];
        bool named = first.Fields.Length > Math.Max(from, to) && EndNames.Pairs([first.Fields[from], first.Fields[to]]).Length > 0;
        if ((named && !Recurs(first, from, to)) || WordsAboveNumbers() is not null)
        {
            source.Warn($"line {first.Line} was read as a header");
            return WordsAboveNumbers() ?? first;
        }

        return null;
    }

    /// <summary>A row whose names are those of two ends.</summary>
    private EdgeLayout? Named()
    {
        foreach (var row in sample.Take(MostRowsAbove).TakeWhile(row => !Table.IsNumber(row.Fields[0])))
        {
            var pairs = EndNames.Pairs(row.Fields);
            if (pairs is not [var (from, to), ..])
            {
                CheckOneEnd(row);
                continue;
            }

            // Below the first row, a short name is far more likely a vertex than a header under a title.
            bool weak = EndNames.IsWeak(row.Fields[from]) && EndNames.IsWeak(row.Fields[to]);
            if (weak ? !IsWeakHeader(row, from, to) : Recurs(row, from, to))
                continue;
            if (pairs.Length > 1)
                throw source.Error(row.Line, $"several pairs of columns could hold the ends; {EdgeLayout.Settle}");
            if (row.Line != sample[0].Line)
                source.Warn($"what stands above the header on line {row.Line} was skipped");
            return new EdgeLayout(from, to, row);
        }

        return null;
    }

    private void CheckOneEnd(Row row)
    {
        bool hasSource = row.Fields.Any(EndNames.IsSource), hasTarget = row.Fields.Any(EndNames.IsTarget);
        if (hasSource != hasTarget && row.Fields.Any(name => AttributeNames.LengthRank(name) >= 0) && !Recurs(row, 0, 1))
            throw source.Error(row.Line, $"the header has no {(hasSource ? "target" : "source")} column; {EdgeLayout.Settle}");
    }

    /// <summary>Names such as a and b, or node1 and node2, are a header unless the rows around them make them vertices.</summary>
    private bool IsWeakHeader(Row row, int from, int to)
    {
        if (WordsAboveNumbers()?.Line == row.Line)
            return true;
        Row[] below = [.. sample.Where(other => other.Line > row.Line)];
        bool belowEdges = sample.Any(other => other.Line < row.Line && other.Fields.Length == row.Fields.Length);
        if (belowEdges || row.Fields.Any(Table.IsNumber) || row.Fields[^1].StartsWith('{') || Recurs(row, from, to))
            return false;
        if (table.IsDelimited && row.Fields[from] is "u" or "U")
            return true;
        string shape = Shape(row.Fields[from]);
        return below.Length > 0 && !Column(below, from).Concat(Column(below, to)).Any(id => Shape(id) == shape);

        // The vertices n1 and n7 have one shape, and so have a and q.
        static string Shape(string id) => id.Length == 1 ? $"{char.GetUnicodeCategory(id[0])}" : string.Concat(id.Where(c => !char.IsAsciiDigit(c)));
    }

    /// <summary>Whether either name is also an end in another row, other than a repeat of the row itself.</summary>
    private bool Recurs(Row row, int from, int to)
    {
        string?[] names = [row.Fields.ElementAtOrDefault(from), row.Fields.ElementAtOrDefault(to)];
        var rows = names.All(name => name is null || EndNames.IsWeak(name)) ? table.Rows() : sample;
        return rows.Any(other => other.Fields.Length > Math.Max(from, to) && (names.Contains(other.Fields[from]) || names.Contains(other.Fields[to]))
            && !other.Fields.SequenceEqual(row.Fields));
    }

    /// <summary>The last comment before the edges, as a row.</summary>
    private Row[] CommentAbove() => table.CommentAbove(sample[0].Line) is { } comment && comment.Fields.Length == sample[0].Fields.Length ? [comment] : [];

    private EdgeLayout? InAComment() =>
        CommentAbove() is [var header] && EndNames.Pairs(header.Fields) is [var (from, to)] && !header.Fields.Any(Table.IsNumber)
            ? new EdgeLayout(from, to, header)
            : null;

    /// <summary>The first row, if it has no number and some column has nothing else below it.</summary>
    private Row? WordsAboveNumbers()
    {
        var (first, below) = (sample[0], sample[1..]);
        if (below.Length == 0 || first.Fields.Any(Table.IsNumber) || first.Fields.Length < 2 || first.Fields.Length < below[0].Fields.Length)
            return null;
        bool[] numeric = [.. Enumerable.Range(0, first.Fields.Length).Select(column => Column(below, column).All(Table.IsNumber))];

        // One column of numbered ends under a word may be chance, and so may one bad weight.
        bool endsAreNumbers = numeric.Count(true) >= 2 && below.Length > 1;
        bool restAreNumbers = numeric.Skip(2).Contains(true) && !Column(below, 0).Concat(Column(below, 1)).Intersect(first.Fields.Take(2)).Any();
        return endsAreNumbers || restAreNumbers || (numeric.Contains(true) && first.Fields.Any(name => AttributeNames.LengthRank(name) >= 0)) ? first : null;
    }

    /// <summary>Under a header that does not name the ends, they are the two columns that share values.</summary>
    private EdgeLayout Unnamed(Row header)
    {
        if (EndNames.AreTwoKinds(header.Fields[0], header.Fields[1]))
            throw source.Error(header.Line, OtherFormats.Bipartite);
        int[] open = [.. Enumerable.Range(0, header.Fields.Length).Where(column => header.Fields.Length == 2 || !EndNames.IsOther(header.Fields[column]))];
        var pairs = (
            from first in open.Take(16)
            from second in open.Take(16)
            where first < second && (open.Length == 2 || Column(sample[1..], first).Intersect(Column(sample[1..], second)).Any())
            select (first, second)).ToArray();
        if (pairs is not [var (from, to)])
            throw source.Error(header.Line, $"the header {Source.List(header.Fields)} does not say which columns hold the ends; {EdgeLayout.Settle}");
        source.Warn($"line {header.Line} was read as a header, with the ends under {Source.List([header.Fields[from], header.Fields[to]])}");
        return new EdgeLayout(from, to, header);
    }

    /// <summary>A row of words between the header and rows of numbers gives units, and is no edge.</summary>
    private void CheckRowBelow(Row header)
    {
        Row[] below = [.. sample.Where(row => row.Line > header.Line)];
        if (below is not [var first, _, ..] || first.Fields.Any(Table.IsNumber))
            return;
        if (Enumerable.Range(0, first.Fields.Length).Count(column => Column(below[1..], column).All(Table.IsNumber)) >= 2)
            throw source.Error(first.Line, $"{Source.List(first.Fields)} looks like a row of units or a second header; remove it, or {EdgeLayout.Settle}");
    }

    /// <summary>Two words that no other row names may be a header that we do not know, or an edge that stands alone.</summary>
    private void CheckFirstRow()
    {
        var first = sample[0];
        if (sample.Length < 3 || first.Fields.Length < 2 || first.Fields.Any(Table.IsNumber) || first.Fields[^1].StartsWith('{'))
            return;
        if (table.Rows().Skip(1).Any(row => row.Fields.Take(2).Intersect(first.Fields.Take(2)).Any()))
            return;
        string names = Source.List(first.Fields[..2]);
        if (table.IsDelimited)
            throw source.Error(first.Line, $"{names} may be a header or an edge; give --edge-columns these names for a header, or 1,2 for an edge");
        source.Warn($"line {first.Line} was read as an edge, though no other names {names}; if it is a header, give --edge-columns these names");
    }
}
