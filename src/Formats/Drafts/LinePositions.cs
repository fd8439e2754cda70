using SpannerVerify.Formats.Files;

namespace SpannerVerify.Formats.Drafts;

/// <summary>Reads vertex ids as positions on a line.</summary>
internal static class LinePositions
{
    public static PointSet FromIds(Source source, IReadOnlyList<VertexDraft> vertices)
    {
        Dictionary<double, VertexDraft> at = [];
        double[] positions = new double[vertices.Count];
        foreach (var (index, vertex) in vertices.Index())
        {
            if (!Source.TryNumber(vertex.Id, out double position) || PointSet.Fault([position], false) is not null)
            {
                throw source.Error(
                    vertex.Line,
                    $"the id {Source.Quote(vertex.Id)} is not a number, so it cannot be a position on a line");
            }

            if (!at.TryAdd(position, vertex))
            {
                throw source.Error(
                    vertex.Line,
                    $"the ids {Source.Quote(at[position].Id)} and {Source.Quote(vertex.Id)} are the same position");
            }

            positions[index] = position;
        }

        // An edge list cannot show a vertex with no edges, and leaving one out would hide its loss.
        double gaps = positions.Length == 0 ? 0 : positions.Max() - positions.Min() + 1 - positions.Length;
        if (gaps > 0 && gaps < positions.Length && positions.All(double.IsInteger))
        {
            source.Warn(FormattableString.Invariant(
                $"the ids skip {gaps} whole number(s); a number that the file never names is not a vertex"));
        }

        return PointSet.Line(positions);
    }
}
