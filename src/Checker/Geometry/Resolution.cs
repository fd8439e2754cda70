using SpannerVerify.Constructions;

namespace SpannerVerify.Checker.Geometry;

/// <summary>Refuses the scales at which ordinary cells, and not only freak ones, would be too thin to find.</summary>
internal static class Resolution
{
    // A million times the least allowance in the reach.
    private const double Finest = 1e-7;

    // A disk of radius R tells apart points in a row, g apart, only in a cell as thin as g² / R.
    private const double MostWidths = 1e5;

    public static void Require(Zones zones, BallTree tree)
    {
        var vertices = Enumerable.Range(0, zones.VertexCount);
        double width = vertices.Select(v => zones.Points.Distance(0, v)).DefaultIfEmpty().Max();
        if (width > 0 && zones.RimChord > MostWidths * zones.Surface.Scaled(width))
        {
            throw new InputException("the radius is over 100,000 times the width of the network, "
                + "so rounding would hide some disks; use a smaller one");
        }

        double finest = Finest * zones.Surface.Magnitude;
        if (zones.Radius < finest && vertices.Any(HasCloseNeighbour))
        {
            throw new InputException("the radius and the distance between two vertices are both below 1e-7 of the "
                + "largest coordinate, so rounding would hide some disks; use a larger radius or a nearer origin");
        }

        bool HasCloseNeighbour(int v) => tree.Meeting(new Ball(zones.Place(v), finest))
            .Any(u => u < zones.VertexCount && zones.Distance(u, v) < finest && zones.Points.Distance(u, v) > 0);
    }
}
