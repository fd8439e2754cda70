using System.Runtime.Intrinsics;
using Point = System.Runtime.Intrinsics.Vector256<double>;

namespace SpannerVerify.Recheck.Definitions;

/// <summary>Distances on a line, the plane or the sphere, scaled so that no coordinate is above 1.</summary>
internal sealed class PlainSurface
{
    public readonly bool IsSphere, IsLine;
    public readonly double Radius, Magnitude;
    private readonly double[][] points;
    private readonly double scale;

    public PlainSurface(PlainGraph graph, double radius)
    {
        points = graph.Points ?? [];
        Require(points is [{ Length: 1 or 2 }, ..] && radius is >= 0 and <= double.MaxValue, "the disks are not valid");
        (IsSphere, IsLine) = (graph.IsGeographic, points[0].Length == 1);
        var drawn = points.Concat(Enumerable.Range(0, graph.Links.Count).SelectMany(graph.Bends));
        double largest = IsSphere ? 6371 : drawn.SelectMany(point => point).Append(1e-290).Max(Math.Abs);
        scale = IsSphere ? largest : Math.Max(largest, radius);
        (Radius, Magnitude) = (radius / scale, largest / scale);
    }

    public static double Square(Point p) => Dot(p, p);

    public Point Place(double[] at)
    {
        Require(at.Length == points[0].Length && at.All(double.IsFinite), "a centre is not a point");
        if (!IsSphere)
            return New(at[0] / scale, at.ElementAtOrDefault(1) / scale, 0);
        var (latitude, longitude) = (double.SinCosPi(at[0] / 180), double.SinCosPi(at[1] / 180));
        return New(latitude.CosPi * longitude.CosPi, latitude.CosPi * longitude.SinPi, latitude.SinPi);
    }

    /// <summary>The straight piece between two points, or one point if they are the same array.</summary>
    public Shape Between(double[] start, double[] end, Part part)
    {
        Point from = Place(start), to = Place(end), up = IsSphere ? from : New(0, 0, 1);
        var anyWay = Math.Abs(up[0]) < 0.5 ? New(1, 0, 0) : New(0, 1, 0);
        var across = Cross(up, start == end ? anyWay : IsSphere && Dot(from, to) < 0 ? to + from : to - from);
        across /= Norm(across);
        return new Shape(part, start == end, from, to, Cross(across, up), across, Distance(from, to));
    }

    /// <summary>How far along a link's line or great circle the nearest place to a point is.</summary>
    public double Position(Shape link, Point p) =>
        IsSphere ? Math.Atan2(Dot(p, link.Along), Dot(p, link.From)) : Dot(p - link.From, link.Along);

    /// <summary>Linear in the point, and 0 if that is at the offset from a link's line or great circle.</summary>
    public double Aside(Shape link, Point p, double offset) =>
        Dot(p - link.From, link.Across) - (IsSphere ? Math.Sin(offset) : offset);

    public double Distance(Shape shape, Point p)
    {
        if (shape.IsPoint)
            return Distance(shape.From, p);
        if (Position(shape, p) is var t && (t < 0 || t > shape.Length))
            return Math.Min(Distance(shape.From, p), Distance(shape.To, p));
        double aside = Math.Abs(Aside(shape, p, 0));
        return IsSphere ? Math.Atan2(aside, Norm(Cross(p, shape.Across))) : aside;
    }

    /// <summary>The point at an offset from a point in the direction t, or from a piece at the position t.</summary>
    public Point Beside(Shape shape, double offset, double t) => shape.IsPoint
        ? Move(shape.From, (shape.Along * Math.Cos(t)) + (shape.Across * Math.Sin(t)), offset)
        : Move(Move(shape.From, shape.Along, t), shape.Across, offset);

    private Point Move(Point p, Point way, double length) =>
        IsSphere ? (p * Math.Cos(length)) + (way * Math.Sin(length)) : p + (way * length);

    private double Distance(Point p, Point q) => IsSphere ? 2 * Math.Atan2(Norm(p - q), Norm(p + q)) : Norm(p - q);

    private static Point New(double x, double y, double z) => Vector256.Create(x, y, z, 0);

    private static double Dot(Point p, Point q) => Vector256.Dot(p, q);

    private static double Norm(Point p) => Math.Sqrt(Square(p));

    private static Point Cross(Point p, Point q) =>
        New((p[1] * q[2]) - (p[2] * q[1]), (p[2] * q[0]) - (p[0] * q[2]), (p[0] * q[1]) - (p[1] * q[0]));

    /// <summary>A link, or a vertex as both ends.</summary>
    public sealed record Part(int Number, int U, int V)
    {
        public bool IsVertex => U == V;
    }

    /// <summary>A vertex, a bend or a straight piece of a link, with two unit directions at its start.</summary>
    public sealed record Shape(Part Of, bool IsPoint, Point From, Point To, Point Along, Point Across, double Length);
}
