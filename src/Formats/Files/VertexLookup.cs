namespace SpannerVerify.Formats.Files;

/// <summary>
/// Finds the vertices that a second file or an argument names: by id, or else by a label that only one has.
/// </summary>
/// <param name="file">The file that errors name.</param>
/// <param name="vertices">The graph's vertices.</param>
internal sealed class VertexLookup(string file, VertexSet vertices)
{
    // Built only when a name needs them, since a graph may be large and a command may name no vertex.
    private readonly Lazy<ILookup<string, int>> labelled =
        new(() => Index(vertices, vertices.Label, StringComparer.OrdinalIgnoreCase));
    private readonly Lazy<ILookup<string, int>> idsAsSeen =
        new(() => Index(vertices, vertices.Id, StringComparer.Ordinal));

    // Names are tried as ids first, so in a list of labels one that is also an id would pick the wrong vertex. A list
    // is refused once it has shown both of these kinds of name.
    private string? onlyALabel;
    private string? idAndAnothersLabel;

    public VertexLookup(Source source, VertexSet vertices)
        : this(source.Name, vertices)
    {
    }

    /// <summary>Whether the name fits any vertex, or several.</summary>
    public bool Knows(string name) => ById(name) >= 0 || Labelled(name).Length > 0;

    /// <summary>The vertices that have this label.</summary>
    public int[] Labelled(string name) => labelled.Value.Count == 0 ? [] : [.. labelled.Value[Spelling.AsSeen(name)]];

    public int Find(string name) => FindAt(name, line: null);

    public int Find(string name, int line) => FindAt(name, line);

    /// <summary>Each list is split at its commas, unless the whole of it is an id or a label.</summary>
    public int[] FindAll(string[] lists) => [.. lists.SelectMany(Split).Select(name => Find(name))];

    /// <summary>Two names with a comma between them. A name may have commas of its own.</summary>
    public (int First, int Second) FindPair(string text)
    {
        var splits = Enumerable.Range(0, text.Length).Where(at => text[at] == ',').Select(Around).ToArray();
        var known = splits.Where(split => Knows(split.First) && Knows(split.Second)).ToArray();
        return (splits.Length == 1 ? splits : known) is [var (first, second)]
            ? (Find(first), Find(second))
            : throw new InputException($"'{text}' must name the two ends of a link, as U,V");

        (string First, string Second) Around(int comma) => (text[..comma].Trim(), text[(comma + 1)..].Trim());
    }

    private static ILookup<string, int> Index(VertexSet vertices, Func<int, string?> name, StringComparer comparer) =>
        Enumerable.Range(0, vertices.Count)
            .Where(v => !string.IsNullOrWhiteSpace(name(v)))
            .ToLookup(v => Spelling.AsSeen(name(v)!), comparer);

    private string[] Split(string list) =>
        Knows(list) ? [list] : list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private int FindAt(string name, int? line)
    {
        int vertex = ById(name);
        if (vertex < 0)
        {
            vertex = ByLabel(name, line);
            onlyALabel ??= name;
        }
        else if (Labelled(name) is [_, ..] others && !others.Contains(vertex))
        {
            idAndAnothersLabel ??= name;
        }

        if (onlyALabel is null || idAndAnothersLabel is null)
            return vertex;
        throw new InputException(
            file,
            line,
            $"{Source.Quote(onlyALabel)} is a label, but {Source.Quote(idAndAnothersLabel)} is the id of one vertex "
            + $"and the label of another; use ids throughout, or read the graph with {OptionName.Ids.Set("label")}");
    }

    private int ById(string name)
    {
        int vertex = vertices.IndexOf(name);
        if (vertex >= 0 || Labelled(name).Length > 0)
            return vertex;
        return idsAsSeen.Value[Spelling.AsSeen(Spelling.AsWhole(name))].ToArray() is [int only] ? only : -1;
    }

    private int ByLabel(string name, int? line) => Labelled(name) switch
    {
        [int only] => only,
        [] => throw new InputException(file, line, $"no vertex has the id or label {Source.Quote(name)}"),
        var several => throw new InputException(
            file,
            line,
            $"several vertices have the label {Source.Quote(name)}; "
            + $"use an id: {Source.List([.. several.Select(vertices.Id)])}"),
    };
}
