using System.Numerics;

namespace SpannerVerify.Checker.Claims.Transcription;

/// <summary>
/// The points as exact whole numbers. The cube [−R, R)^d, where R is the least power of two above every coordinate, is
/// scaled to [0, 1)^d and then shifted. The cells at depth k divide [0, 2) into 2^k parts along each axis.
/// </summary>
internal sealed class PlainGrid
{
    // Every double is a whole multiple of 2^−1074.
    private const int Tiniest = 1074;

    private readonly BigInteger[][] scaled;

    /// <summary>Adds <paramref name="shift"/>/<paramref name="shifts"/> to every coordinate.</summary>
    public PlainGrid(PointSet points, int shift = 0, int shifts = 1)
    {
        var vertices = Enumerable.Range(0, points.Count);
        BigInteger[][] exact = [.. vertices.Select(v => Array.ConvertAll(points[v].ToArray(), Exact))];
        BigInteger[] sizes = [.. exact.SelectMany(point => point).Where(x => !x.IsZero).Select(BigInteger.Abs)];
        int top = sizes.Length == 0 ? Tiniest : (int)sizes.Max().GetBitLength();
        int bottom = sizes.Length == 0 ? Tiniest : sizes.Min(x => (int)BigInteger.TrailingZeroCount(x));
        Radius = Math.ScaleB(1, top - Tiniest);

        // A shift such as 1/3 has no last bit. By convention it is cut off after the points' last 64-bit word.
        Depth = 64 * (int)Math.Ceiling((top - bottom + 2) / 64.0);
        var one = BigInteger.One << (Depth - 1);
        var offset = (one / 2) + (one * shift / shifts);
        scaled = Array.ConvertAll(exact, point => Array.ConvertAll(point, x => offset + ((x * one) >> (top + 1))));
    }

    /// <summary>R.</summary>
    public double Radius { get; }

    /// <summary>The depth at which a cell has side 1 in whole numbers, and so holds coincident points only.</summary>
    public int Depth { get; }

    public bool Coincide(IEnumerable<int> vertices) =>
        vertices.All(v => scaled[v].AsSpan().SequenceEqual(scaled[vertices.First()]));

    /// <summary>The depth of the smallest cell that holds all these points.</summary>
    public int SmallestCell(IReadOnlyList<int> vertices) => Depth - (int)vertices.Max(v =>
        scaled[v].Zip(scaled[vertices[0]], (a, b) => (a ^ b).GetBitLength()).Max());

    /// <summary>The lowest corner of a point's cell at a depth.</summary>
    public BigInteger[] Corner(int v, int depth) =>
        Array.ConvertAll(scaled[v], x => x >> (Depth - depth) << (Depth - depth));

    /// <summary>
    /// Which child of its cell holds a point, when each axis is cut into 2^bits. The first axis counts most.
    /// </summary>
    public BigInteger Child(int v, int depth, int bits)
    {
        var parts = BigInteger.One << bits;
        BigInteger child = 0;
        foreach (var x in scaled[v])
            child = (child * parts) + ((x << (depth + bits) >> Depth) % parts);
        return child;
    }

    private static BigInteger Exact(double x)
    {
        if (x == 0)
            return 0;
        int exponent = Math.ILogB(x) - 52;
        return new BigInteger(Math.ScaleB(x, -exponent)) << (exponent + Tiniest);
    }
}
