using System.Xml.Linq;
using SpannerVerify.Cli.Output;
using SpannerVerify.Formats.Files;

namespace SpannerVerify.Cli.Reports;

/// <summary>What a vertex is in a picture. Each has its own shape as well as its own colour.</summary>
internal enum Mark
{
    Sound,
    Failed,
    Harmed,
}

/// <summary>
/// Small pieces of SVG. All styling is in attributes, so a figure looks the same once it is saved on its own.
/// </summary>
internal static class Svg
{
    public const double Width = 960;

    // From Okabe and Ito's palette, which stays distinct with colour blindness.
    public const string Ink = "#1b1f24";
    public const string Faint = "#b4bcc6";
    public const string Pale = "#cfe6f5";
    public const string Red = "#d55e00";
    public const string Amber = "#e69f00";
    public const string Blue = "#0072b2";
    public const string Green = "#009e73";
    public const string Purple = "#cc79a7";

    private static readonly XNamespace Space = "http://www.w3.org/2000/svg";

    public static XElement Root(double height, string description, params object?[] content)
    {
        (string, object)[] attributes =
        [
            ("viewBox", $"0 0 {Width} {height:0}"),
            ("role", "img"),
            ("aria-label", description),
            ("font-family", "sans-serif"),
            ("font-size", "13"),
        ];
        return Node("svg", attributes, content);
    }

    public static XElement Node(string name, (string Name, object Value)[] attributes, params object?[] content) =>
        new(Space + name, attributes.Select(pair => new XAttribute(pair.Name, AttributeText(pair.Value))), content);

    public static XElement Text(double x, double y, string text, string anchor = "start", string colour = Ink)
    {
        (string, object)[] attributes =
        [
            ("x", x),
            ("y", y),
            ("text-anchor", anchor),
            ("fill", colour),
            ("stroke", "#fff"),
            ("stroke-width", 3),
            ("paint-order", "stroke"),
        ];
        return Node("text", attributes, XmlText.Legal(text));
    }

    public static XElement Lines(IEnumerable<string> pieces, string colour, double width, string dashes = "none")
    {
        (string, object)[] attributes =
        [
            ("d", string.Concat(pieces)),
            ("fill", "none"),
            ("stroke", colour),
            ("stroke-width", width),
            ("stroke-dasharray", dashes),
            ("stroke-linejoin", "round"),
        ];
        return Node("path", attributes);
    }

    public static XElement Area(string name, IEnumerable<(double X, double Y)> corners, string colour)
    {
        string points = string.Join(' ', corners.Select(corner => $"{corner.X:0.#},{corner.Y:0.#}"));
        return Node("polygon", [("class", name), ("points", points), ("fill", colour)]);
    }

    public static string Segment((double X, double Y) from, (double X, double Y) to) =>
        $"M{from.X:0.#} {from.Y:0.#}L{to.X:0.#} {to.Y:0.#}";

    /// <summary>
    /// Circles for the sound, crosses for the failed, triangles for the harmed. Marks that would hide each other are
    /// drawn once.
    /// </summary>
    public static XElement Marks(Mark mark, IEnumerable<(double X, double Y)> places, double radius)
    {
        double r = mark == Mark.Sound ? radius : radius * 1.6;
        double cell = radius < 2 ? 2.5 * r : 0.5;
        string shape = mark switch
        {
            Mark.Sound => $"m{-r:0.#} 0a{r:0.#} {r:0.#} 0 1 0 {2 * r:0.#} 0a{r:0.#} {r:0.#} 0 1 0 {-2 * r:0.#} 0",
            Mark.Failed => $"m{-r:0.#} {-r:0.#}l{2 * r:0.#} {2 * r:0.#}m0 {-2 * r:0.#}l{-2 * r:0.#} {2 * r:0.#}",
            _ => $"m0 {-1.3 * r:0.#}l{1.2 * r:0.#} {2.1 * r:0.#}h{-2.4 * r:0.#}z",
        };
        var visible = places.DistinctBy(p => ((int)(p.X / cell), (int)(p.Y / cell)));
        string path = string.Concat(visible.Select(p => $"M{p.X:0.#} {p.Y:0.#}{shape}"));
        var (fill, stroke, width) = mark switch
        {
            Mark.Sound => ("#5b6572", "none", 0),
            Mark.Failed => ("none", Red, radius * 0.9),
            _ => (Amber, Ink, radius / 5),
        };
        return Node(
            "path",
            [("class", Prose.Word(mark)), ("d", path), ("fill", fill), ("stroke", stroke), ("stroke-width", width)]);
    }

    /// <summary>A row of marks and line styles with their names.</summary>
    public static XElement Legend(
        double y, (Mark Mark, string Name)[] marks, params (string Colour, string Dashes, string Name)[] lines)
    {
        var legend = Node("g", []);
        double x = 24;
        foreach (var (mark, name) in marks)
        {
            legend.Add(Marks(mark, [(x, y)], 4), Text(x + 14, y + 4, name));
            x += 40 + (7 * name.Length);
        }

        foreach (var (colour, dashes, name) in lines)
        {
            legend.Add(Lines([Segment((x, y), (x + 28, y))], colour, 3, dashes), Text(x + 34, y + 4, name));
            x += 60 + (7 * name.Length);
        }

        return legend;
    }

    private static string AttributeText(object value) =>
        value is double number ? $"{number:0.##}" : XmlText.Legal($"{value}");
}
