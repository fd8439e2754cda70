namespace SpannerVerify.Formats.Writers;

/// <summary>
/// Writes Graphviz's DOT. Vertices are numbered and carry their text as labels, and positions are pinned for
/// <c>neato</c>.
/// </summary>
internal static class DotWriter
{
    // The longer side of the drawing, in the inches that neato reads.
    private const double Inches = 10;

    public static void Write(Network network, TextWriter writer, CancellationToken cancellation)
    {
        var vertices = network.Vertices;
        var places = vertices.Points is { } points ? Projection.ToUnitSquare(points) : null;
        writer.WriteLine("graph {");
        for (int v = 0; v < vertices.Count; v++)
        {
            string id = Quote(vertices.Id(v));
            string label = Quote(vertices.Label(v) ?? vertices.Id(v));
            string position = places is null ? "" : Position(places[v]);
            writer.WriteLine(FormattableString.Invariant($"  {v} [id={id}, label={label}{position}];"));
        }

        foreach (var link in WrittenLink.All(network))
        {
            cancellation.ThrowIfCancellationRequested();
            var (u, v, _) = link.Link;
            string style = (link.IsAdded ? " [style=dashed]" : "") + (link.IsOneWay ? " [dir=forward]" : "");
            writer.WriteLine(FormattableString.Invariant($"  {u} -- {v}{style};"));
        }

        writer.WriteLine("}");
    }

    private static string Position((double X, double Y) place) =>
        FormattableString.Invariant($", pos=\"{Inches * place.X:0.####},{Inches * place.Y:0.####}!\"");

    private static string Quote(string text) => $"\"{string.Concat(text.Select(Escape))}\"";

    // Graphviz expands backslash codes and HTML entities even in a quoted string.
    private static string Escape(char c) => c switch
    {
        '"' or '\\' => $"\\{c}",
        '&' => "&amp;",
        _ => char.IsControl(c) ? " " : $"{c}",
    };
}
