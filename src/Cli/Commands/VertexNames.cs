using SpannerVerify.Constructions;

namespace SpannerVerify.Cli.Commands;

/// <summary>Finds the vertices that flags name: by id or, failing that, by a label that only one has.</summary>
/// <param name="vertices">The graph's vertices.</param>
/// <param name="path">The graph's file, for errors.</param>
internal sealed class VertexNames(VertexSet vertices, string path)
{
    public int One(string name)
    {
        if (vertices.IndexOf(name) is >= 0 and int vertex)
            return vertex;
        int[] labelled = [.. Enumerable.Range(0, vertices.Count).Where(HasTheLabel)];
        if (labelled is [int only])
            return only;
        string ids = string.Join(", ", labelled.Select(vertices.Id));
        string fault = labelled.Length == 0
            ? $"no vertex has the id or label '{name}'"
            : $"several vertices have the label '{name}'; use an id: {ids}";
        throw new InputException(path, null, fault);

        bool HasTheLabel(int v) => name.Equals(vertices.Label(v), StringComparison.OrdinalIgnoreCase);
    }

    public int[] Many(string[]? lists) => [.. (lists ?? []).SelectMany(Split).Select(One)];

    /// <summary>Two names with a comma between them. A name may have commas of its own.</summary>
    public (int First, int Second) Pair(string text)
    {
        var splits = Enumerable.Range(0, text.Length).Where(at => text[at] == ',').Select(Around).ToArray();
        var known = splits.Where(split => IsName(split.First) && IsName(split.Second)).ToArray();
        return (splits.Length == 1 ? splits : known) is [var (first, second)]
            ? (One(first), One(second))
            : throw new InputException($"'{text}' must name the two ends of a link, as U,V");

        (string First, string Second) Around(int comma) => (text[..comma].Trim(), text[(comma + 1)..].Trim());
    }

    private bool IsName(string text) =>
        vertices.IndexOf(text) >= 0 || Enumerable.Range(0, vertices.Count).Any(v => vertices.Label(v) == text);

    /// <summary>Splits at commas, except in a value that is itself an id or a label.</summary>
    private string[] Split(string list) => IsName(list)
        ? [list]
        : list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
}
