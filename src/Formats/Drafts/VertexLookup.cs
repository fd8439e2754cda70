using SpannerVerify.Constructions;
using SpannerVerify.Formats.Files;

namespace SpannerVerify.Formats.Drafts;

/// <summary>Finds the vertices that a second file names: by id, or else by a label that only one has.</summary>
internal sealed class VertexLookup(Source source, VertexSet vertices)
{
    private readonly ILookup<string, int> labelled = Enumerable.Range(0, vertices.Count)
        .Where(v => vertices.Label(v) is not null)
        .ToLookup(v => vertices.Label(v)!.Trim(), StringComparer.OrdinalIgnoreCase);

    // A file that goes by labels is misread where a label is also the id of another vertex.
    private string? onlyALabel;
    private string? idAndAnothersLabel;

    /// <summary>Whether the name fits any vertex, or several.</summary>
    public bool Knows(string name) => ById(name) >= 0 || labelled.Contains(name);

    /// <summary>The vertices that have this label.</summary>
    public int[] Labelled(string name) => [.. labelled[name]];

    public int Find(string name, int line)
    {
        int vertex = ById(name);
        if (vertex < 0)
        {
            vertex = ByLabel(name, line);
            onlyALabel ??= name;
        }
        else if (labelled.Contains(name) && !labelled[name].Contains(vertex))
        {
            idAndAnothersLabel ??= name;
        }

        if (onlyALabel is null || idAndAnothersLabel is null)
            return vertex;
        throw source.Error(
            line,
            $"{Source.Quote(onlyALabel)} is a label, but {Source.Quote(idAndAnothersLabel)} is the id of one vertex "
            + "and the label of another; use ids throughout, or read the graph with --ids label");
    }

    // pandas writes 7 as 7.0 in a column that has empty cells.
    private int ById(string name)
    {
        int vertex = vertices.IndexOf(name);
        bool mayBeWhole = vertex < 0 && name is [.., >= '0' and <= '9', '.', '0'] && !labelled.Contains(name);
        return mayBeWhole && long.TryParse(name[..^2], out _) ? vertices.IndexOf(name[..^2]) : vertex;
    }

    private int ByLabel(string name, int line) => Labelled(name) switch
    {
        [int only] => only,
        [] => throw source.Error(line, $"no vertex has the id or label {Source.Quote(name)}"),
        var several => throw source.Error(
            line,
            $"several vertices have the label {Source.Quote(name)}; "
            + $"use an id: {Source.List([.. several.Select(vertices.Id)])}"),
    };
}
