using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Tables;

namespace SpannerVerify.Formats.Points;

/// <summary>
/// Finds the column of a table of nodes that holds the ids which a graph's edges use, whatever its name. Such a column
/// has every one of those ids and no value twice. If two equally trusted columns do so and differ, reading stops, since
/// they could join the edges to different rows. Each column takes a few passes over the rows.
/// </summary>
internal static class JoinColumn
{
    private static readonly Phrase Advice =
        $"name the columns with {OptionName.Columns}, such as id,x,y, with - for one to skip";

    /// <summary>The column, or −1 to go by the rows' numbers.</summary>
    public static int Find(Source source, Row? header, Row[] rows, string?[] roles, string[] ids)
    {
        int[] open = [.. Enumerable.Range(0, roles.Length).Where(column => !PointTable.IsCoordinate(roles[column]))];
        int[] covering = [.. open.Where(column => Covers(rows, column, ids))];

        // A column named as ids is trusted over the others, except one named index, which may only count the rows.
        int[] named = [.. covering.Where(IsNamedAsIds)];
        if ((named.Length > 0 ? named : covering) is [int first, .. var others])
        {
            int rival = Array.FindIndex(others, other => rows.Any(row => row.Cell(other) != row.Cell(first)));
            if (rival >= 0)
            {
                throw source.Error(
                    header?.Line,
                    $"both {Source.Quote(Name(first))} and {Source.Quote(Name(others[rival]))} could hold the ids; "
                    + Advice);
            }

            if (roles[first] != PointTable.Id)
            {
                source.Warn(
                    $"{Source.Quote(Name(first))} was read as the ids, since it has each one that the edges name");
            }

            return first;
        }

        // The join will then name the id that this column lacks or repeats.
        var wanted = ids.ToHashSet();
        int[] partial = [.. open.Where(column => roles[column] == PointTable.Id || HasMostIds(column))];
        if (partial.Length > 0)
            return partial.FirstOrDefault(column => roles[column] == PointTable.Id, partial[0]);

        // Numbers that all differ are ids in another spelling, such as 001 or 1.0, and the rows' numbers would shift
        // them.
        int spelled = open.FirstOrDefault(HasDistinctNumbers, -1);
        if (spelled >= 0 && source.Options.Columns is null)
        {
            throw source.Error(
                header?.Line,
                $"{Source.Quote(Name(spelled))} may hold the ids, but not as the edges spell them; "
                + $"spell them alike, or {Advice}");
        }

        source.Warn($"no column has the edges' ids, so the rows were numbered from 0; if that is wrong, {Advice}");
        return -1;

        string Name(int column) =>
            header?.Fields.ElementAtOrDefault(column) is { Length: > 0 } name ? name : $"column {column + 1}";

        bool IsNamedAsIds(int column) =>
            roles[column] == PointTable.Id && !Name(column).Equals("index", StringComparison.OrdinalIgnoreCase);

        bool HasMostIds(int column) => 2 * rows.Column(column).Distinct().Count(wanted.Contains) > wanted.Count;

        bool HasDistinctNumbers(int column) => rows.Column(column).All(Table.IsNumber) && Covers(rows, column, []);
    }

    /// <summary>Whether a column has each of the ids, and no value twice.</summary>
    public static bool Covers(Row[] rows, int column, string[] ids)
    {
        var values = rows.Column(column).ToHashSet();
        return values.Count == rows.Length && values.IsSupersetOf(ids);
    }
}
