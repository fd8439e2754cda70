using SpannerVerify.Constructions;

namespace SpannerVerify.Formats;

/// <summary>Decides what the coordinates in a file mean, and turns drafts into vertices.</summary>
internal static class Coordinates
{
    public static VertexSet Resolve(Source source, IReadOnlyList<VertexDraft> vertices, IReadOnlyList<(int U, int V)> edges) => new(
        vertices.Select(vertex => vertex.Id),
        source.Options.Line ? FromIds(source, vertices) : FromAttributes(source, vertices, edges),
        vertices.Any(vertex => vertex.Label is not null) ? vertices.Select(vertex => vertex.Label) : null);

    private static PointSet FromIds(Source source, IReadOnlyList<VertexDraft> vertices)
    {
        Dictionary<double, VertexDraft> at = [];
        double[] positions = new double[vertices.Count];
        foreach (var (index, vertex) in vertices.Index())
        {
            if (!Source.TryNumber(vertex.Id, out positions[index]) || PointSet.Fault([positions[index]], false) is not null)
                throw source.Error(vertex.Line, $"the id {Source.Quote(vertex.Id)} is not a number, so it cannot be a position on a line");
            if (!at.TryAdd(positions[index], vertex))
                throw source.Error(vertex.Line, $"the ids {Source.Quote(at[positions[index]].Id)} and {Source.Quote(vertex.Id)} are the same position");
        }

        // An edge list cannot show a vertex with no edges, and leaving one out would hide its loss.
        double gaps = positions.Length == 0 ? 0 : positions.Max() - positions.Min() + 1 - positions.Length;
        if (gaps > 0 && gaps < positions.Length && positions.All(double.IsInteger))
            source.Warn(FormattableString.Invariant($"the ids skip {gaps} whole number(s); a number that the file never names is not a vertex"));
        return PointSet.Line(positions);
    }

    private static PointSet? FromAttributes(Source source, IReadOnlyList<VertexDraft> vertices, IReadOnlyList<(int U, int V)> edges)
    {
        if (vertices.Count == 0)
            return PointSet.Line(0);
        int[] axes = [.. vertices.SelectMany(vertex => vertex.Axes).Select(given => given.Axis).Distinct().Order()];
        int dimension = axes.Length;
        if ((long)dimension * vertices.Count > Limits.Coordinates)
            throw source.Error(null, $"{vertices.Count} points in {dimension} dimensions are more than the limit of {Limits.Coordinates} coordinates");
        bool geographic = vertices.Any(vertex => vertex.Latitude is not null || vertex.Longitude is not null);
        if (dimension == 0 && !geographic)
            return null;
        if (dimension > 0 && geographic)
            source.Warn("it has both x and latitude; x, y and z were used");
        geographic = dimension == 0;
        string[] names = geographic ? ["latitude", "longitude"] : Array.ConvertAll(axes, AttributeNames.Axis);
        double[]?[] points = [.. vertices.Select(vertex => Complete(
            source, vertex, names, geographic ? [vertex.Latitude, vertex.Longitude] : vertex.On(axes)))];

        if (geographic && !AreDegrees(source, vertices, points))
        {
            source.Warn("most lat and lon values are not degrees, so lon and lat were read as x and y in the plane");
            geographic = false;
            foreach (double[]? point in points)
                point.AsSpan().Reverse();
        }

        string[] unplaced =
            [.. vertices.Where((_, v) => points[v] is null)
                .Select(vertex => Source.Quote(vertex.Id) + (vertex.Label is { } label ? $" ({Source.Quote(label)})" : ""))];
        if (unplaced.Length > 0)
        {
            source.Warn($"{unplaced.Length} of {vertices.Count} vertices have no coordinates and were placed among their neighbours, "
                + $"so their distances are guesses: {string.Join(", ", unplaced.Take(40))}{(unplaced.Length > 40 ? ", …" : "")}");
            Placement.Fill(points, edges, geographic);
        }

        return new PointSet([.. points.SelectMany(point => point!)], names.Length, geographic);
    }

    private static double[]? Complete(Source source, VertexDraft vertex, string[] names, double?[] values)
    {
        if (values.All(value => value is null))
            return null;
        return Array.IndexOf(values, null) is >= 0 and int missing
            ? throw source.Error(vertex.Line, $"the vertex {Source.Quote(vertex.Id)} has some coordinates but no {names[missing]}")
            : Array.ConvertAll(values, value => value!.Value);
    }

    // A few values out of range are mistakes. When most are, the file holds drawing coordinates, or has the two names swapped.
    private static bool AreDegrees(Source source, IReadOnlyList<VertexDraft> vertices, double[]?[] points)
    {
        int[] placed = [.. Enumerable.Range(0, points.Length).Where(v => points[v] is not null)];
        int[] faulty = [.. placed.Where(v => PointSet.Fault(points[v], isGeographic: true) is not null)];
        if (faulty.Length == 0)
            return true;
        bool swapped = placed.All(v => PointSet.Fault([points[v]![1], points[v]![0]], isGeographic: true) is null);
        return 2 * faulty.Length > placed.Length && !swapped
            ? false
            : throw source.Error(vertices[faulty[0]].Line, PointSet.Fault(points[faulty[0]], true) + (swapped ? "; are latitude and longitude swapped?" : ""));
    }
}
