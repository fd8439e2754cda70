using System.Xml.Linq;
using SpannerVerify.Cli.Output;

namespace SpannerVerify.Cli.Reports;

/// <summary>The loss curve, and the staircase of a shadow.</summary>
internal static class Charts
{
    public const double Height = 300;
    private const double Left = 96;
    private const double Right = Svg.Width - 32;
    private const double Top = 44;
    private const double Bottom = Height - 48;
    private const int MostSteps = 20_000;

    // Above every loss, and far below an overflow.
    private const double MostAmount = 1e30;

    // Upper bounds may stretch the axis by this factor. More would flatten the curve.
    private const int MostHeadroom = 3;

    public static string Counted(Measure measure) => measure switch
    {
        Measure.Harmed => "harmed vertices",
        Measure.Pairs => "lost pairs",
        Measure.Demand => "lost demand",
    };

    /// <summary>A point whose number of failures has a scene can be clicked.</summary>
    public static XElement Curve(
        LossCurve curve,
        LossCurve? before,
        Rational? theta,
        ICollection<int> scenes,
        Measure measure = Measure.Harmed,
        Rational? maxLoss = null)
    {
        int wide = Math.Max(1, curve.Points.Count - 1);
        double allowed = Math.Min(maxLoss?.ToDouble() ?? 0, MostAmount);
        var allPoints = curve.Points.Concat(before?.Points ?? []);
        double highest = Above(allPoints.Select(point => (double)point.Amount).Append(allowed).Max());
        decimal ceiling = curve.Points.Select(point => point.AmountAtMost).DefaultIfEmpty().Max();
        double tall = Math.Clamp(ceiling == 0 ? 0 : Above((double)ceiling), highest, MostHeadroom * highest);
        bool hasBand = curve.Points.Any(point => point.Amount < point.AmountAtMost);
        string bandName = (double)ceiling > tall ? $"proved bounds (cut off; they reach {ceiling})" : "proved bounds";
        double slope = Math.Min(theta?.ToDouble() ?? 0, MostAmount);
        double reach = Math.Min(wide, tall / slope);
        (bool Shows, string Colour, string Dashes, string Name)[] lines =
        [
            (true, Svg.Ink, "none", "worst loss (hollow: at least this)"),
            (hasBand, Svg.Pale, "none", bandName),
            (theta is not null, Svg.Blue, "7 4", $"θk, θ = {theta}"),
            (maxLoss is not null, Svg.Blue, "7 4", $"allowed: {maxLoss}"),
            (before is not null, Svg.Faint, "none", "before"),
        ];
        var legend = new Legend(top: 2);
        foreach (var (_, colour, dashes, name) in lines.Where(line => line.Shows))
            legend.Add(colour, dashes, name);
        var marked = curve.Points.Where(point => scenes.Contains(point.Failures) || curve.Points.Count <= 500);
        return Svg.Root(Height, "The worst loss against the number of failures",
            hasBand ? Band() : null,
            Axes(wide, tall, "failures, k", isWhole: measure != Measure.Demand),
            Upright(Counted(measure)),
            legend.Element,
            maxLoss is null ? null : Svg.Lines([Svg.Segment(At(0, allowed), At(wide, allowed))], Svg.Blue, 2, "7 4"),
            theta is null ? null : Svg.Lines([Svg.Segment(At(0, 0), At(reach, slope * reach))], Svg.Blue, 2, "7 4"),
            before is null ? null : Svg.Lines(Steps(before), Svg.Faint, 3),
            Svg.Lines(Steps(curve), Svg.Ink, 1.5),
            marked.Select(Marker));

        (double X, double Y) At(double failures, double loss) => Place(failures / wide, loss / tall);

        (double X, double Y) Spot(CurvePoint point) => At(point.Failures, (double)point.Amount);

        // A little room above a loss, which may be a demand far below 1.
        double Above(double loss) => loss == 0 ? 1 : Math.Max(1.05 * loss, measure == Measure.Demand ? 0 : loss + 1);

        // It opens at the last exact point, where the two bounds meet.
        XElement Band()
        {
            var open = curve.Points.Skip(curve.Coverage.ProvedUpTo).Take(MostSteps);
            var upper = open.Select(point => At(point.Failures, Math.Min((double)point.AmountAtMost, tall)));
            var lower = open.Select(Spot);
            return Svg.Area("band", upper.Concat(lower.Reverse()), Svg.Pale);
        }

        IEnumerable<string> Steps(LossCurve of) => of.Points
            .Zip(of.Points.Skip(1), (a, b) => Svg.Segment(Spot(a), Spot(b)))
            .Take(MostSteps);

        XElement Marker(CurvePoint point) => Svg.Node(
            "g",
            scenes.Contains(point.Failures) ? [("data-choose", point.Failures)] : [],
            Svg.Node("title", [], $"{Prose.Count(point.Failures, "failure")}: {Prose.Loss(point)}"),
            Svg.Circle(Spot(point), 12, "transparent", "none"),
            Svg.Circle(Spot(point), 4, point.IsExact ? Svg.Ink : "#fff", Svg.Ink));
    }

