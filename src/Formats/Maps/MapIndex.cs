using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using SpannerVerify.Formats.Links;

namespace SpannerVerify.Formats.Maps;

/// <summary>
/// Finds what may lie near a position. The Earth is indexed as seen from far above the map, a view that has no seam
/// and never makes a distance longer.
/// </summary>
internal sealed class MapIndex<T>
{
    private readonly STRtree<T> tree = new();
    private readonly Ground ground;
    private readonly int lineOfSight;

    /// <param name="ground">The map's kind.</param>
    /// <param name="middle">Any position on it.</param>
    public MapIndex(Ground ground, double[] middle)
    {
        this.ground = ground;
        lineOfSight = ground.IsEarth ? Ground.InSpace(middle).Index().MaxBy(axis => Math.Abs(axis.Item)).Index : 2;
    }

    /// <summary>Adds a straight piece, or a point as both ends.</summary>
    public void Add(T item, double[] from, double[] to)
    {
        var box = new Envelope(Seen(from), Seen(to));
        if (ground.IsEarth && from != to)
        {
            // However it is drawn, a piece strays from its chord by less than its length times the angle that it spans.
            double degrees = Math.Abs(Ground.Wrapped(to[0] - from[0])) + Math.Abs(to[1] - from[1]);
            box.ExpandBy(ground.Distance(from, to) * double.DegreesToRadians(degrees));
        }

        tree.Insert(box, item);
    }

    /// <summary>At least all that is within a distance. Nothing can be added afterwards.</summary>
    public IList<T> Near(double[] position, double distance)
    {
        var box = new Envelope(Seen(position));
        box.ExpandBy(distance * 1.001);
        return tree.Query(box);
    }

    private Coordinate Seen(double[] position)
    {
        double[] place = ground.IsEarth ? Ground.InSpace(position) : position;
        return new Coordinate(place[(lineOfSight + 1) % 3], place[(lineOfSight + 2) % 3]);
    }
}
