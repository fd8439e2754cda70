using System.Xml.Linq;

namespace SpannerVerify.Cli.Reports;

/// <summary>Puts the picture of a network together. A map also gets its scale, and buttons for the zoom.</summary>
internal static class NetworkFigure
{
    private static readonly (string Action, string Text)[] Buttons =
        [("in", "Zoom in"), ("out", "Zoom out"), ("outage", "Zoom to the outage"), ("whole", "Whole map")];

    public static XElement Of(Drawing drawing, IEnumerable<XElement> layers, Action<Legend> explain)
    {
        var map = drawing as MapDrawing;
        var legend = new Legend(drawing.Height + 4);
        explain(legend);
        (string, object)[] zoomable = map is null ? [] : [("class", "map"), ("data-height", drawing.Height)];

        // What a zoom pushes out of the map slides under this.
        (string, object)[] cover = [("y", drawing.Height), ("width", "100%"), ("height", "100%"), ("fill", "#f8f9fa")];
        var picture = Svg.Root(legend.Bottom + 4, "The network",
            Svg.Node("g", zoomable, drawing.Background(), layers, map?.SpareNames),
            map?.Scale,
            Svg.Node("rect", cover),
            legend.Element);

        // Most scenes have no use for most kinds of mark.
        picture.Descendants().Where(part => part.Attribute("d")?.Value == "").Remove();
        picture.Descendants().Where(part => part is { Name.LocalName: "g", HasElements: false }).Remove();
        return Page.Figure("network", picture, drawing.Caption, map is null ? null : Controls());
    }

    private static XElement Controls() => Page.Control("span",
        Buttons.Select(button => Page.Tag("button", new XAttribute("data-zoom", button.Action), button.Text)),
        "Or use the wheel, drag, or press +, −, 0 and the arrows. ");
}
