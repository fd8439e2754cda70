using SpannerVerify.Formats.Files;

namespace SpannerVerify.Formats.Links;

/// <summary>
/// Makes a link's route out of its drawn line. The route runs from one vertex to the other, so the parts of the line
/// are put in order, and straight pieces close the gaps. Where those pieces are much of the route, it is a doubt.
/// </summary>
internal sealed class RouteFitter(Source source, PointSet points)
{
    private const double MostGuessedShare = 0.25;

    // A gap of up to this many kilometres lies within one site, so closing it is no guess.
    private const double HarmlessGap = 0.1;

    // Two lines are one where they stay within this share of their length of each other, or on the Earth within the
    // kilometres by which degrees with five decimals may be off.
    private const double SameLine = 1e-5;
    private const double SameTrench = 0.002;

    private static readonly Phrase Without =
        $"or measure with {OptionName.Lengths.Set("weights or hops")}, and without disks that cut links";

    private readonly Ground ground = new(points.IsGeographic);
    private (double Gap, int Line) widest;
    private (double Gap, int Line) widestDoubtful;

    private double Harmless => ground.IsEarth ? HarmlessGap : 0;

    /// <summary>The parts of a line in order from one vertex to the other.</summary>
    public Fit Fitted(int u, int v, double[][][] paths)
    {
        if (Fault(paths) is not null)
            return new Fit([], [0], FallsShort: false);
        double[] from = Position(points[u]), to = Position(points[v]);
        var (line, gaps) = Chain(paths, from, to);
        if (gaps.Sum() > 0 && Chain(paths, to, from) is var (backwards, backGaps) && backGaps.Sum() < gaps.Sum())
            (line, gaps) = ([.. Enumerable.Reverse(backwards)], backGaps);
        return new Fit(line, gaps, gaps.Max() > Harmless && gaps.Sum() > MostGuessedShare * paths.Sum(ground.Length));
    }

    /// <summary>The detail with the bends from one vertex to the other.</summary>
    public LinkDetail Between(int u, int v, LinkDraft link)
    {
        if (link.Paths is not { } paths)
            return LinkDetail.None;
        if (Fault(paths) is { } cause)
        {
            source.Doubt(
                Aspect.Routes,
                link.Line,
                $"this link's line is not in the vertices' coordinates: {cause}; "
                + $"try {OptionName.Coordinates.Set("plane")}, {Without}");
            return LinkDetail.None;
        }

        double[] from = Position(points[u]), to = Position(points[v]);
        var (line, gaps, isShort) = Fitted(u, v, paths);
        bool isAccepted = gaps.Max() <= source.Options.Snap;
        bool fallsShort = isShort && !isAccepted;
        if (!isAccepted && gaps.Max() > Math.Max(Harmless, widest.Gap))
            widest = (gaps.Max(), link.Line);
        if (fallsShort && gaps.Max() > widestDoubtful.Gap)
            widestDoubtful = (gaps.Max(), link.Line);

        int first = !fallsShort && IsAt(line[0], from) ? 1 : 0;
        int last = !fallsShort && IsAt(line[^1], to) ? 1 : 0;
        return line[first..^last] is [_, ..] bends
            ? new LinkDetail { Bends = points.Like(bends.Select(Point)), FallsShort = fallsShort }
            : LinkDetail.None;
    }

    /// <summary>Whether two links between the same vertices run along one line.</summary>
    public bool Coincide(Link link, LinkDetail one, LinkDetail other)
    {
        if (one.Bends is null && other.Bends is null)
            return true;
        double[][] first = Line(one), second = Line(other);
        double length = ground.Length(first);
        double tolerance = Math.Max(SameLine * length, ground.IsEarth ? Math.Min(SameTrench, length / 100) : 0);

        // Within a site, each line may start where it likes.
        double site = Math.Min(Harmless, length / 20);
        return Follows(first, second) && Follows(second, first);

        double[][] Line(LinkDetail detail) =>
            [.. LinkDetails.Route(points, link, detail).Rows().Select(point => Position(point))];

        double FromEnds(double[] at) => Math.Min(ground.Distance(at, first[0]), ground.Distance(at, first[^1]));

        // Whether every position of a line is near the model. Both run the same way, so one pass over each is enough.
        bool Follows(double[][] line, double[][] model)
        {
            int piece = 1;
            foreach (double[] at in line.Where(at => FromEnds(at) > site))
            {
                while (piece < model.Length && ground.Nearest(at, model[piece - 1], model[piece]).Distance > tolerance)
                    piece++;
            }

            return piece < model.Length;
        }
    }

