using SpannerVerify.Formats.Drafts;

namespace SpannerVerify.Cli.Commands;

/// <summary>Splits the values of flags into the names of vertices, and finds those as a table's are found.</summary>
/// <param name="vertices">The graph's vertices.</param>
/// <param name="path">The graph's file, for errors.</param>
internal sealed class VertexNames(VertexSet vertices, string path)
{
    private readonly VertexLookup lookup = new(path, vertices);

    public int One(string name) => lookup.Find(name);

    public int[] Many(string[]? lists) => [.. (lists ?? []).SelectMany(Split).Select(One)];

    /// <summary>Two names with a comma between them. A name may have commas of its own.</summary>
    public (int First, int Second) Pair(string text)
    {
        var splits = Enumerable.Range(0, text.Length).Where(at => text[at] == ',').Select(Around).ToArray();
        var known = splits.Where(split => lookup.Knows(split.First) && lookup.Knows(split.Second)).ToArray();
        return (splits.Length == 1 ? splits : known) is [var (first, second)]
            ? (One(first), One(second))
            : throw new InputException($"'{text}' must name the two ends of a link, as U,V");

        (string First, string Second) Around(int comma) => (text[..comma].Trim(), text[(comma + 1)..].Trim());
    }

    /// <summary>Splits at commas, except in a value that is itself an id or a label.</summary>
    private string[] Split(string list) => lookup.Knows(list)
        ? [list]
        : list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
}
