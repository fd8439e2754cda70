using System.Diagnostics;
using System.Xml.Linq;
using SpannerVerify.Cli.Output;

namespace SpannerVerify.Cli.Reports;

/// <summary>The scenes of a page, each a layer and a text under a number. One shows at a time.</summary>
internal sealed class Gallery(Drawing drawing)
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private const int MostChars = 2_000_000;

    private readonly SortedDictionary<int, (XElement[] Layer, string[] Text)> parts = [];
    private int opening;

    public Drawing Drawing => drawing;

    public ShortNames Names { get; } = new(drawing.Problem);

    public List<Scene> Scenes { get; } = [];

    public ICollection<int> Keys => parts.Keys;

    /// <summary>Adds the first, where the page opens, and as many more as the size and a few seconds allow.</summary>
    public void Fill(IEnumerable<(int Key, LossResult Loss)> outages, CancellationToken stop)
    {
        var clock = Stopwatch.StartNew();
        long size = 0;
        foreach (var (key, loss) in outages)
        {
            opening = Scenes.Count == 0 ? key : opening;
            Scenes.Add(Scene.Of(drawing.Problem, loss));
            var layer = OutageLayer.Of(drawing, Scenes[^1]);
            string[] text = [.. Prose.Explain(drawing.Problem, loss).Select(Names.In)];
            parts[key] = (layer, text);
            size += layer.Sum(part => part.ToString().Length) + text.Sum(line => 6L * Math.Min(line.Length, 1000));
            if (size >= MostChars || clock.Elapsed >= Patience || stop.IsCancellationRequested)
                break;
        }
    }

    /// <summary>Adds a scene that is no one outage. The page then opens at it.</summary>
    public void AddOverview(int key, XElement[] layer, string text) => (opening, parts[key]) = (key, (layer, [text]));

    public XElement Menu(string label, Func<int, string> title)
    {
        var menu = Page.Tag("select", new XAttribute("id", "failures"), Keys.Select(Choice));
        return Page.Control("p", Page.Tag("label", label, menu));

        XElement Choice(int key)
        {
            var selected = key == opening ? new XAttribute("selected", "") : null;
            return Page.Tag("option", new XAttribute("value", key), selected, title(key));
        }
    }

    /// <summary>The picture, and the texts below it.</summary>
    /// <param name="explainOverview">Opens the legend.</param>
    public XElement[] Figure(Action<Legend>? explainOverview = null)
    {
        var layers = parts.Select(part => Svg.Node("g", [], Visibility(part.Key), part.Value.Layer));
        var texts = parts.Select(part =>
            Page.Tag("div", Visibility(part.Key), part.Value.Text.Select(line => Page.Tag("p", line))));
        return [NetworkFigure.Of(drawing, layers, Explain), .. texts];

        void Explain(Legend legend)
        {
            explainOverview?.Invoke(legend);
            OutageLayer.Explain(legend, drawing, Scenes);
        }
    }

    private XAttribute[] Visibility(int key) =>
        [new("data-scene", key), new("style", key == opening ? "" : "display:none")];
}
