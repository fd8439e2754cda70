using System.Xml.Linq;
using SpannerVerify.Checker;
using SpannerVerify.Cli.Output;
using SpannerVerify.Constructions;

namespace SpannerVerify.Cli.Reports;

/// <summary>The loss curve, and the staircase of a shadow.</summary>
internal static class Charts
{
    private const double Height = 300;
    private const double Left = 64;
    private const double Right = Svg.Width - 32;
    private const double Top = 44;
    private const double Bottom = Height - 48;
    private const int MostSteps = 20_000;

    // Upper bounds may stretch the axis by this factor. More would flatten the curve.
    private const int MostHeadroom = 3;

    /// <summary>A point whose number of failures has a scene can be clicked.</summary>
    public static XElement Curve(LossCurve curve, LossCurve? before, Rational? theta, ICollection<int> scenes)
    {
        int wide = Math.Max(1, curve.Points.Count - 1);
        var allPoints = curve.Points.Concat(before?.Points ?? []);
        int highest = Math.Max(1, allPoints.Select(point => point.Loss + 1).DefaultIfEmpty().Max());
        int ceiling = curve.Points.Select(point => point.LossAtMost + 1).DefaultIfEmpty().Max();
        int tall = Math.Clamp(ceiling, highest, MostHeadroom * highest);
        bool hasBand = curve.Points.Any(point => point.Loss < point.LossAtMost);
        string bandName = ceiling > tall ? $"proved bounds (cut off; they reach {ceiling - 1})" : "proved bounds";
        double slope = Math.Min(theta?.ToDouble() ?? 0, 1e9);
        double reach = Math.Min(wide, tall / slope);
        (string, string, string)[] legend =
        [
            (Svg.Ink, "none", "worst loss (hollow: at least this)"),
            .. Optional(hasBand, (Svg.Pale, "none", bandName)),
            .. Optional(theta is not null, (Svg.Blue, "7 4", $"θk, θ = {theta}")),
            .. Optional(before is not null, (Svg.Faint, "none", "before")),
        ];
        var marked = curve.Points.Where(point => scenes.Contains(point.Failures) || curve.Points.Count <= 500);
        return Svg.Root(Height, "The worst loss against the number of failures",
            hasBand ? Band() : null,
            Axes(wide, tall, "failures, k"),
            Svg.Legend(18, [], legend),
            theta is null ? null : Svg.Lines([Svg.Segment(At(0, 0), At(reach, slope * reach))], Svg.Blue, 2, "7 4"),
            before is null ? null : Svg.Lines(Steps(before), Svg.Faint, 3),
            Svg.Lines(Steps(curve), Svg.Ink, 1.5),
            marked.Select(Marker));

        (double X, double Y) At(double failures, double loss) => Place(failures / wide, loss / tall);

        // It opens at the last exact point, where the two bounds meet.
        XElement Band()
        {
            var open = curve.Points.Skip(curve.Coverage.ProvedUpTo).Take(MostSteps);
            var upper = open.Select(point => At(point.Failures, Math.Min(point.LossAtMost, tall)));
            var lower = open.Select(point => At(point.Failures, point.Loss));
            return Svg.Area("band", upper.Concat(lower.Reverse()), Svg.Pale);
        }

        IEnumerable<string> Steps(LossCurve of) => of.Points
            .Zip(of.Points.Skip(1), (a, b) => Svg.Segment(At(a.Failures, a.Loss), At(b.Failures, b.Loss)))
            .Take(MostSteps);

        XElement Marker(CurvePoint point) => Svg.Node(
            "g",
            scenes.Contains(point.Failures) ? [("data-choose", point.Failures)] : [],
            Svg.Node("title", [], $"{Prose.Count(point.Failures, "failure")}: {Prose.Loss(point)}"),
            Dot(point, 12, "transparent", "none"),
            Dot(point, 4, point.IsExact ? Svg.Ink : "#fff", Svg.Ink));

        XElement Dot(CurvePoint point, double radius, string fill, string stroke)
        {
            var (x, y) = At(point.Failures, point.Loss);
            return Svg.Node("circle", [("cx", x), ("cy", y), ("r", radius), ("fill", fill), ("stroke", stroke)]);
        }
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
        return Svg.Root(Height, "The staircase of a shadow",
            Axes(shown.N, tall, "places, and the failures up to each", offset: 0.5),
            Svg.Legend(18, [(Mark.Sound, "sound"), (Mark.Failed, "failed"), (Mark.Harmed, "in the shadow")],
                (Svg.Blue, "7 4", $"rays of slope α = {new Rational(shown.Above, shown.Below)}")),
            Svg.Lines(all.Select(i => Svg.Segment(At(i, Count(i)), At(i + 1, Count(i + 1)))), Svg.Ink, 2),
            Svg.Lines(rays, Svg.Blue, 1.5, "7 4"),
            Svg.Marks(Mark.Sound, all.Except(failed).Select(Middle), 4),
            Svg.Marks(Mark.Harmed, harmed.Select(Middle), 4),
            Svg.Marks(Mark.Failed, failed.Select(Middle), 4));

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

    private static T[] Optional<T>(bool present, T item) => present ? [item] : [];

    private static (double X, double Y) Place(double across, double up) =>
        (Left + ((Right - Left) * across), Bottom - ((Bottom - Top) * up));

    private static IEnumerable<XElement> Axes(int wide, int tall, string title, double offset = 0)
    {
        var rows = Ticks(tall, 6);
        var columns = Ticks(wide, 16).Where(x => x + offset <= wide);
        var gridLines = rows.Select(y => Svg.Segment(Place(0, (double)y / tall), Place(1, (double)y / tall)));
        return
        [
            Svg.Lines(gridLines, "#e3e6ea", 1),
            .. rows.Select(y => Svg.Text(Left - 12, Place(0, (double)y / tall).Y + 4, $"{y}", "end")),
            .. columns.Select(x => Svg.Text(Place((x + offset) / wide, 0).X, Bottom + 22, $"{x}", "middle")),
            Svg.Text(Svg.Width / 2, Height - 8, title, "middle"),
        ];
    }

    private static IEnumerable<int> Ticks(int most, int count)
    {
        // 1, 2, 5, 10, 20, 50 and so on.
        var roundSteps = Enumerable.Range(0, 30).Select(i => Math.Pow(10, i / 3) * (i % 3 == 2 ? 5 : (i % 3) + 1));
        int step = (int)roundSteps.First(size => most / size <= count);
        return Enumerable.Range(0, (most / step) + 1).Select(i => i * step);
    }
}
