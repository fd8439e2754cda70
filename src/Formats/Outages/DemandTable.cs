using SpannerVerify.Formats.Drafts;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Tables;

namespace SpannerVerify.Formats.Outages;

/// <summary>Reads a table with one demand to a row, or a matrix with the sources on its rows.</summary>
internal sealed class DemandTable(Source source, VertexSet vertices)
{
    private static readonly PairTableKind Kind = new(
        "demand",
        OptionName.DemandColumns,
        new PairColumns(From: 0, To: 1, Value: 2),
        [
            ["demand", "demands", "traffic", "volume", "amount", "value", "flow", "trips"],
            ["bandwidth", "rate", "load", "weight", "bps", "kbps", "mbps", "gbps", "tbps"],
            [
                "bw", "vol", "flows", "count", "quantity", "qty", "total", "passengers", "pax", "commuters", "vehicles",
                "tons", "tonnes", "mw", "bytes", "packets", "erlang", "erlangs", "throughput", "bitrate",
            ],
        ],
        Never: ["id", "name", "number", "index", "type", "class", "capacity", "source", "target"]);

    private readonly Table table = new(source);
    private readonly VertexLookup names = new(source, vertices);
    private readonly DemandDraft draft = new(source);

    public static Demand[] Read(Source source, VertexSet vertices) => new DemandTable(source, vertices).ReadFile();

    private Demand[] ReadFile()
    {
        Row[] all = [.. table.Rows()];
        var given = source.Options.DemandColumns;
        var rows = SideTable.SkipTitle(source, all, names, IsHeader);
        if (given is null && DemandMatrix.Of(source, rows, names) is { } matrix)
            ReadMatrix(matrix);
        else
            ReadList(rows, given);
        return table.Marks.Doubt() is { } doubt ? throw doubt : draft.Finish(names.Find);

        bool IsHeader(Row row) => given is not null
            ? GivenColumns.AreIn(row, given)
            : DemandMatrix.Of(source, [.. all.Where(other => other.Line >= row.Line)], names) is not null
                || Named(row) is not null;
    }

    private PairColumns? Named(Row row) => PairColumns.Named(source, Kind, row, names.Knows);

    private void ReadMatrix(DemandMatrix matrix)
    {
        var cells = matrix.Cells(table.IsDelimited)
            .Select(cell => (cell.From, cell.To, cell.Line, Amount: Amount(cell.Value, cell.Line)))
            .ToArray();
        foreach (var row in cells.GroupBy(cell => cell.From))
            CheckTotals([.. row.Select(cell => (IsTotal(cell.To), cell.Amount, cell.Line))], "its row");
        foreach (var column in cells.GroupBy(cell => cell.To))
        {
            string where = $"the column {Source.Quote(column.Key)}";
            CheckTotals([.. column.Select(cell => (IsTotal(cell.From), cell.Amount, cell.Line))], where);
        }

        foreach (var (from, to, line, amount) in cells.Where(cell => !IsTotal(cell.From) && !IsTotal(cell.To)))
            draft.Add(from, to, amount, line);
    }

    private void ReadList(Row[] rows, IReadOnlyList<string>? given)
    {
        var list = new PairTableReader(source, table, Kind, names.Knows);
        if (given is null)
            RefuseBareMatrix(rows);
        var columns = given is null ? list.Columns(rows, Named) : Given(list, rows, given);
        var demands = list.Read(rows, columns);
        List<(bool IsTotal, decimal Amount, int Line)> amounts = [];
        foreach (var (line, from, to, text, _) in demands)
        {
            string[] ends = [from, to];
            bool isTotal = ends.Any(IsTotal) && ends.All(end => end == "" || IsTotal(end));
            if (!isTotal && (ends.Contains("") || text == ""))
                throw source.Error(line, $"this row has no {(from == "" ? "source" : to == "" ? "target" : "demand")}");
            amounts.Add((isTotal, Amount(text, line), line));
            if (!isTotal)
                draft.Add(from, to, amounts[^1].Amount, line);
        }

        CheckTotals([.. amounts], "the demands");
        var values = demands.Select(demand => demand.Value);
        bool countsRows = values.CountFrom(0) || values.CountFrom(1);
        if (countsRows && columns is { Value: 0, IsGiven: false } && Kind.ValueColumns(columns.Unused()).Length > 0)
            throw source.Error(columns.Header?.Line, $"the first column only numbers the rows; {Kind.Advice}");
    }

    private PairColumns Given(PairTableReader list, Row[] rows, IReadOnlyList<string> given)
    {
        if (given.Count != 3 || given.Contains(GivenColumns.None))
            throw source.Error(null, $"{Kind.Option} takes three columns: {Kind.Header.ToUpperInvariant()}");
        var (at, header) = list.Given(rows, given, (row, numbered) =>
            !Table.IsNumber(row.Cell(numbered[2])) && !numbered[..2].All(end => names.Knows(row.Cell(end))));
        return new PairColumns(at[0], at[1], at[2], header) { IsGiven = true };
    }

    /// <summary>A matrix without names cannot be matched to the vertices, and one of 3 × 3 looks like a list.</summary>
    private void RefuseBareMatrix(Row[] rows)
    {
        Row[] body = [.. rows.TakeLast(vertices.Count)];
        bool isSquare = body.Length == vertices.Count
            && rows.Length <= body.Length + 1
            && body.All(row => row.Fields.Length == body.Length && row.Fields.All(Table.IsNumber));
        bool hasListHeader = rows.Length > body.Length && !rows[0].Fields.All(names.Knows);
        if (isSquare && rows.Length > 0 && !hasListHeader)
        {
            throw source.Error(
                rows[0].Line,
                "this looks like a matrix without names; start its rows and its columns with the vertices' names, "
                + "or if it is a list, " + Kind.Advice);
        }
    }

    private bool IsTotal(string name) => DemandMatrix.IsTotal(name, names);

    private decimal Amount(string text, int line) => draft.Amount(table.Marks.Plain(text, line, "the demand"), line);

    /// <summary>A total that is not the sum shows that rows are missing, or that the numbers were misread.</summary>
    private void CheckTotals((bool IsTotal, decimal Amount, int Line)[] cells, string where)
    {
        decimal[] parts = [.. cells.Where(cell => !cell.IsTotal).Select(cell => cell.Amount)];
        foreach (var (_, total, line) in cells.Where(cell => cell.IsTotal && !Totals.IsTheSum(cell.Amount, parts)))
        {
            double sum = parts.Sum(part => (double)part);
            throw table.Marks.Doubt() ?? source.Error(
                line, FormattableString.Invariant($"the total {total} is not the sum of {where}, which is {sum:G12}"));
        }
    }
}