    public void Finish(Property? unread)
    {
        if (unread is var (name, value, line))
        {
            source.Doubt(
                Aspect.Routes,
                line,
                $"the {name} {Source.Quote(value)} is not a LINESTRING in well-known text; write it so, {Without}");
        }

        if (widest.Gap > 0)
        {
            source.Warn(
                $"line {widest.Line}: some lines stop up to {ground.Words(widest.Gap)} short of their vertices, "
                + "and their routes go on straight");
        }

        if (widestDoubtful.Gap > 0)
        {
            source.Doubt(
                Aspect.Routes,
                widestDoubtful.Line,
                $"this link's line misses its vertex by {ground.Words(widestDoubtful.Gap)}, so its route is not known; "
                + $"add {OptionName.Snap.Set(Ground.Enough(widestDoubtful.Gap))} "
                + $"to close such gaps with straight pieces, {Without}",
                survivesWriting: true);
        }
    }

    /// <summary>Goes from each part's end to the nearest end of another, and gives the gaps on the way.</summary>
    private (double[][] Line, List<double> Gaps) Chain(double[][][] paths, double[] from, double[] to)
    {
        var endingAt = paths.SelectMany(path => new[] { path[0], path[^1] }, (path, tip) => (path, tip))
            .ToLookup(end => ground.Key(end.tip), end => end.path);
        HashSet<double[][]> left = [.. paths];
        List<double[]> line = [];
        List<double> gaps = [];
        for (double[] at = from; left.Count > 0; at = line[^1])
        {
            double[][] next = endingAt[ground.Key(at)].FirstOrDefault(left.Contains) ?? left.MinBy(Gap)!;
            left.Remove(next);
            gaps.Add(Gap(next));
            bool isForward = ground.Distance(at, next[0]) == gaps[^1];
            line.AddRange((isForward ? next : Enumerable.Reverse(next)).Skip(line.Count > 0 && gaps[^1] == 0 ? 1 : 0));

            double Gap(double[][] path) => Math.Min(ground.Distance(at, path[0]), ground.Distance(at, path[^1]));
        }

        gaps.Add(ground.Distance(line[^1], to));
        return ([.. line], gaps);
    }

    private bool IsAt(double[] position, double[] vertex) =>
        points.Like([Point(position), Point(vertex)]).PathLength() == 0;

    private string? Fault(double[][][] paths) =>
        paths.SelectMany(path => path).Select(Fault).FirstOrDefault(fault => fault is not null);

    private string? Fault(double[] position) => position.Length < points.Dimension
        ? $"it has fewer than {points.Dimension} coordinates"
        : PointSet.Fault(Point(position), ground.IsEarth);

    private double[] Position(ReadOnlySpan<double> point) =>
        ground.IsEarth ? [point[1], point[0]] : point.Length == 1 ? [point[0], 0] : [.. point];

    private double[] Point(double[] position) => ground.IsEarth
        ? [position[1], Math.Abs(position[0]) is > 180 and < 540 ? Ground.Wrapped(position[0]) : position[0]]
        : position[..points.Dimension];

    /// <param name="Line">The positions that were drawn.</param>
    /// <param name="Gaps">The lengths of the straight pieces that complete them.</param>
    /// <param name="FallsShort">Whether those are much of the route.</param>
    public sealed record Fit(double[][] Line, List<double> Gaps, bool FallsShort);
}
