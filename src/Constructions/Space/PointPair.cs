namespace SpannerVerify.Constructions.Space;

/// <summary>Two points and their distance. Pairs are ordered by length, and ties by their ends.</summary>
internal readonly record struct PointPair(double Length, int Low, int High) : IComparable<PointPair>
{
    public static PointPair BeforeAll => new(-1, 0, 0);

    public static PointPair AfterAll => new(double.PositiveInfinity, 0, 0);

    public static PointPair Of(PointSet points, int u, int v) =>
        new(points.Distance(u, v), Math.Min(u, v), Math.Max(u, v));

    public int Other(int end) => end == Low ? High : Low;

    public bool IsAfter(PointPair other) => CompareTo(other) > 0;

    public int CompareTo(PointPair other) =>
        Length < other.Length ? -1
        : Length > other.Length ? 1
        : (Low, High).CompareTo((other.Low, other.High));
}
