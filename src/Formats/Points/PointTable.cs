using System.Globalization;
using SpannerVerify.Constructions;

namespace SpannerVerify.Formats;

/// <summary>Reads points from a table, one to a row, finding the header and the meaning of each column.</summary>
internal sealed class PointTable(Source source)
{
    private const string Id = "id";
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
        int idColumn = Array.IndexOf(roles, Id);
        var draft = new GraphDraft(source);
        foreach (var (index, (line, fields)) in rows.Index())
        {
            if (fields.Length > roles.Length)
                throw source.Error(line, $"this row has {fields.Length} fields, but the table has {roles.Length} columns");
            var vertex = draft.Declare(idColumn < 0 ? index.ToString(CultureInfo.InvariantCulture) : fields.ElementAtOrDefault(idColumn) ?? "", line);
            foreach (var (column, role) in roles.Index())
            {
                string field = fields.ElementAtOrDefault(column) ?? "";
                if (role == AttributeNames.Label)
                    vertex.Set(source, role, field, line);
                else if (IsCoordinate(role) && field.Length == 0)
                    throw source.Error(line, $"the coordinate {role} is missing");
                else if (IsCoordinate(role))
                    vertex.Set(source, role!, table.Number(field, line, $"the coordinate {role} ="), line);
            }
        }

        return draft.Finish().Vertices;
    }

    private static bool IsCoordinate(string? role) => role is not (null or Id or AttributeNames.Label);

    // A unit may follow the name, as in "x (km)".
    private static string? Role(string name) => name.Split('(', '[')[0].Trim().ToLowerInvariant() switch
    {
        "id" or "node" or "vertex" or "index" or "node_id" => Id,
        "city" or "place" or "site" => AttributeNames.Label,
        "position" or "pos" => "x",
        var other => AttributeNames.OfVertex(other),
    };

    /// <summary>The row that names a coordinate, or else the last row of words above the numbers; −1 if there is none.</summary>
    private int FindHeader(Row[] rows)
    {
        Row[] top = [.. rows.Take(MostRowsAboveHeader).TakeWhile(row => !row.Fields.All(table.IsNumber))];
        int named = Array.FindLastIndex(top, row => !row.Fields.Any(table.IsNumber) && row.Fields.Any(field => IsCoordinate(Role(field))));
        int header = named >= 0 ? named : top.TakeWhile(row => !row.Fields.Any(table.IsNumber)).Count() - 1;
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
        if (Repeated(roles) is { } role)
            throw source.Error(header.Line, $"two columns are named {role}; choose with --columns");
        return roles.Any(IsCoordinate) ? roles : Guessed(rows, roles);
    }

    /// <summary>Every column of numbers is a coordinate, except a first one that only counts the rows. A column of words holds labels.</summary>
    private string?[] Guessed(Row[] rows, string?[]? fromHeader)
    {
        string?[] roles = new string?[rows[0].Fields.Length];
        int axes = 0;
        for (int column = 0; column < roles.Length; column++)
        {
            bool numeric = 2 * rows.Count(row => row.Fields.ElementAtOrDefault(column) is { } field && table.IsNumber(field)) >= rows.Length;
            roles[column] = fromHeader?.ElementAtOrDefault(column)
                ?? (column == 0 && roles.Length > 2 && CountsRows(rows) ? Id : numeric ? AttributeNames.Axis(axes++) : AttributeNames.Label);
        }

        if (axes is 0 or > AttributeNames.MostAxes)
            throw source.Error(rows[0].Line, $"expected from 1 to {AttributeNames.MostAxes} columns of coordinates, but found {axes}");
        if (fromHeader is not null || axes != roles.Length)
            source.Warn($"the columns were read as {string.Join(",", roles)}; use --columns if that is wrong");
        return roles;
    }

    private static bool CountsRows(Row[] rows) => rows.Length > 3 && rows[0].Fields[0] is "0" or "1" && rows.Index().All(
        pair => pair.Item.Fields[0] == (pair.Index + rows[0].Fields[0][0] - '0').ToString(CultureInfo.InvariantCulture));
}
