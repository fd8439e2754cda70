using System.Numerics;

namespace SpannerVerify.Checker.Claims.Transcription;

/// <summary>
/// The orderings of Chan, Har-Peled and Jones, by walking their trees depth first. There is one for each shift, each
/// level at which the tree may branch, and each of Walecki's zigzags through the E^d children. A walk groups the points
/// by child at each node that branches, so its time is about the number of points times the depth of the tree.
/// </summary>
internal sealed class PlainOrderings(PointSet points, int gridBits)
{
    private readonly int shifts = Shifts(points.Dimension);
    private readonly BigInteger children = BigInteger.One << (gridBits * points.Dimension);

    /// <summary>M = (D + 1)·log E·E^d/2.</summary>
    public Rational Count => new(shifts * gridBits * children, 2);

    /// <summary>log E, for the least power of two E that is at least 2(D + 1)√d/δ.</summary>
    public static int GridBitsFor(Rational delta, int dimension)
    {
        var withoutRoot = 2 * Shifts(dimension) / delta;
        int bits = 1;
        while (Plain.TwoTo(2 * bits) < withoutRoot * withoutRoot * dimension)
            bits++;
        return bits;
    }

    /// <summary>D + 1, where D = 2⌈d/2⌉.</summary>
    public static int Shifts(int dimension) => (2 * ((dimension + 1) / 2)) + 1;

    public IEnumerable<int[]> All()
    {
        for (int shift = 0; shift < shifts; shift++)
        {
            var grid = new PlainGrid(points, shift, shifts);
            for (int offset = 0; offset < gridBits; offset++)
            {
                for (BigInteger zigzag = 0; zigzag < children / 2; zigzag++)
                    yield return Walk(grid, offset, zigzag);
            }
        }
    }

    /// <summary>The ordering that <see cref="All"/> gives at an index.</summary>
    public int[] At(BigInteger index)
    {
        var (tree, zigzag) = BigInteger.DivRem(index, children / 2);
        return Walk(new PlainGrid(points, (int)(tree / gridBits), shifts), (int)(tree % gridBits), zigzag);
    }

    private int[] Walk(PlainGrid grid, int offset, BigInteger zigzag)
    {
        List<int> order = [];
        Visit(grid, [.. Enumerable.Range(0, points.Count)], rootDepth: offset - gridBits, zigzag, order);
        return [.. order];
    }

    private void Visit(PlainGrid grid, int[] vertices, int rootDepth, BigInteger zigzag, List<int> order)
    {
        if (grid.Coincide(vertices))
        {
            order.AddRange(vertices);
            return;
        }

        // Skip the levels at which all these points fall in one child.
        int depth = rootDepth + ((grid.SmallestCell(vertices) - rootDepth) / gridBits * gridBits);
        var byChild = vertices.GroupBy(v => grid.Child(v, depth, gridBits));
        foreach (var child in byChild.OrderBy(child => Turn(child.Key, zigzag)))
            Visit(grid, [.. child], depth, zigzag, order);
    }

    /// <summary>When the zigzag k, k + 1, k − 1, k + 2, … comes to a child.</summary>
    private BigInteger Turn(BigInteger child, BigInteger k)
    {
        var ahead = (child - k + children) % children;
        var behind = (k - child + children) % children;
        return ahead <= behind ? (2 * ahead) - 1 : 2 * behind;
    }
}
