using SpannerVerify.Formats.Drafts;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Tables;
using SpannerVerify.Formats.Words;

namespace SpannerVerify.Formats.Points;

/// <summary>Reads points from a table, one to a row, finding the header and the meaning of each column.</summary>
/// <param name="source">The file.</param>
/// <param name="joinedIds">The ids that a graph will look up in the table, if one will.</param>
internal sealed class PointTable(Source source, string[]? joinedIds)
{
    public const string Id = "id";

    private const int MostRowsAboveHeader = 10;

    private readonly Table table = new(source);

    public VertexSet Read()
    {
        Row[] all = [.. table.Rows()];
        int header = FindHeader(all);
        Row[] rows = all[(header + 1)..];
        if (rows.Length == 0)
            throw source.Error(null, "there are no points in this file");
        string?[] roles = source.Options.Columns is { } given ? Given(given)
            : header >= 0 ? Named(all[header], rows)
            : Guessed(rows, null);
        if (EndsInTotals(rows, roles))
        {
            source.Warn($"line {rows[^1].Line} has the totals of the columns, and was skipped");
            rows = rows[..^1];
        }

        int idColumn = joinedIds is null || (source.Options.Columns is not null && roles.Contains(Id))
            ? Array.IndexOf(roles, Id)
            : JoinColumn.Find(source, header >= 0 ? all[header] : null, rows, roles, joinedIds);
        var draft = new GraphDraft(source);
        foreach (var (index, row) in rows.Index())
        {
            var (line, fields) = row;
            if (fields.Length > roles.Length)
            {
                throw source.Error(
                    line, $"this row has {fields.Length} fields, but the table has {roles.Length} columns");
            }

            string id = idColumn < 0 ? $"{index}" : row.Cell(idColumn);
            var vertex = draft.Declare(id, line);
            foreach (var (column, role) in roles.Index())
            {
                string field = row.Cell(column);
                if (role == AttributeNames.Label && column != idColumn)
                    draft.VertexAttributes.Set(vertex, role, field, line);
                else if (IsCoordinate(role))
                    SetCoordinate(vertex, role!, field, line);
                else if (header >= 0 && all[header].Fields.ElementAtOrDefault(column) is { } name)
                    source.Options.OnOtherCell?.Invoke(id, (name, field, line));
            }
        }

        var vertices = draft.Finish().Vertices;
        return table.Marks.Doubt() is { } doubt ? throw doubt : vertices;
    }

    private bool EndsInTotals(Row[] rows, string?[] roles)
    {
        var axes = Enumerable.Range(0, roles.Length).Where(column => IsCoordinate(roles[column]));
        return rows[^1].Fields.Any(Totals.IsTheName)
            && axes.All(column => Totals.EndInTheirSum([.. rows.Select(row => Cell(row, column))]));

        string Cell(Row row, int column) =>
            Table.IsNumber(row.Cell(column)) ? Plain(row.Cell(column), row.Line, roles[column]!) : "";
    }

    private string Plain(string field, int line, string role)
    {
        bool isAngle = source.Options.Coordinates is { } kind
            ? kind == CoordinateKind.Degrees
            : role is AttributeNames.Latitude or AttributeNames.Longitude;
        return table.Marks.Plain(field, line, $"the coordinate {role} =", isAngle);
    }

    private void SetCoordinate(VertexDraft vertex, string role, string field, int line)
    {
        try
        {
            if (field.Length == 0)
                throw source.Error(line, $"the coordinate {role} is missing");
            double value = source.Number(Plain(field, line, role), line, role);
            vertex.Set(source, VertexDraft.Slot(role), value, line);
        }
        catch (InputException fault)
        {
            vertex.NoteFault(VertexDraft.Slot(role), fault);
        }
    }

    public static bool IsCoordinate(string? role) => role is not (null or Id or AttributeNames.Label);

    // A unit may follow the name, as in "x (km)".
    public static string? Role(string name) => name.Split('(', '[')[0].Trim().ToLowerInvariant() switch
    {
        "id" or "node" or "vertex" or "index" or "node_id" => Id,
        "city" or "place" or "site" => AttributeNames.Label,
        "position" or "pos" => "x",
        var other => AttributeNames.OfVertex(other),
    };

    /// <summary>
    /// The coordinate that a longer name holds, as stop_lat and x_coord do. It counts only where no name is plain.
    /// </summary>
    private static string? LooseRole(string name) => AttributeNames.Words(name).Select(word => word switch
    {
        "easting" => "x",
        "northing" => "y",
        "xcoord" or "ycoord" or "zcoord" => word[..1],
        _ => AttributeNames.OfVertex(word),
    }).Where(IsCoordinate).ToArray() is [var only] ? only : null;

