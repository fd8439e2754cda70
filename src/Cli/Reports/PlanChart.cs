using System.Xml.Linq;
using SpannerVerify.Cli.Output;
using SpannerVerify.Designer;
using SpannerVerify.Formats.Files;

namespace SpannerVerify.Cli.Reports;

/// <summary>The worst losses against the links built, which shows where more links stop paying.</summary>
internal static class PlanChart
{
    private const int MostMarked = 120;

    // The most failures come first. Dashes tell the lines apart without colour.
    private static readonly (string Colour, string Dashes)[] Styles =
        [(Svg.Ink, "none"), (Svg.Blue, "7 4"), (Svg.Red, "2 3"), (Svg.Green, "10 3 2 3"), (Svg.Purple, "4 4")];

    /// <summary>Null unless there is a plan that builds something.</summary>
    public static XElement? Of(Design design)
    {
        var plan = design.Plan;
        if (plan.Count < 2)
            return null;
        var measure = design.Problem.Settings.Measure;
        var lines = Enumerable.Reverse(PlanOutput.Sizes(design, Styles.Length))
            .Where(k => k > 0 || plan[0].Losses is not [{ Amount: 0 }, _, ..])
            .Zip(Styles, (k, style) => (Failures: k, style.Colour, style.Dashes))
            .ToList();
        var points = plan.SelectMany(step => step.Losses).ToList();
        double highest = points.Select(point => (double)point.Amount).DefaultIfEmpty().Max();
        double tall = highest == 0 ? 1 : 1.05 * highest;
        int wide = plan.Count - 1;
        var legend = new Legend(top: 2);
        foreach (var (failures, colour, dashes) in lines)
            legend.Add(colour, dashes, Prose.Count(failures, "failure"));
        if (points.Exists(point => !point.IsExact))
            legend.Add("at least this", middle => Svg.Circle(middle, 4, "#fff", Svg.Ink), width: 16);
        var chart = Svg.Root(Charts.Height, "The worst loss against the links built",
            Charts.Axes(wide, tall, "links built", isWhole: measure != Measure.Demand),
            Charts.Upright(Charts.Counted(measure)),
            legend.Element,
            lines.Select(line => Line(line.Failures, line.Colour, line.Dashes)));
        return Page.Figure("plan", chart, "The worst loss after each step. Point at a step to see its link.");

        IEnumerable<XElement> Line(int failures, string colour, string dashes)
        {
            int[] steps = [.. Enumerable.Range(0, plan.Count).Where(step => failures < plan[step].Losses.Count)];
            var pieces = steps.Zip(steps.Skip(1)).ToLookup(
                piece => IsExact(piece.First) && IsExact(piece.Second),
                piece => Svg.Segment(Spot(piece.First), Spot(piece.Second)));

            // A fall to a lower bound may be no fall at all, so it is drawn faintly.
            var unsure = Svg.Lines(pieces[false], colour, 1, dashes).With("opacity", 0.35);
            var marked = steps.Where(step => step % (1 + (wide / MostMarked)) == 0);
            return [Svg.Lines(pieces[true], colour, 2, dashes), unsure, .. marked.Select(Marker)];

            bool IsExact(int step) => plan[step].Losses[failures].IsExact;

            (double X, double Y) Spot(int step) =>
                Charts.Place((double)step / wide, (double)plan[step].Losses[failures].Amount / tall);

            XElement Marker(int step)
            {
                var loss = plan[step].Losses[failures];
                string link = PlanOutput.Link(design.Problem, plan[step]);
                return Svg.Node("g", [],
                    Svg.Node("title", [], XmlText.Legal($"Step {step}, {link}: {PlanOutput.Loss(loss)}")),
                    Svg.Circle(Spot(step), 10, "transparent", "none"),
                    Svg.Circle(Spot(step), 3.5, loss.IsExact ? colour : "#fff", colour));
            }
        }
    }
}
