using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Tables;
using SpannerVerify.Formats.Words;

namespace SpannerVerify.Formats.EdgeLists;

/// <summary>The first rows of an edge list, and the signs in them that one is a header.</summary>
internal sealed class TableStart
{
    private readonly Table table;

    /// <param name="source">The file.</param>
    /// <param name="table">Its rows. There is at least one.</param>
    public TableStart(Source source, Table table)
    {
        this.table = table;
        Rows = [.. table.Rows().Take(Table.SampleLines)];
        IsLiteral = !table.IsDelimited
            && (source.Options.Format is not null || source.Extension is ".edges" or ".edgelist");

        // R names no column for the row numbers that it writes.
        var first = Rows[0];
        Row[] below = Rows[1..];
        bool hasRowNames = below.Length > 1
            && !first.Fields.Any(Table.IsNumber)
            && below.Column(0).CountFrom(1)
            && below.All(row => row.Fields.Length == first.Fields.Length + 1);
        if (hasRowNames && first.Fields.Length > 1)
            Rows[0] = first with { Fields = ["", .. first.Fields] };
    }

    public Row[] Rows { get; }

    public Row First => Rows[0];

    /// <summary>
    /// Whether the file says that it is a plain list of edges, as the ones that we write are. A row that only looks
    /// like something else is then an edge, with a warning at most.
    /// </summary>
    public bool IsLiteral { get; }

    public Row[] Below(Row row) => [.. Rows.Where(other => other.Line > row.Line)];

    /// <summary>The comments before the edges that are as wide as a row, the nearest first.</summary>
    public IEnumerable<Row> Comments() =>
        table.CommentsAsRows(First.Line).Where(comment => comment.Fields.Length == First.Fields.Length);

    /// <summary>Whether either name is also an end in another row, other than a repeat of the row itself.</summary>
    public bool Recurs(Row row, int from, int to)
    {
        string?[] names = [row.Fields.ElementAtOrDefault(from), row.Fields.ElementAtOrDefault(to)];
        var rows = names.All(name => name is null || EndNames.IsSerial(name)) ? table.Rows() : Rows;
        return rows.Any(other => other.Line != row.Line && other.Fields.Length > Math.Max(from, to)
            && (names.Contains(other.Fields[from]) || names.Contains(other.Fields[to]))
            && !other.Fields.SequenceEqual(row.Fields));
    }

    /// <summary>Whether the first row has no number, where the rows below have nothing else in some columns.</summary>
    public bool HasWordsAboveNumbers()
    {
        Row[] below = Rows[1..];
        if (below.Length == 0 || First.Fields.Any(Table.IsNumber))
            return false;
        if (First.Fields.Length < Math.Max(2, below[0].Fields.Length))
            return false;
        bool[] numeric = [.. First.Fields.Select((_, column) => below.Column(column).All(Table.IsNumber))];

        // One column of numbered ends under a word may be chance, and so may one bad weight.
        bool endsAreNumbers = numeric.Count(true) >= 2 && below.Length > 1;
        bool restAreNumbers = numeric.Skip(2).Contains(true)
            && (EndNames.Pairs(First.Fields).Length > 0 || !Recurs(First, 0, 1));
        bool namesALength = First.Fields
            .Where((_, column) => numeric[column])
            .Any(name => AttributeNames.LengthRank(name) >= 0);
        return endsAreNumbers || restAreNumbers || (namesALength && First.Fields.Length > 2);
    }

    /// <summary>
    /// The column that pandas calls 0, if the first row is the numbers that it gives columns without names.
    /// </summary>
    public int? FirstNumberedColumn()
    {
        int first = First.Fields[0] == "" ? 1 : 0;
        if (!table.IsDelimited || Rows.Length <= 1 || First.Fields.Length < first + 2)
            return null;
        if (!First.Fields[first..].CountFrom(0))
            return null;
        var ends = Rows[1..].Column(0).Concat(Rows[1..].Column(1));
        return first == 1 || !ends.Any(Table.IsNumber) ? first : null;
    }
}
