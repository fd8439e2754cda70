using System.Diagnostics;
using System.Xml.Linq;
using SpannerVerify.Checker;
using SpannerVerify.Constructions;

namespace SpannerVerify.Cli;

/// <summary>The page for a result on a network: its text, the curve if there is one, and a picture for each failure set.</summary>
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

    /// <summary>A verification has no curve of its own, so one is searched for a few seconds, to a little beyond where it got.</summary>
    public NetworkReport WithCurveOf(Verification result, CancellationToken stop)
    {
        int reach = Math.Min(result.Coverage.MaxFailures, Math.Max(result.Coverage.ProvedUpTo, result.Counterexample?.Failed.Count ?? 0) + 3);
        var options = new CheckOptions { MaxFailures = reach, TimeLimit = Patience, Adversary = Adversary.Attacks.Heuristics };
        return this with { Main = result.Counterexample, Theta = result.Theta, Curve = Curve ?? Problem.Curve(options, stop) };
    }

    public void Write(string path, string title, CancellationToken stop)
    {
        var (drawing, added) = (Drawing.Of(Problem), Problem.Network.Added);
        var scenes = Scenes(drawing, stop);
        int first = scenes[0].Loss.Failed.Count;
        scenes.Sort((a, b) => a.Loss.Failed.Count.CompareTo(b.Loss.Failed.Count));
        (string, string, string)[] lines = [(Svg.Blue, "7 4", "path before"), (Svg.Purple, "none", "path after"), (Svg.Green, "2 3", "added link")];
        var picture = Svg.Root(drawing.Height + 24, "The network",
            drawing.Background(added),
            scenes.Select(scene => Svg.Node("g", [], Shown(scene.Loss), scene.Layer)),
            Svg.Legend(drawing.Height + 6, [(Mark.Sound, "sound"), (Mark.Failed, "failed"), (Mark.Harmed, "harmed")], lines[..(added.Count > 0 ? 3 : 2)]));
        XElement[] chart = Curve is not { Points.Count: > 0 } ? [] :
        [
            Page.Figure("curve", Charts.Curve(Curve, Before, Theta, [.. scenes.Select(scene => scene.Loss.Failed.Count)]), "Click a point to see its failures."
                + (Curve.Points.ElementAtOrDefault(first)?.Loss > Main?.Loss
                    ? $" At {first} the picture shows the verdict's set, which is not a worst one."
                    : "")),
            Page.Tag("p", Page.Tag("label", "Failures: ", Page.Tag("select", new XAttribute("id", "failures"), scenes.Select(scene => Page.Tag(
                "option", new XAttribute("value", scene.Loss.Failed.Count), scene.Loss.Failed.Count == first
                    ? new XAttribute("selected", "")
                    : null, $"{scene.Loss.Failed.Count}"))))),
        ];
        Page.Write(path, title,
        [
            Page.Tag("p", Lines.FirstOrDefault(line => !line.StartsWith("failures ", StringComparison.Ordinal) && line is [not ' ', ..])),
            .. chart,
            Page.Figure("network", picture, drawing.Caption),
            .. scenes.Select(scene => Page.Tag("div", Shown(scene.Loss), Prose.Explain(Problem, scene.Loss).Select(line => Page.Tag("p", line)))),
            Page.Tag("h2", "The whole result"),
            Page.Listing(Lines),
        ]);

        XAttribute[] Shown(LossResult loss) => [new("data-scene", loss.Failed.Count), new("style", loss.Failed.Count == first ? "" : "display:none")];
    }

    /// <summary>The most telling first, and as many of the rest, evenly spread, as the size and a few seconds allow.</summary>
    private List<(LossResult Loss, XElement[] Layer)> Scenes(Drawing drawing, CancellationToken stop)
    {
        var points = Curve?.Points ?? [];
        var worst = points.MaxBy(point => new Rational(point.Loss, Math.Max(1, point.Failures)));
        var quick = new CheckOptions { TimeLimit = Patience };
        var main = Main ?? Problem.Loss(worst?.Failed ?? [], quick, CancellationToken.None);
        var others = points.Where(point => point.Failures != main.Failed.Count && point.Failures % (1 + (points.Count / MostScenes)) == 0);
        List<(LossResult, XElement[])> scenes = [];
        var (clock, size) = (Stopwatch.StartNew(), 0L);
        foreach (var loss in others.TakeWhile(_ => size < MostSceneChars && clock.Elapsed < Patience && !stop.IsCancellationRequested)
            .Select(point => Problem.Loss(point.Failed, quick, stop)).Prepend(main))
        {
            XElement[] layer = [.. drawing.Layer(Scene.Of(Problem, loss), Problem.Network.Added)];
            size += layer.Sum(part => part.ToString().Length) + Prose.Explain(Problem, loss).Sum(line => 6L * Math.Min(line.Length, 1000));
            scenes.Add((loss, layer));
        }

        return scenes;
    }
}
