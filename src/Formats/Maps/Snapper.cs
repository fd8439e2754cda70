using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Links;

namespace SpannerVerify.Formats.Maps;

/// <summary>
/// Joins line ends to the junctions and lines that they miss. Given a distance, it joins all within that. Otherwise it
/// joins what only rounding can have parted, and a wider miss that is still small beside its line is a doubt.
/// </summary>
internal sealed class Snapper(Source source, Ground ground, Junction[] junctions, Track[] tracks)
{
    // A miss is surely rounding below this share of the line's length, and below a quarter of a metre. Off the Earth,
    // a share of the map's width stands for that.
    private const double SureShare = 1e-3;
    private const double SureKilometres = 0.00025;
    private const double SureShareOfMap = 1e-6;

    // A miss is in doubt below these shares of the line's length, the first where the line would lead nowhere.
    private const double LooseShare = 0.05;
    private const double JoinedShare = 0.005;
    private const double FarKilometres = 10;

    private readonly double? snap = source.Options.Snap;
    private readonly double sureMost = ground.IsEarth ? SureKilometres : SureShareOfMap * Width(ground, junctions);
    private readonly List<(double Gap, int Line)> misses = [];

    /// <summary>Returns how many joins it made.</summary>
    public int Run()
    {
        int joins = snap == 0 ? 0 : JoinJunctions() + JoinLines();
        if (joins > 0)
        {
            source.Warn(
                $"{joins} near miss(es) between lines and vertices were joined; "
                + $"{OptionName.Snap.Set(0)} leaves them apart");
        }

        if (misses.Count == 0)
            return joins;
        var (gap, line) = misses.Max();
        source.Doubt(
            Aspect.Links,
            line,
            $"in {misses.Count} place(s) a line almost meets a vertex or a line, here within {ground.Words(gap)}; "
            + $"add {OptionName.Snap.Set(Ground.Enough(gap))} to join them all, "
            + $"or {OptionName.Snap.Set(0)} to join only equal positions");
        return joins;
    }

    private static double Width(Ground ground, Junction[] junctions) =>
        junctions.Max(junction => ground.Distance(junction.Position, junctions[0].Position));

    private static double Shortest(Junction junction) => junction.Tracks.Min(track => track.Length);

    private double Sure(double length) => Math.Min(sureMost, SureShare * length);

    private double Doubtful(double length, bool isLoose) =>
        Math.Min((isLoose ? LooseShare : JoinedShare) * length, ground.IsEarth ? FarKilometres : double.MaxValue);

    /// <summary>Joins the nearest first, as in Kruskal's algorithm.</summary>
    private int JoinJunctions()
    {
        var index = new MapIndex<Junction>(ground, junctions[0].Position);
        foreach (var junction in junctions)
            index.Add(junction, junction.Position, junction.Position);
        var pairs = (
            from end in junctions
            where !end.IsDeclared
            let reach = snap ?? Doubtful(Shortest(end), isLoose: true)
            from other in index.Near(end.Position, reach)
            let gap = ground.Distance(end.Position, other.Position)
            where other != end && gap <= reach
            orderby gap
            select (End: end, Other: other, Gap: gap, Length: Shortest(end))).ToArray();
        int joins = 0;
        HashSet<Junction> missing = [];
        foreach (var (end, other, gap, length) in pairs)
        {
            var (one, two) = (end.Leader, other.Leader);
            if (one == two || (one.IsDeclared && two.IsDeclared) || one.Tracks.Intersect(two.Tracks).Any())
                continue;
            if (gap <= (snap ?? Sure(length)))
            {
                (one.IsDeclared ? two : one).JoinTo(one.IsDeclared ? one : two);
                joins++;
            }
            else if (!one.IsDeclared && gap <= Doubtful(length, two.IsDeclared || one.Tracks.Count == 1))
            {
                if (missing.Add(one))
                    misses.Add((gap, end.Line));
            }
        }

        return joins;
    }

    private int JoinLines()
    {
        var index = new MapIndex<(Track Track, int Piece)>(ground, junctions[0].Position);
        foreach (var track in tracks)
        {
            for (int piece = 0; piece + 1 < track.Path.Length; piece++)
                index.Add((track, piece), track.Path[piece], track.Path[piece + 1]);
        }

        int joins = 0;
        double longest = tracks.Max(track => track.Length);
        foreach (var junction in junctions.Where(junction => junction.Leader == junction))
        {
            // An end that leads nowhere, or a Point without a line, can only have been meant for what it lies on.
            int degree = junction.Tracks.Count;
            bool isLoose = degree == (junction.IsDeclared ? 0 : 1);
            var position = junction.Position;
            var passing =
                from near in index.Near(position, Reach(longest))
                where !junction.Tracks.Contains(near.Track) && !(near.Track.IsNamed && junction.IsDeclared)
                let spot = ground.Nearest(position, near.Track.Path[near.Piece], near.Track.Path[near.Piece + 1])
                where spot.Distance <= Reach(near.Track.Length)
                orderby spot.Distance, near.Track.Line.Number, near.Piece
                select (near.Track, Along: near.Piece + spot.Share, Gap: spot.Distance, spot.Foot);
            bool mayMove = !junction.IsDeclared && isLoose;
            foreach (var (track, along, gap, foot) in passing.DistinctBy(near => near.Track).ToArray())
            {
                bool isAtAStop = track.Stops.Any(stop => ground.Distance(stop.Position, foot) <= Sure(track.Length));
                if (isAtAStop || (snap is null && RunsAlong(junction, track)))
                    continue;
                if (snap is null && !(isLoose && gap <= Sure(Scale(track.Length))))
                {
                    misses.Add((gap, junction.Line));
                    break;
                }

                junction.Position = mayMove ? foot : junction.Position;
                mayMove = false;
                track.Stops.Add((along, foot, junction));
                joins++;
            }

            double Scale(double passingLength) => degree == 0 ? passingLength : Shortest(junction);

            double Reach(double passingLength) => snap ?? (junction.IsDeclared && degree > 1
                ? Sure(Scale(passingLength))
                : Doubtful(Scale(passingLength), isLoose && degree > 0));
        }

        return joins;
    }

    /// <summary>Whether a site has its own straight line to an end of a straight one that passes over it.</summary>
    private static bool RunsAlong(Junction site, Track passing)
    {
        var atItsEnds = passing.Stops.SelectMany(stop => stop.Junction.Leader.Tracks);
        return site.IsDeclared && IsStraight(passing) && atItsEnds.Intersect(site.Tracks).Any(IsStraight);

        static bool IsStraight(Track track) => track.Path.Length == 2;
    }
}
