namespace SpannerVerify.Search.Geometry;

/// <summary>Refuses the scales at which ordinary cells, and not only freak ones, would be too thin to find.</summary>
internal static class Resolution
{
    // A million times the least allowance in the reach.
    private const double Finest = 1e-7;

    // A disk of radius R tells apart points in a row, g apart, only in a cell as thin as g² / R.
    private const double MostWidths = 1e5;

    public static void Require(Zones zones, BallTree tree)
    {
        double width = zones.OfPoints.Select(point => zones.Distance(0, point)).DefaultIfEmpty().Max();
        if (zones.OfPoints.Any(point => AreApart(0, point)) && zones.RimChord > MostWidths * width)
        {
            throw new InputException("the radius is over 100,000 times the width of the network, "
                + "so rounding would hide some disks; use a smaller one");
        }

        double finest = Finest * zones.Surface.Magnitude;
        if (zones.Radius < finest && zones.OfPoints.Any(HasCloseNeighbour))
        {
            throw new InputException("the radius and the distance between two points are both below 1e-7 of the "
                + "largest coordinate, so rounding would hide some disks; use a larger radius or a nearer origin");
        }

        bool HasCloseNeighbour(int v) => tree.Meeting(new Ball(zones.Place(v), finest))
            .Any(u => zones[u].Band is null && zones.Distance(u, v) < finest && AreApart(u, v));

        // Scaling may round two vertices to one place.
        bool AreApart(int u, int v) =>
            Math.Max(u, v) < zones.VertexCount ? zones.Points.Distance(u, v) > 0 : zones.Distance(u, v) > 0;
    }
}
