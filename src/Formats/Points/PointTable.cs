using System.Globalization;
using SpannerVerify.Constructions;

namespace SpannerVerify.Formats;

/// <summary>Reads points from a table, one to a row, finding the header and the meaning of each column.</summary>
/// <param name="source">The file.</param>
/// <param name="joinedIds">The ids that a graph will look up in the table, if one will.</param>
internal sealed class PointTable(Source source, string[]? joinedIds)
{
    public const string Format = "table";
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
        string?[] roles = source.Options.Columns is { } given ? Given(given) : header >= 0 ? Named(all[header], rows) : Guessed(rows, null);
        int idColumn = joinedIds is null || (source.Options.Columns is not null && roles.Contains(Id))
            ? Array.IndexOf(roles, Id)
            : JoinColumn.Find(source, header >= 0 ? all[header] : null, rows, roles, joinedIds);
        var draft = new GraphDraft(source);
        foreach (var (index, (line, fields)) in rows.Index())
        {
            if (fields.Length > roles.Length)
                throw source.Error(line, $"this row has {fields.Length} fields, but the table has {roles.Length} columns");
            var vertex = draft.Declare(idColumn < 0 ? index.ToString(CultureInfo.InvariantCulture) : fields.ElementAtOrDefault(idColumn) ?? "", line);
            foreach (var (column, role) in roles.Index())
            {
                string field = fields.ElementAtOrDefault(column) ?? "";
                if (role == AttributeNames.Label && column != idColumn)
                    draft.VertexAttributes.Set(vertex, role, field, line);
                else if (IsCoordinate(role))
                    SetCoordinate(vertex, role!, field, line);
            }
        }

        // A latitude or a longitude is never in the thousands.
        var vertices = draft.Finish().Vertices;
        return vertices.Points?.IsGeographic != true && table.DoubtAboutMarks() is { } doubt ? throw doubt : vertices;
    }

    private void SetCoordinate(VertexDraft vertex, string role, string field, int line)
    {
        try
        {
            double value = field.Length > 0 ? table.Number(field, line, $"the coordinate {role} =") : throw source.Error(line, $"the coordinate {role} is missing");
            vertex.Set(source, VertexDraft.Slot(role), value, line);
        }
        catch (InputException fault)
        {
            vertex.Spoil(VertexDraft.Slot(role), fault);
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

    /// <summary>The coordinate that a longer name holds, as stop_lat and x_coord do. It counts only where no name is plain.</summary>
    private static string? LooseRole(string name) => AttributeNames.Words(name).Select(word => word switch
    {
        "easting" => "x",
        "northing" => "y",
        "xcoord" or "ycoord" or "zcoord" => word[..1],
        _ => AttributeNames.OfVertex(word),
    }).Where(IsCoordinate).ToArray() is [var only] ? only : null;

    /// <summary>The row that names a coordinate, or else the last row of words above the numbers; −1 if there is none.</summary>
    private int FindHeader(Row[] rows)
    {
        Row[] top = [.. rows.Take(MostRowsAboveHeader).TakeWhile(row => !row.Fields.All(Table.IsNumber))];
        int named = Array.FindLastIndex(top, row => !row.Fields.Any(Table.IsNumber) && row.Fields.Any(field => IsCoordinate(Role(field))));
        int header = named >= 0 ? named : top.TakeWhile(row => !row.Fields.Any(Table.IsNumber)).Count() - 1;
        if (header > 0)
            source.Warn($"what stands above the header on line {rows[header].Line} was skipped");
        return header;
    }

    private static string?[] Given(IReadOnlyList<string> names)
    {
        string?[] roles = [.. names.Select(name => name is "-" or "_" or "" ? null
            : Role(name) ?? throw new InputException($"{Source.Quote(name)} is not a column name; use id, label, x, y, z, lat, lon, or - to skip one"))];
        return Repeated(roles) is { } role ? throw new InputException($"the column {role} is named twice") : roles;
    }

    private static string? Repeated(string?[] roles) => roles.Where(IsCoordinate).GroupBy(role => role).FirstOrDefault(same => same.Count() > 1)?.Key;

    private string?[] Named(Row header, Row[] rows)
    {
        string?[] roles = Array.ConvertAll(header.Fields, Role);

        // Columns x0, x1, … count from 0, unlike ours.
        if (header.Fields.Contains("x0", StringComparer.OrdinalIgnoreCase))
            roles = Array.ConvertAll(roles, role => IsCoordinate(role) ? null : role);
        else if (!roles.Any(IsCoordinate) && header.Fields.Select(LooseRole).Where(IsCoordinate).ToArray() is { Length: >= 2 } loose && Repeated(loose) is null)
            roles = [.. roles.Zip(header.Fields, (role, name) => role ?? LooseRole(name))];
        if (Repeated(roles) is { } role)
            throw source.Error(header.Line, $"two columns are named {role}; choose with --columns");
        if (roles.Any(IsCoordinate))
            return roles;

        // A table of nodes has all sorts of numbers, such as a voltage or a population.
        bool countsAxes = header.Fields.Contains("x0", StringComparer.OrdinalIgnoreCase);
        return joinedIds is null || countsAxes
            ? Guessed(rows, roles)
            : throw source.Error(header.Line, $"none of {Source.List(header.Fields)} is known to be a coordinate; name them with --columns, such as id,x,y");
    }

    /// <summary>Every column of numbers is a coordinate, except a first one that only counts the rows. A column of words holds labels.</summary>
    private string?[] Guessed(Row[] rows, string?[]? fromHeader)
    {
        string?[] roles = new string?[rows[0].Fields.Length];
        int axes = 0;
        for (int column = 0; column < roles.Length; column++)
        {
            bool numeric = 2 * rows.Count(row => row.Fields.ElementAtOrDefault(column) is { } field && Table.IsNumber(field)) >= rows.Length;
            roles[column] = fromHeader?.ElementAtOrDefault(column)
                ?? (column == 0 && HoldsIds(rows) ? Id : numeric ? AttributeNames.Axis(axes++) : AttributeNames.Label);
        }

        if (axes is 0 or > AttributeNames.MostAxes)
            throw source.Error(rows[0].Line, $"expected from 1 to {AttributeNames.MostAxes} columns of coordinates, but found {axes}");
        if (fromHeader is not null || axes != roles.Length)
            source.Warn($"the columns were read as {string.Join(",", roles)}; use --columns if that is wrong");
        return roles;
    }

    /// <summary>Whether an unnamed first column holds ids: it counts the rows, or has each id that a graph will look up.</summary>
    private bool HoldsIds(Row[] rows)
    {
        if (joinedIds is null || !JoinColumn.Covers(rows, 0, joinedIds) || !Table.IsNumber(rows[0].Fields[0]))
            return rows[0].Fields.Length > 2 && CountsRows(rows);
        return rows[0].Fields.Length > 2
            ? true
            : throw source.Error(rows[0].Line, "the first column could hold the ids or x; name the columns with --columns, as id,x or x,y");
    }

    private static bool CountsRows(Row[] rows) => rows.Length > 3 && rows[0].Fields[0] is "0" or "1" && rows.Index().All(
        pair => pair.Item.Fields[0] == (pair.Index + rows[0].Fields[0][0] - '0').ToString(CultureInfo.InvariantCulture));
}
