using System.Globalization;

namespace SpannerVerify.Formats;

/// <summary>
/// Decides whether the ids or the labels name the vertices. networkx and igraph number the vertices of GML and Pajek files
/// themselves. Where the real names are numbers too, a number that the user gives would pick the wrong vertex.
/// </summary>
internal static class VertexNames
{
    public static void Settle(Source source, VertexDraft[] vertices, bool numbersItsVertices)
    {
        if (source.Options.Ids == IdSource.Id || vertices.All(vertex => vertex.Label == vertex.Id))
            return;
        var clash = FirstWithoutOwnLabel(vertices);
        if (source.Options.Ids == IdSource.Label && clash is not null)
            throw source.Error(clash.Line, $"the vertex {Source.Quote(clash.Id)} has no label of its own, so labels cannot be the ids");
        if (source.Options.Ids is null)
        {
            if (clash is not null || !LabelsAreTheNames(source, vertices, numbersItsVertices))
                return;
            source.Warn("the ids only count the vertices, so their labels were used as ids; --ids id keeps the file's own");
        }

        foreach (var vertex in vertices)
            vertex.Id = vertex.Label!.Trim();
    }

    private static VertexDraft? FirstWithoutOwnLabel(VertexDraft[] vertices)
    {
        HashSet<string> seen = [];
        return Array.Find(vertices, vertex => vertex.Label is null || !seen.Add(vertex.Label.Trim()));
    }

    private static bool LabelsAreTheNames(Source source, VertexDraft[] vertices, bool numbersItsVertices)
    {
        bool areNumbers = vertices.All(vertex => Source.TryNumber(vertex.Label!, out _));

        // igraph's GraphML has the ids n0, n1, …, which are no positions.
        if (source.Options.Line && areNumbers && Count(vertices, "n", 0))
            return true;
        if (!numbersItsVertices || !(Count(vertices, "", 0) || Count(vertices, "", 1)))
            return false;
        var ids = vertices.Select(vertex => vertex.Id).ToHashSet();
        return areNumbers || vertices.Any(vertex => vertex.Label != vertex.Id && ids.Contains(vertex.Label!));
    }

    private static bool Count(VertexDraft[] vertices, string prefix, int first) =>
        vertices.Index().All(pair => pair.Item.Id == prefix + (first + pair.Index).ToString(CultureInfo.InvariantCulture));
}
