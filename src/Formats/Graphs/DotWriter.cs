using SpannerVerify.Constructions;

namespace SpannerVerify.Formats;

/// <summary>Writes Graphviz's DOT. Vertices are numbered and carry their text as labels, and positions are pinned for <c>neato</c>.</summary>
internal static class DotWriter
{
    // The longer side of the drawing, in the inches that neato reads.
    private const double Inches = 10;

    public static void Write(Network network, TextWriter writer, CancellationToken cancellation)
    {
        var (vertices, added) = (network.Vertices, network.Added.ToHashSet());
        var places = vertices.Points is { } points ? Projection.ToUnitSquare(points) : null;
        writer.WriteLine("graph {");
        for (int v = 0; v < vertices.Count; v++)
        {
            string position = places is null ? "" : FormattableString.Invariant($", pos=\"{Inches * places[v].X:0.####},{Inches * places[v].Y:0.####}!\"");
            writer.WriteLine(FormattableString.Invariant($"  {v} [id={Quote(vertices.Id(v))}, label={Quote(vertices.Label(v) ?? vertices.Id(v))}{position}];"));
        }

        foreach (var (u, v) in network.Edges)
        {
            cancellation.ThrowIfCancellationRequested();
            writer.WriteLine(FormattableString.Invariant($"  {u} -- {v}{(added.Contains((u, v)) ? " [style=dashed]" : "")};"));
        }

        writer.WriteLine("}");
    }

    // Graphviz expands backslash codes and HTML entities even in a quoted string.
    private static string Quote(string text) =>
        $"\"{string.Concat(text.Select(c => c switch { '"' or '\\' => $"\\{c}", '&' => "&amp;", _ => char.IsControl(c) ? " " : $"{c}" }))}\"";
}
