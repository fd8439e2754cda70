using SpannerVerify.Formats.Files;

namespace SpannerVerify.Formats.Drafts;

/// <summary>
/// Decides whether the ids or the labels name the vertices. networkx and igraph number the vertices of GML and Pajek
/// files themselves. Where the real names are numbers too, a number that the user gives would pick the wrong vertex.
/// </summary>
internal static class IdChoice
{
    public static void Apply(Source source, VertexDraft[] vertices, bool numbersItsVertices)
    {
        string?[] labels = Array.ConvertAll(vertices, vertex => vertex.Label?.Trim());
        if (source.Options.Ids == IdSource.Label && FirstWithoutItsOwn(labels) is >= 0 and int clash)
        {
            throw source.Error(
                vertices[clash].Line,
                $"the vertex {Source.Quote(vertices[clash].Id)} has no label of its own, so labels cannot be the ids");
        }

        var names = source.Options.Ids switch
        {
            IdSource.Id => null,
            IdSource.Label => labels,
            _ => new[] { labels, Array.ConvertAll(vertices, vertex => vertex.Name?.Trim()) }.FirstOrDefault(CanBeIds),
        };
        if (names is not null && source.Options.Ids is null)
        {
            source.Warn(
                $"the ids only count the vertices, so their labels or names were used as ids; "
                + $"{OptionName.Ids.Set("id")} keeps the file's own");
        }

        foreach (var (vertex, name) in vertices.Zip(names ?? []))
            vertex.Id = name!;

        bool CanBeIds(string?[] candidates) =>
            FirstWithoutItsOwn(candidates) < 0 && AreTheRealNames(source, vertices, candidates!, numbersItsVertices);
    }

    private static int FirstWithoutItsOwn(string?[] names)
    {
        HashSet<string> seen = [];
        return Array.FindIndex(names, name => name is null || !seen.Add(name));
    }

    private static bool AreTheRealNames(Source source, VertexDraft[] vertices, string[] names, bool numbersItsVertices)
    {
        bool areNumbers = names.All(name => Source.TryNumber(name, out _));
        string[] ids = Array.ConvertAll(vertices, vertex => vertex.Id);
        if (ids.SequenceEqual(names))
            return false;

        // igraph's GraphML has the ids n0, n1, …, which are no positions.
        if (source.Options.Line && areNumbers && ids.CountFrom(0, prefix: "n"))
            return true;
        if (!numbersItsVertices || !(ids.CountFrom(0) || ids.CountFrom(1)))
            return false;
        return areNumbers || names.Where((name, v) => name != ids[v]).Intersect(ids).Any();
    }
}
