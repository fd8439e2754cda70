using System.Xml.Linq;
using SpannerVerify.Cli.Output;

namespace SpannerVerify.Cli.Reports;

/// <summary>What a vertex or a link is in a picture. Each has its own shape as well as its own colour.</summary>
internal enum Mark
{
    Sound,
    Failed,
    Harmed,
    Source,
    Target,

    /// <summary>Every link between two vertices is cut.</summary>
    Cut,

    /// <summary>Some parallel links are cut, and some are left.</summary>
    Thinned,
}

/// <summary>
/// The shapes of marks. Each is an absolute move to its place and then relative steps. A zoom changes only absolute
/// coordinates, so marks keep their size.
/// </summary>
internal static class Marks
{
    /// <summary>Of more marks of one kind than this, those that would hide each other are drawn once.</summary>
    public const int Crowd = 2000;

    public static XElement Of(Mark mark, IEnumerable<(double X, double Y)> places, double radius)
    {
        var shown = places.ToList();
        double r = mark == Mark.Sound ? radius : radius * 1.6;
        if (shown.Count > Crowd)
            shown = [.. shown.DistinctBy(p => ((int)(p.X / (2.5 * r)), (int)(p.Y / (2.5 * r))))];
        var drawn = mark switch
        {
            Mark.Sound => Dots(shown, "#5b6572", radius),
            Mark.Harmed => Shapes(Triangle(r), Svg.Amber, Svg.Ink, radius / 5),
            Mark.Source => Shapes(Square(r + 2), "none", Svg.Blue, 2),
            Mark.Target => Shapes(Circle(r + 3.5), "none", Svg.Green, 2),
            Mark.Cut => Shapes(Diamond(r + 1), Svg.Red, Svg.Ink, radius / 3),
            Mark.Thinned => Shapes(Diamond(r + 1), "#fff", Svg.Red, radius / 2),

            // A dark disc, because a bare cross is lost among triangles.
            _ => Svg.Node("g", [],
                Dots(shown, "#fff", 1.5 * r),
                Dots(shown, Svg.Ink, 1.25 * r),
                Shapes(Cross(0.55 * r), "none", "#fff", radius / 2)),
        };
        drawn.ReplaceAttributes(new XAttribute("class", Prose.Word(mark)), drawn.Attributes().ToList());
        return drawn;

        XElement Shapes(string shape, string fill, string stroke, double width) =>
            Svg.Node("path", [("d", Path(shown, shape)), ("fill", fill), ("stroke", stroke), ("stroke-width", width)]);
    }

    /// <summary>A line of no length with round caps is the shortest way to write a dot.</summary>
    public static XElement Dots(IEnumerable<(double X, double Y)> places, string colour, double radius) => Svg.Node(
        "path",
        [("d", Path(places, "h0")), ("stroke", colour), ("stroke-width", 2 * radius), ("stroke-linecap", "round")]);

    private static string Path(IEnumerable<(double X, double Y)> places, string shape) =>
        string.Concat(places.Select(place => $"M{Svg.Point(place)}{shape}"));

    public static string Circle(double r) =>
        $"m{-r:0.#} 0a{r:0.#} {r:0.#} 0 1 0 {2 * r:0.#} 0a{r:0.#} {r:0.#} 0 1 0 {-2 * r:0.#} 0";

    private static string Cross(double r) =>
        $"m{-r:0.#} {-r:0.#}l{2 * r:0.#} {2 * r:0.#}m0 {-2 * r:0.#}l{-2 * r:0.#} {2 * r:0.#}";

    private static string Triangle(double r) => $"m0 {-1.3 * r:0.#}l{1.2 * r:0.#} {2.1 * r:0.#}h{-2.4 * r:0.#}z";

    private static string Square(double r) => $"m{-r:0.#} {-r:0.#}h{2 * r:0.#}v{2 * r:0.#}h{-2 * r:0.#}z";

    private static string Diamond(double r) => $"m0 {-r:0.#}l{r:0.#} {r:0.#} {-r:0.#} {r:0.#} {-r:0.#} {-r:0.#}z";
}
