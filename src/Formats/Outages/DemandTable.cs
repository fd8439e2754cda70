using SpannerVerify.Constructions;
using SpannerVerify.Formats.Drafts;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Tables;

namespace SpannerVerify.Formats.Outages;

/// <summary>Reads a table with one demand to a row, or a square matrix with the sources on its rows.</summary>
internal sealed class DemandTable(Source source, VertexSet vertices)
{
    private static readonly PairTable Kind = new(
        "demand",
        new PairColumns(From: 0, To: 1, Value: 2),
        [
            ["demand", "demands", "traffic", "volume", "amount", "value", "flow", "trips"],
            ["bandwidth", "rate", "load", "weight", "bps", "kbps", "mbps", "gbps", "tbps"],
        ],
        Never: ["id", "name", "number", "index", "type", "class", "capacity", "source", "target"]);

    private readonly Table table = new(source);
    private readonly VertexLookup names = new(source, vertices);
    private readonly DemandDraft draft = new(source);

    public static Demand[] Read(Source source, VertexSet vertices) => new DemandTable(source, vertices).ReadFile();

    /// <summary>
    /// The names over the columns of a matrix, which also start its rows, or null. Under a corner that has text, two
    /// columns could as well be a list of demands.
    /// </summary>
    private static string[]? MatrixNames(Row[] rows)
    {
        if (rows is not [var top, _, _, ..])
            return null;
        int size = rows.Length - 1;
        bool hasCorner = top.Fields.Length == size + 1 && (size > 2 || top.Fields[0] == "");
        bool lacksCorner = top.Fields.Length == size && rows.Any(row => row.Fields.Length == size + 1);
        if (!hasCorner && !lacksCorner)
            return null;
        string[] columns = top.Fields[^size..];
        var distinct = columns.ToHashSet(StringComparer.OrdinalIgnoreCase);
        bool fit = columns.Distinct().Count() == size && distinct.SetEquals(TableStart.Column(rows[1..], 0));
        return fit ? columns : null;
    }

    private Demand[] ReadFile()
    {
        Row[] rows = [.. table.Rows()];
        if (MatrixNames(rows) is { } columns)
            ReadMatrix(columns, rows[1..]);
        else
            ReadList(rows);
        return table.DoubtAboutMarks() is { } doubt ? throw doubt : draft.Finish(names.Find);
    }

    private void ReadMatrix(string[] columns, Row[] rows)
    {
        foreach (var (line, fields) in rows)
        {
            bool isShort = !table.IsDelimited && fields.Length <= columns.Length;
            if (isShort || fields.Length > columns.Length + 1)
                throw source.Error(line, $"expected {columns.Length} demands, but found {fields.Length - 1}");
            foreach (var (target, cell) in columns.Zip(fields.Skip(1).Concat(columns.Select(_ => ""))))
            {
                bool isBlank = cell is "" or "-" || (target == fields[0] && Source.IsMissing(cell));
                if (cell == "" && target != fields[0])
                    source.Warn("empty cells of the matrix were read as 0");
                Add(fields[0], target, isBlank ? "0" : cell, line);
            }
        }
    }

    private void ReadList(Row[] rows)
    {
        RefuseBareMatrix(rows);
        RefuseUnevenMatrix(rows);
        var list = new PairRows(source, table, Kind, names);
        var demands = list.Read();
        foreach (var (line, from, to, amount) in demands)
        {
            if (to.Length == 0 || amount.Length == 0)
                throw source.Error(line, $"this row has no {(to.Length == 0 ? "target" : "demand")}");
            Add(from, to, amount, line);
        }

        var values = demands.Select(demand => demand.Value);
        bool countsRows = TableStart.AreConsecutive(values, from: 0) || TableStart.AreConsecutive(values, from: 1);
        if (countsRows && list.Columns.Value == 0 && Kind.ValueColumns(list.Columns.Unused(), -1, -1).Length > 0)
        {
            throw source.Error(
                list.Columns.Header?.Line, $"the first column only numbers the rows; name the columns {Kind.Header}");
        }
    }

    /// <summary>Nothing says which vertex a row of a bare matrix is. With three rows it looks like a list.</summary>
    private void RefuseBareMatrix(Row[] rows)
    {
        Row[] body = [.. rows.TakeLast(vertices.Count)];
        bool isSquare = body.Length == vertices.Count
            && rows.Length <= body.Length + 1
            && body.All(row => row.Fields.Length == body.Length && row.Fields.All(Table.IsNumber));
        bool hasListHeader = rows.Length > body.Length && !rows[0].Fields.All(names.Knows);
        if (isSquare && !hasListHeader)
        {
            throw source.Error(
                rows[0].Line,
                "this looks like a matrix without names; start its rows and its columns with the vertices' names, "
                + $"or list the demands under the header {Kind.Header}");
        }
    }

    private void RefuseUnevenMatrix(Row[] rows)
    {
        if (rows is [{ Fields: [var corner, _, _, _, ..] } top, ..]
            && !names.Knows(corner)
            && top.Fields.Count(names.Knows) > 2)
        {
            throw source.Error(
                top.Line, "this looks like a matrix, but its rows do not start with just the names of its columns");
        }
    }

    private void Add(string from, string to, string amount, int line)
    {
        // The table keeps watch over the decimal marks, and the draft keeps the digits.
        table.Number(amount, line, "the demand");
        draft.Add(from, to, amount.Replace(',', '.'), line);
    }
}
