using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Links;

namespace SpannerVerify.Formats.Drafts;

/// <summary>
/// Joins a graph's vertices with a separate table of them, which then gives their order and their places.
/// </summary>
internal static class NodeTable
{
    /// <summary>The vertices in the table's order, with one more for each row that no edge names.</summary>
    public static VertexDraft[] Join(Source source, VertexDraft[] vertices, GraphDraft draft, string tablePath)
    {
        var attributes = draft.VertexAttributes;
        if (source.Options.Line)
            throw source.Error(null, "the positions come from the ids or from a table of nodes, not both");
        string[] ids = Array.ConvertAll(vertices, vertex => vertex.Id);
        HashSet<string> outOfService = [];
        var options = new ReadOptions
        {
            Columns = source.Options.Columns,
            Coordinates = source.Options.Coordinates,
            DecimalMark = source.Options.DecimalMark,
            Warn = source.Options.Warn,
            OnWarning = source.Options.OnWarning,
            Cancellation = source.Options.Cancellation,
            OnOtherCell = (id, cell) =>
            {
                if (draft.LinkAttributes.TakesOut(new Property(cell.Name, cell.Text, cell.Line)))
                    outOfService.Add(id);
            },
        };
        var table = ByLabelsIfNeeded(source.ReadNodes!(tablePath, options, ids), ids);

        var joined = new VertexDraft[table.Count];
        foreach (var vertex in vertices)
        {
            int row = table.IndexOf(vertex.Id);
            if (row < 0)
            {
                throw source.Error(
                    null,
                    $"the vertex {Source.Quote(vertex.Id)} is not in {tablePath}; "
                    + $"name its column of ids with {OptionName.Columns}");
            }

            joined[row] = vertex;
            vertex.IsOut |= outOfService.Contains(vertex.Id);
        }

        if (table.Count > vertices.Length)
            source.Warn($"{table.Count - vertices.Length} vertices of {tablePath} have no edge");
        for (int row = 0; row < joined.Length; row++)
        {
            joined[row] ??= new VertexDraft(table.Id(row), 1);
            Place(source, joined[row], table, row);
        }

        // What a table of x and y means is still open, and the edges' weights may show it.
        if (table.Points!.IsGeographic)
            attributes.Stated = CoordinateKind.Degrees;
        else
            attributes.Stated = table.Reading?.Format == FileFormat.Table.Name() ? null : CoordinateKind.Plane;
        attributes.TableName = $"{table.Reading?.CoordinatesFrom} of {tablePath}";
        return joined;
    }

    // A graph file that gives the places may have the edges' names as its labels.
    private static VertexSet ByLabelsIfNeeded(VertexSet table, string[] ids)
    {
        string?[] labels = [.. Enumerable.Range(0, table.Count).Select(table.Label)];
        bool needed = ids.Any(id => table.IndexOf(id) < 0) && ids.Intersect(labels).Any();
        return needed && !labels.Contains(null) && labels.Distinct().Count() == labels.Length
            ? new VertexSet(labels!, table.Points) { Reading = table.Reading }
            : table;
    }

    private static void Place(Source source, VertexDraft vertex, VertexSet table, int row)
    {
        vertex.Order = row;
        vertex.Label = table.Label(row);
        vertex.ForgetPlace();
        var point = table.Points![row];
        for (int axis = 0; axis < point.Length; axis++)
        {
            // A geographic point has its latitude first, and a draft its longitude.
            int draftAxis = table.Points.IsGeographic ? 1 - axis : axis;
            vertex.Set(source, (PlaceSource.Axes, draftAxis), point[axis], vertex.Line);
        }
    }
}
