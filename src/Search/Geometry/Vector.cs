namespace SpannerVerify.Search.Geometry;

/// <summary>A point or a direction in space. The plane has Z = 0, and the sphere has radius 1.</summary>
internal readonly record struct Vector(double X, double Y, double Z)
{
    public static Vector Up => new(0, 0, 1);

    public double Length => Math.Sqrt(Dot(this));

    public Vector Unit => this * (1 / Length);

    public double this[int axis] => axis == 0 ? X : axis == 1 ? Y : Z;

    public static Vector operator +(Vector a, Vector b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Vector operator -(Vector a, Vector b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Vector operator *(Vector a, double factor) => new(a.X * factor, a.Y * factor, a.Z * factor);

    public double Dot(Vector other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);

    public Vector Cross(Vector other) =>
        new((Y * other.Z) - (Z * other.Y), (Z * other.X) - (X * other.Z), (X * other.Y) - (Y * other.X));
}