    /// <summary>
    /// The paper's figure: the count of failures along the line, and from each place in the shadow the ray of slope α
    /// that meets it.
    /// </summary>
    public static XElement Staircase(ShadowCase shown)
    {
        int[] failed = ShadowCase.Places(shown.Failed);
        int[] harmed = [.. ShadowCase.Places(shown.Shadow()).Except(failed)];
        int[] all = [.. Enumerable.Range(0, shown.N)];
        int tall = failed.Length + 1;
        double alpha = (double)shown.Above / shown.Below;
        var rays = harmed.SelectMany(place => RayToTheRight(place).Concat(RayToTheLeft(place)));
        var legend = new Legend(top: 2)
            .Add(Mark.Sound, "sound")
            .Add(Mark.Failed, "failed")
            .Add(Mark.Harmed, "in the shadow")
            .Add(Svg.Blue, "7 4", $"rays of slope α = {new Rational(shown.Above, shown.Below)}");
        return Svg.Root(Height, "The staircase of a shadow",
            Axes(shown.N, tall, "places, and the failures up to each", offset: 0.5),
            legend.Element,
            Svg.Lines(all.Select(i => Svg.Segment(At(i, Count(i)), At(i + 1, Count(i + 1)))), Svg.Ink, 2),
            Svg.Lines(rays, Svg.Blue, 1.5, "7 4"),
            Marks.Of(Mark.Sound, all.Except(failed).Select(Middle), 4),
            Marks.Of(Mark.Harmed, harmed.Select(Middle), 4),
            Marks.Of(Mark.Failed, failed.Select(Middle), 4));

        int Count(int before) => failed.Count(place => place < before);

        // Whether a share of at least α has failed, of the places from 'from' up to but not including 'to'.
        bool IsDense(int from, int to) => (Count(to) - Count(from)) * shown.Below >= shown.Above * (to - from);

        // Each ray spans the shortest dense interval on its side of the place, if there is one.
        IEnumerable<string> RayToTheRight(int place) => Enumerable.Range(0, shown.N + 1)
            .Where(end => end > place && IsDense(place, end))
            .Take(1)
            .Select(end => Ray(place, Count(place), end));

        IEnumerable<string> RayToTheLeft(int place) => Enumerable.Range(0, place + 1)
            .Where(end => IsDense(end, place + 1))
            .TakeLast(1)
            .Select(end => Ray(place + 1, Count(place), end));

        string Ray(int start, int count, int end) =>
            Svg.Segment(At(start, count), At(end, count + (alpha * (end - start))));

        (double X, double Y) At(double place, double count) => Place(place / shown.N, count / tall);

        (double X, double Y) Middle(int place) => At(place + 0.5, (Count(place) + Count(place + 1)) / 2.0);
    }

    /// <summary>The title of the upright axis.</summary>
    public static XElement Upright(string title) =>
        Svg.Text(-(Top + Bottom) / 2, 20, title, "middle").With("transform", "rotate(-90)");

    public static (double X, double Y) Place(double across, double up) =>
        (Left + ((Right - Left) * across), Bottom - ((Bottom - Top) * up));

    public static IEnumerable<XElement> Axes(
        int wide, double tall, string title, double offset = 0, bool isWhole = true)
    {
        var rows = Ticks(tall, 6, isWhole);
        var columns = Ticks(wide, 16, isWhole: true).Where(x => x + offset <= wide);
        var gridLines = rows.Select(y => Svg.Segment(Place(0, y / tall), Place(1, y / tall)));
        return
        [
            Svg.Lines(gridLines, "#e3e6ea", 1),
            .. rows.Select(y => Svg.Text(Left - 12, Place(0, y / tall).Y + 4, RoundNumbers.Text(y), "end")),
            .. columns.Select(x => Svg.Text(Place((x + offset) / wide, 0).X, Bottom + 22, $"{x}", "middle")),
            Svg.Text(Svg.Width / 2, Height - 8, title, "middle"),
        ];
    }

    private static IEnumerable<double> Ticks(double most, int count, bool isWhole)
    {
        double step = Math.Max(RoundNumbers.AtLeast(most / count), isWhole ? 1 : 0);
        return Enumerable.Range(0, (int)(most / step) + 1).Select(i => i * step);
    }
}
