namespace SpannerVerify.Search.Geometry;

/// <summary>
/// Puts a centre in every cell into which the zones' borders cut the surface.
/// <para>
/// What a disk takes down changes only where its centre crosses a border, and every cell lies along some piece of a
/// border between two crossings. So each border is cut at its crossings, and from the middle of each piece we step to
/// both sides, half as far as the nearest other border. Nothing here assumes general position: borders that coincide
/// are stepped over together, and where many meet in a point the pieces between them are merely empty.
/// </para>
/// <para>
/// A cell needs some width to be found. The allowance in the reach gives that to the sets that the bare radius has
/// only at a point or along a curve. A cell that is still no wider than about 1e-14 of the largest coordinate, or of
/// the radius if that is larger, can be missed.
/// </para>
/// A zone that is near d others costs O(d²).
/// </summary>
internal sealed class Arrangement
{
    private readonly Zones zones;
    private readonly Cells cells;
    private readonly BallTree tree;

    // Zones this far from a border are not looked at, so no step and no margin may rely on more.
    private readonly double horizon;

    private Arrangement(Zones zones, CancellationToken cancellation)
    {
        this.zones = zones;
        horizon = zones.RimChord / 4;
        cells = new Cells(zones, horizon / 2, cancellation);
        tree = new BallTree([.. Enumerable.Range(0, zones.Count).Select(zone => zones.Around(zone, beyond: 0))]);
    }

    /// <summary>Each distinct non-empty set of members that a disk takes down, in lexicographic order.</summary>
    public static IEnumerable<(int[] Members, double[] Centre)> Of(Zones zones, CancellationToken cancellation)
    {
        var arrangement = new Arrangement(zones, cancellation);
        Resolution.Require(zones, arrangement.tree);
        foreach (int point in zones.OfPoints)
            arrangement.Offer(zones.Place(point));
        if (zones.Surface.IsLine)
            arrangement.WalkLine();
        else if (zones.Radius == 0)
            arrangement.WalkLinks();
        else if (zones.RimChord > 0)
            arrangement.WalkBorders();
        return arrangement.cells.InOrder();
    }

    private static IEnumerable<double> Middles(IEnumerable<double> cuts)
    {
        double[] sorted = [.. cuts.Distinct().Order()];
        return sorted.Zip(sorted.Skip(1), (low, high) => (low + high) / 2);
    }

    /// <summary>The positions of a curve's ends, and of those of some points that are between them.</summary>
    private static double[] Cuts(Curve curve, List<Vector> points) =>
        [0, curve.End, .. points.Select(curve.PositionOf).Where(position => position > 0 && position < curve.End)];

    private void Offer(Vector centre) => cells.Offer(centre, tree.Meeting(new Ball(centre, horizon)));

    /// <summary>On a line the borders are points.</summary>
    private void WalkLine()
    {
        var places = zones.OfPoints.Select(point => zones.Place(point).X);
        foreach (double middle in Middles(places.SelectMany(x => new[] { x - zones.Reach, x + zones.Reach })))
            Offer(new Vector(middle, 0, 0));
    }

    /// <summary>A disk of no radius is a vertex, a crossing of links, or a point of a link between those.</summary>
    private void WalkLinks()
    {
        for (int zone = zones.VertexCount; zone < zones.Count; zone++)
        {
            if (zones[zone].Band?.Side(0) is not { } link)
                continue;
            int[] near = Near(zone);
            List<Vector> points = [.. near.Where(other => zones[other].Band is null).Select(zones.Place)];
            foreach (int other in near.Where(other => zones[other].Band is not null && !ShareAnEnd(zone, other)))
                Curve.Meet(link, zones[other].Band!.Side(0), points);
            double[] cuts = Cuts(link, points);
            foreach (double position in Middles(cuts).Concat(cuts))
                cells.Offer(link.At(position), near);
        }

        bool ShareAnEnd(int zone, int other)
        {
            var (one, two) = (zones[zone], zones[other]);
            return one.From == two.From || one.From == two.To || one.To == two.From || one.To == two.To;
        }
    }

    private void WalkBorders()
    {
        Curve[][] borders = [.. Enumerable.Range(0, zones.Count).Select(zones.Borders)];
        for (int zone = 0; zone < zones.Count; zone++)
        {
            // Far from all else a disk can cut only this course, and the centres at its bends have shown that.
            int[] near = Near(zone);
            if (zone >= zones.VertexCount && near.All(other => zones[other].Member == zones[zone].Member))
                continue;
            foreach (var border in borders[zone])
            {
                List<Vector> crossings = [];
                foreach (var other in near.Where(other => other != zone).SelectMany(other => borders[other]))
                    Curve.Meet(border, other, crossings);
                foreach (double middle in Middles(Cuts(border, crossings)))
                    StepAside(border.At(middle), border.Normal(middle), near);
            }
        }
    }

    private void StepAside(Vector point, Vector normal, int[] near)
    {
        double clearance = horizon;
        foreach (int zone in near)
        {
            // A border within the noise is this one, or coincides with it.
            double distance = Math.Abs(zones.Gap(zone, point));
            if (distance > Surface.Noise && distance < clearance)
                clearance = distance;
        }

        // Between two borders that coincide but for rounding there is no cell.
        cells.Offer(point + (normal * (clearance / 2)), near, leastMargin: Surface.Noise / 2);
        cells.Offer(point - (normal * (clearance / 2)), near, leastMargin: Surface.Noise / 2);
    }

    /// <summary>At least the zones that come within the horizon of this one.</summary>
    private int[] Near(int zone)
    {
        int[] near = tree.Meeting(zones.Around(zone, horizon));
        return Array.FindAll(near, other => MayMeet(zone, other) && MayMeet(other, zone));

        // The ball around a long link is mostly empty.
        bool MayMeet(int edge, int other)
        {
            if (zones[edge].Band is not { } band)
                return true;
            var ball = zones.Around(other, horizon);
            return band.Aside(ball.Centre) <= ball.Radius + zones.Reach + Surface.Noise;
        }
    }
}
