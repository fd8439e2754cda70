using System.Diagnostics;
using System.Xml.Linq;
using SpannerVerify.Adversary;
using SpannerVerify.Checker;
using SpannerVerify.Cli.Output;
using SpannerVerify.Constructions;

namespace SpannerVerify.Cli.Reports;

/// <summary>
/// The page for a result on a network: its text, the curve if there is one, and a picture for each failure set.
/// </summary>
/// <param name="Problem">The network.</param>
/// <param name="Lines">The result as the command prints it.</param>
internal sealed record NetworkReport(Problem Problem, IReadOnlyList<string> Lines)
{
    private const int MostScenes = 130;
    private const int MostSceneChars = 2_000_000;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    /// <summary>The set to show first. It replaces the curve's set of the same size.</summary>
    public LossResult? Main { get; init; }

    public LossCurve? Curve { get; init; }

    public LossCurve? Before { get; init; }

    public Rational? Theta { get; init; }

    /// <summary>
    /// A verification has no curve of its own, so one is searched for a few seconds, to a little beyond where it got.
    /// </summary>
    public NetworkReport WithCurveOf(Verification result, CancellationToken stop)
    {
        int reached = Math.Max(result.Coverage.ProvedUpTo, result.Counterexample?.Failed.Count ?? 0);
        var options = new CheckOptions
        {
            MaxFailures = Math.Min(result.Coverage.MaxFailures, reached + 3),
            TimeLimit = Patience,
            Adversary = Attacks.Heuristics,
        };
        var curve = Curve ?? Problem.Curve(options, stop);
        return this with { Main = result.Counterexample, Theta = result.Theta, Curve = curve };
    }

    public void Write(string path, string title, CancellationToken stop)
    {
        var drawing = Drawing.Of(Problem);
        var added = Problem.Network.Added;
        var scenes = Scenes(drawing, stop);
        int first = scenes[0].Loss.Failed.Count;
        scenes.Sort((a, b) => a.Loss.Failed.Count.CompareTo(b.Loss.Failed.Count));
        var picture = Svg.Root(drawing.Height + 24, "The network",
            drawing.Background(added),
            scenes.Select(scene => Svg.Node("g", [], Visibility(scene.Loss), scene.Layer)),
            Legend(drawing.Height + 6, hasAddedLinks: added.Count > 0));
        var chart = Chart([.. scenes.Select(scene => scene.Loss.Failed.Count)], first);
        Page.Write(path, title,
        [
            Page.Tag("p", Lines.FirstOrDefault(IsSentence)),
            .. chart,
            Page.Figure("network", picture, drawing.Caption),
            .. scenes.Select(scene => Explanation(scene.Loss)),
            Page.Tag("h2", "The whole result"),
            Page.Listing(Lines),
        ]);

        XAttribute[] Visibility(LossResult loss) =>
            [new("data-scene", loss.Failed.Count), new("style", loss.Failed.Count == first ? "" : "display:none")];

        XElement Explanation(LossResult loss) =>
            Page.Tag("div", Visibility(loss), Prose.Explain(Problem, loss).Select(line => Page.Tag("p", line)));
    }

    /// <summary>Whether a line of the result is not blank, a table's header or an indented row.</summary>
    private static bool IsSentence(string line) =>
        !line.StartsWith("failures ", StringComparison.Ordinal) && line is [not ' ', ..];

    private static XElement Legend(double y, bool hasAddedLinks)
    {
        (Mark, string)[] marks = [(Mark.Sound, "sound"), (Mark.Failed, "failed"), (Mark.Harmed, "harmed")];
        (string, string, string)[] paths = [(Svg.Blue, "7 4", "path before"), (Svg.Purple, "none", "path after")];
        return Svg.Legend(y, marks, hasAddedLinks ? [.. paths, (Svg.Green, "2 3", "added link")] : paths);
    }

    /// <summary>The curve and a menu of the scenes, or nothing where there is no curve.</summary>
    /// <param name="sizes">The number of failures in each scene.</param>
    /// <param name="first">That of the scene which is shown when the page opens.</param>
    private XElement[] Chart(List<int> sizes, int first)
    {
        if (Curve is not { Points.Count: > 0 })
            return [];
        string caption = "Click a point to see its failures.";
        if (Curve.Points.ElementAtOrDefault(first)?.Loss > Main?.Loss)
            caption += $" At {first} the picture shows the verdict's set, which is not a worst one.";
        var menu = Page.Tag("select", new XAttribute("id", "failures"), sizes.Select(Choice));
        return
        [
            Page.Figure("curve", Charts.Curve(Curve, Before, Theta, sizes), caption),
            Page.Tag("p", Page.Tag("label", "Failures: ", menu)),
        ];

        XElement Choice(int size)
        {
            var selected = size == first ? new XAttribute("selected", "") : null;
            return Page.Tag("option", new XAttribute("value", size), selected, $"{size}");
        }
    }

    /// <summary>
    /// The most telling first, and as many of the rest, evenly spread, as the size and a few seconds allow.
    /// </summary>
    private List<(LossResult Loss, XElement[] Layer)> Scenes(Drawing drawing, CancellationToken stop)
    {
        var points = Curve?.Points ?? [];
        var worst = points.MaxBy(point => new Rational(point.Loss, Math.Max(1, point.Failures)));
        var quick = new CheckOptions { TimeLimit = Patience };
        var main = Main ?? Problem.Loss(worst?.Failed ?? [], quick, CancellationToken.None);
        int spacing = 1 + (points.Count / MostScenes);
        var others = points.Where(point => point.Failures != main.Failed.Count && point.Failures % spacing == 0);
        List<(LossResult, XElement[])> scenes = [];
        var clock = Stopwatch.StartNew();
        long size = 0;
        Add(main);
        foreach (var point in others)
        {
            if (size >= MostSceneChars || clock.Elapsed >= Patience || stop.IsCancellationRequested)
                break;
            Add(Problem.Loss(point.Failed, quick, stop));
        }

        return scenes;

        void Add(LossResult loss)
        {
            XElement[] layer = [.. drawing.Layer(Scene.Of(Problem, loss), Problem.Network.Added)];
            size += layer.Sum(part => part.ToString().Length);
            size += Prose.Explain(Problem, loss).Sum(line => 6L * Math.Min(line.Length, 1000));
            scenes.Add((loss, layer));
        }
    }
}
