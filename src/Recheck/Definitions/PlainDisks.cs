using static SpannerVerify.Recheck.Definitions.PlainSurface;
using Point = System.Runtime.Intrinsics.Vector256<double>;

namespace SpannerVerify.Recheck.Definitions;

/// <summary>
/// Finds what disks take down. That changes only where the centre crosses a border: the rim around a vertex or a bend,
/// or a side of the strip around a straight piece of a link. So each border is cut into arcs, and probed just inside
/// and just outside the middle of each. Sides need not be cut by rims, since a cell along a rim is found from there.
/// </summary>
internal sealed class PlainDisks
{
    // A probe with less room than this to some border is passed over, since rounding might decide it.
    private const double Room = 1e-14;

    private readonly PlainSurface surface;
    private readonly Shape[] shapes;
    private readonly double reach;
    private readonly bool isPoint;
    private readonly CancellationToken stop;

    public PlainDisks(PlainGraph graph, double radius, bool cutsLinks, CancellationToken stop)
    {
        (surface, this.stop) = (new PlainSurface(graph, radius), stop);
        reach = surface.Radius + Math.Max(1e-9 * surface.Radius, 1e-13 * surface.Magnitude);
        isPoint = radius == 0 && !surface.IsLine;

        var places = graph.Points!.Select((point, v) => surface.Between(point, point, new Part(v, v, v)));
        shapes = [.. places, .. Enumerable.Range(0, cutsLinks ? graph.Links.Count : 0).SelectMany(ShapesOf)];
        Require(!surface.IsSphere || shapes.All(link => link.Length < Math.PI - 5e-7), "a link joins two antipodes");

        IEnumerable<Shape> ShapesOf(int link)
        {
            var part = new Part(link, graph.Links[link].U, graph.Links[link].V);
            double[][] route = [graph.Points![part.U], .. graph.Bends(link), graph.Points[part.V]];

            // A disk of a hemisphere or more touches no straight piece without taking an end of it.
            var ends = surface.IsSphere && reach >= Math.PI / 2 ? [] : route.Zip(route.Skip(1));
            var strips = ends.Select(piece => surface.Between(piece.First, piece.Second, part));
            var bends = graph.Bends(link).Select(bend => surface.Between(bend, bend, part));
            return bends.Concat(strips.Where(strip => strip.Length > Room));
        }

        // At these scales ordinary cells are slivers.
        var vertices = shapes.Where(shape => shape.IsPoint);
        double width = vertices.Max(v => surface.Distance(shapes[0], v.From)), finest = 5e-8 * surface.Magnitude;
        Require(width == 0 || Math.Min(reach, Math.PI - reach) < 2e5 * width, "the radius is too large to check");
        bool IsCrowded(Shape u) => Near(u, finest).Any(v => v.IsPoint && v.From != u.From);
        Require(surface.Radius >= finest || !vertices.Any(IsCrowded), "the radius is too small to check");
    }

    public (int[] Vertices, int[] Links) At(double[] centre)
    {
        var place = surface.Place(centre);
        return Outage([.. shapes.Where(shape => surface.Distance(shape, place) <= reach)]);
    }

    /// <summary>Every outage but the empty one, many of them more than once.</summary>
    public IEnumerable<(int[] Vertices, int[] Links)> Outages()
    {
        foreach (var shape in shapes)
        {
            Shape[] near = Near(shape, (2 * reach) + 1e-9);
            foreach (var probe in Probes(shape, near).Append(shape.From))
            {
                stop.ThrowIfCancellationRequested();
                var held = Array.FindAll(near, other => surface.Distance(other, probe) < reach + Room);
                bool isClear = held.All(other => surface.Distance(other, probe) < reach - Room);
                if (held.Length > 0 && isClear && !(isPoint && IsWedge(held, near, probe)))
                    yield return Outage(held);
            }
        }
    }

    /// <summary>Pieces from one point meet only there, and not in the wedge that the reach of a point adds.</summary>
    private bool IsWedge(Shape[] held, Shape[] near, Point probe) => held.All(link => !link.IsPoint) && near.Any(
        end => end.IsPoint && surface.Distance(end, probe) < 1e-9
            && held.All(link => link.From == end.From || link.To == end.From));

    private static (int[] Vertices, int[] Links) Outage(Shape[] held)
    {
        Part[] parts = [.. held.Select(shape => shape.Of).Distinct()];
        int[] vertices = [.. parts.Where(part => part.IsVertex).Select(part => part.Number)];
        var links = parts.Where(part => !vertices.Contains(part.U) && !vertices.Contains(part.V));
        return (vertices, [.. links.Select(part => part.Number)]);
    }

    /// <summary>At least the shapes that come this close to one.</summary>
    private Shape[] Near(Shape shape, double distance)
    {
        stop.ThrowIfCancellationRequested();
        return Array.FindAll(shapes, other => surface.Distance(other, shape.From) <= shape.Length + distance
            && surface.Distance(shape, other.From) <= other.Length + distance);
    }

    private IEnumerable<Point> Probes(Shape shape, Shape[] near)
    {
        double[] offsets = isPoint ? [0] : [reach, -reach];
        double[] steps = isPoint ? [0] : [2 * Room, -2 * Room];
        if (surface.IsLine)
            return offsets.SelectMany(offset => steps.Select(step => shape.From + (shape.Along * (offset + step))));
        return from offset in offsets.Take(shape.IsPoint ? 1 : 2)
               let ends = new[] { 0, shape.IsPoint ? Math.Tau : shape.Length }
               let crossings = near.SelectMany(other => Cuts(shape, offset, other, offsets))
               let cuts = crossings.Where(t => t > 0 && t < ends[1]).Concat(ends).Distinct().Order().ToArray()
               from t in cuts.Zip(cuts.Skip(1), (low, high) => (low + high) / 2).Concat(isPoint ? cuts : [])
               from step in steps
               select surface.Beside(shape, offset + step, t);
    }

    /// <summary>Where a shape's border crosses or touches another's. A cut too many does no harm.</summary>
    private IEnumerable<double> Cuts(Shape shape, double offset, Shape other, double[] offsets)
    {
        var candidates = !other.IsPoint ? offsets.SelectMany(side => Zeros(p => surface.Aside(other, p, side)))
            : shape.IsPoint ? Zeros(p => Square(p - other.From) - Square(surface.Beside(other, reach, 0) - other.From))
            : [surface.Position(shape, other.From)];
        return candidates.Where(t => Math.Abs(surface.Distance(other, Border(t)) - reach) < 1e-6);

        Point Border(double t) => surface.Beside(shape, offset, t);

        // Along a straight side the level is linear in t. Round a circle it is mean + cosine cos t + sine sin t.
        double[] Zeros(Func<Point, double> level)
        {
            double Level(double t) => level(Border(t));
            if (!shape.IsPoint && !surface.IsSphere)
                return [Level(0) / (Level(0) - Level(1))];
            double mean = (Level(0) + Level(Math.PI)) / 2, cosine = Level(0) - mean, sine = Level(Math.PI / 2) - mean;
            double peak = Math.Atan2(sine, cosine) + Math.Tau;
            double spread = Math.Acos(Math.Clamp(-mean / double.Hypot(sine, cosine), -1, 1));
            return [(peak - spread) % Math.Tau, (peak + spread) % Math.Tau];
        }
    }
}
