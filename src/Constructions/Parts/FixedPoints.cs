using System.Numerics;

namespace SpannerVerify.Constructions.Parts;

/// <summary>
/// Holds points as exact binary fractions in [0, 2)^d, in as many words as their spread needs. The cube [−R, R)^d, R a
/// power of two, becomes [0, 1)^d, so unshifted cells have corners that a double holds exactly.
/// <para>
/// Bit 0 is the top one, and a cell at depth k is the points that share k bits on every axis. So the smallest cell
/// around two points is found without rounding, in at most one pass over their words.
/// </para>
/// </summary>
internal sealed class FixedPoints
{
    /// <summary>The depth at which coincident points part.</summary>
    public const int Never = int.MaxValue;

    private readonly ulong[] words;
    private readonly int dimension;
    private readonly int width;
    private readonly int radiusExponent;

    /// <summary>
    /// Adds <paramref name="shift"/> to every coordinate. Its bits below the points' own are dropped, which changes no
    /// cell.
    /// </summary>
    public FixedPoints(PointSet points, Rational shift)
    {
        dimension = points.Dimension;
        Count = points.Count;
        int highest = int.MinValue;
        int lowest = int.MaxValue;
        foreach (var (mantissa, exponent) in Values(points).Where(value => value != 0).Select(Split))
        {
            highest = Math.Max(highest, exponent + 53);
            lowest = Math.Min(lowest, exponent + BitOperations.TrailingZeroCount(mantissa));
        }

        (radiusExponent, lowest) = highest == int.MinValue ? (0, 0) : (highest, lowest);
        width = (radiusExponent - lowest + 2 + 63) / 64;
        int bits = 64 * width;
        var offset = (BigInteger.One << (bits - 2)) + ((shift.Numerator << (bits - 1)) / shift.Denominator);
        words = new ulong[checked(Count * dimension * width)];
        int at = 0;
        foreach (var (mantissa, exponent) in Values(points).Select(Split))
        {
            var value = offset + ((BigInteger)mantissa << (exponent - radiusExponent + bits - 2));
            for (int word = width - 1; word >= 0; word--)
            {
                words[at + word] = (ulong)(value & ulong.MaxValue);
                value >>= 64;
            }

            at += width;
        }
    }

    public int Count { get; }

    /// <summary>The side of a cell at this depth, in the points' own units.</summary>
    public double Side(int depth) => depth == Never ? 0 : Math.ScaleB(1, radiusExponent + 2 - depth);

    /// <summary>The depth of the smallest cell that holds both points: their top differing bit on any axis.</summary>
    public int CommonDepth(int first, int second)
    {
        int firstStart = first * dimension * width;
        int secondStart = second * dimension * width;
        for (int word = 0; word < width; word++)
        {
            ulong differing = 0;
            for (int at = word; at < dimension * width; at += width)
                differing |= words[firstStart + at] ^ words[secondStart + at];
            if (differing != 0)
                return (64 * word) + BitOperations.LeadingZeroCount(differing);
        }

        return Never;
    }

    /// <summary>
    /// Which child of its cell at this depth holds the point, when each axis is cut by that many more bits.
    /// </summary>
    public T Child<T>(int point, int depth, int bits)
        where T : IBinaryInteger<T>
    {
        T child = T.Zero;
        for (int axis = 0; axis < dimension; axis++)
        {
            for (int bit = depth; bit < depth + bits; bit++)
                child = (child << 1) | T.CreateTruncating(Bit(point, axis, bit));
        }

        return child;
    }

    /// <summary>The points in the Z-order, in which every cell is a run. Coincident points go by number.</summary>
    public int[] ZOrder()
    {
        int[] order = [.. Enumerable.Range(0, Count)];
        Array.Sort(order, (first, second) =>
        {
            int depth = CommonDepth(first, second);
            for (int axis = 0; axis < dimension && depth != Never; axis++)
            {
                int sign = Bit(first, axis, depth) - Bit(second, axis, depth);
                if (sign != 0)
                    return sign;
            }

            return first.CompareTo(second);
        });
        return order;
    }

    private static IEnumerable<double> Values(PointSet points) => Enumerable.Range(0, points.Count * points.Dimension)
        .Select(i => points[i / points.Dimension][i % points.Dimension]);

    private static (long Mantissa, int Exponent) Split(double value) =>
        value == 0 ? (0, 0) : ((long)Math.ScaleB(value, 52 - Math.ILogB(value)), Math.ILogB(value) - 52);

    private int Bit(int point, int axis, int bit)
    {
        if ((uint)bit >= 64 * width)
            return 0;
        int start = ((point * dimension) + axis) * width;
        ulong word = words[start + (bit >> 6)];

        // C# takes the count of a 64-bit shift modulo 64.
        return (int)(word >> (63 - bit)) & 1;
    }
}
