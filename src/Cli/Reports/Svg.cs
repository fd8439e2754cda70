using System.Xml.Linq;
using SpannerVerify.Formats.Files;

namespace SpannerVerify.Cli.Reports;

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

    public static XElement Text(double x, double y, string text, string anchor = "start")
    {
        (string, object)[] attributes =
        [
            ("x", x),
            ("y", y),
            ("text-anchor", anchor),
            ("fill", Ink),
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

    public static XElement Circle((double X, double Y) at, double radius, string fill, string stroke) =>
        Node("circle", [("cx", at.X), ("cy", at.Y), ("r", radius), ("fill", fill), ("stroke", stroke)]);

    public static XElement Area(string name, IEnumerable<(double X, double Y)> corners, string colour)
    {
        string points = string.Join(' ', corners.Select(corner => $"{corner.X:0.#},{corner.Y:0.#}"));
        return Node("polygon", [("class", name), ("points", points), ("fill", colour)]);
    }

    /// <summary>To a hundredth, which a zoom still needs.</summary>
    public static string Point((double X, double Y) place) => $"{place.X:0.##} {place.Y:0.##}";

    public static string Segment((double X, double Y) from, (double X, double Y) to) => Line([from, to]);

    public static string Line(IEnumerable<(double X, double Y)> places) => $"M{string.Join('L', places.Select(Point))}";

    public static XElement With(this XElement element, string name, object value)
    {
        element.SetAttributeValue(name, AttributeText(value));
        return element;
    }

    private static string AttributeText(object value) =>
        value is double number ? $"{number:0.##}" : XmlText.Legal($"{value}");
}