    /// <summary>
    /// The row that names a coordinate, or else the last row of words above the numbers; −1 if there is none.
    /// </summary>
    private int FindHeader(Row[] rows)
    {
        Row[] top = [.. rows.Take(MostRowsAboveHeader).TakeWhile(row => !row.Fields.All(Table.IsNumber))];
        int named = Array.FindLastIndex(
            top, row => !row.Fields.Any(Table.IsNumber) && row.Fields.Any(field => IsCoordinate(Role(field))));
        int header = named >= 0 ? named : top.TakeWhile(row => !row.Fields.Any(Table.IsNumber)).Count() - 1;
        if (header > 0)
            source.Warn($"what stands above the header on line {rows[header].Line} was skipped");
        return header;
    }

    private static string?[] Given(IReadOnlyList<string> names)
    {
        string?[] roles = [.. names.Select(GivenRole)];
        return Repeated(roles) is { } role ? throw new InputException($"the column {role} is named twice") : roles;
    }

    private static string? GivenRole(string name)
    {
        if (name is "-" or "_" or "")
            return null;
        return Role(name) ?? throw new InputException(
            $"{Source.Quote(name)} is not a column name; use id, label, x, y, z, lat, lon, or - to skip one");
    }

    private static bool LooselyNamesCoordinates(Row header)
    {
        string?[] loose = [.. header.Fields.Select(LooseRole).Where(IsCoordinate)];
        return loose.Length >= 2 && Repeated(loose) is null;
    }

    private static string? Repeated(string?[] roles) =>
        roles.Where(IsCoordinate).GroupBy(role => role).FirstOrDefault(same => same.Count() > 1)?.Key;

    private string?[] Named(Row header, Row[] rows)
    {
        string?[] roles = Array.ConvertAll(header.Fields, Role);

        // Columns x0, x1, … count from 0, unlike ours.
        bool countsAxes = header.Fields.Contains("x0", StringComparer.OrdinalIgnoreCase);
        if (countsAxes)
            roles = Array.ConvertAll(roles, role => IsCoordinate(role) ? null : role);
        else if (!roles.Any(IsCoordinate) && LooselyNamesCoordinates(header))
            roles = [.. roles.Zip(header.Fields, (role, name) => role ?? LooseRole(name))];
        if (Repeated(roles) is { } role)
            throw source.Error(header.Line, $"two columns are named {role}; choose with {OptionName.Columns}");
        if (roles.Any(IsCoordinate))
            return roles;

        // A table of nodes has all sorts of numbers, such as a voltage or a population.
        if (joinedIds is null || countsAxes)
            return Guessed(rows, roles);
        throw source.Error(
            header.Line,
            $"none of {Source.List(header.Fields)} is known to be a coordinate; "
            + $"name them with {OptionName.Columns}, such as id,x,y");
    }

    /// <summary>
    /// Every column of numbers is a coordinate, except a first one that only counts the rows. A column of words holds
    /// labels.
    /// </summary>
    private string?[] Guessed(Row[] rows, string?[]? fromHeader)
    {
        string?[] roles = new string?[rows[0].Fields.Length];
        int axes = 0;
        for (int column = 0; column < roles.Length; column++)
        {
            int numbers = rows.Column(column).Count(Table.IsNumber);
            if (fromHeader?.ElementAtOrDefault(column) is { } named)
            {
                roles[column] = named;
            }
            else if (column == 0 && HoldsIds(rows))
            {
                roles[column] = Id;
            }
            else if (2 * numbers >= rows.Length)
            {
                roles[column] = AttributeNames.Axis(axes);
                axes++;
            }
            else
            {
                roles[column] = AttributeNames.Label;
            }
        }

        if (axes is 0 or > AttributeNames.MostAxes)
        {
            throw source.Error(
                rows[0].Line, $"expected from 1 to {AttributeNames.MostAxes} columns of coordinates, but found {axes}");
        }

        if (fromHeader is not null || axes != roles.Length)
        {
            source.Warn(
                $"the columns were read as {string.Join(",", roles)}; use {OptionName.Columns} if that is wrong");
        }

        return roles;
    }

    /// <summary>
    /// Whether an unnamed first column holds ids: it counts the rows, or has each id that a graph will look up.
    /// </summary>
    private bool HoldsIds(Row[] rows)
    {
        if (joinedIds is null || !JoinColumn.Covers(rows, 0, joinedIds) || !Table.IsNumber(rows[0].Fields[0]))
            return rows[0].Fields.Length > 2 && CountsRows(rows);
        if (rows[0].Fields.Length > 2)
            return true;
        throw source.Error(
            rows[0].Line,
            $"the first column could hold the ids or x; name the columns with {OptionName.Columns}, as id,x or x,y");
    }

    private static bool CountsRows(Row[] rows) =>
        rows.Length > 3 && (rows.Column(0).CountFrom(0) || rows.Column(0).CountFrom(1));
}
