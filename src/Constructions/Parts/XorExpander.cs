using QuikGraph;

namespace SpannerVerify.Constructions;

/// <summary>
/// A deterministic expander with a certified spectrum (the remark after Lemma 2.4). It joins u to u XOR g for each of
/// d generators g, so its eigenvalues are the Walsh–Hadamard transform of the generators: whole numbers, found exactly.
/// By the expander mixing lemma, any shares ξ of the two sides have an edge between them once λ/d is below ξ/(1 − ξ).
/// </summary>
public sealed class XorExpander
{
    private const int LargestSide = 1 << 24;

    private XorExpander(int side, int[] generators)
    {
        Side = side;
        Generators = Array.AsReadOnly(generators);
        SecondEigenvalue = Spectrum(side, generators).Skip(1).Select(Math.Abs).DefaultIfEmpty().Max();
    }

    /// <summary>The number of vertices on each side.</summary>
    public int Side { get; }

    /// <summary>The distinct numbers g. Their count is the degree, d.</summary>
    public IReadOnlyList<int> Generators { get; }

    /// <summary>λ: the largest absolute value among the eigenvalues other than the first, which is d.</summary>
    public int SecondEigenvalue { get; }

    /// <summary>
    /// Takes generators from a fixed sequence until the spectrum certifies ξ. There is no seed and no chance of a bad
    /// expander. The time is about side · log side for each eighth by which the degree grows.
    /// </summary>
    /// <exception cref="InputException">
    /// The side is not a power of two up to 2²⁴, or ξ is not between 0 and 1.
    /// </exception>
    public static XorExpander Certified(int side, Rational xi)
    {
        if (!int.IsPow2(side) || side > LargestSide)
            throw new InputException($"the side must be a power of two up to 2^24, but is {side}");
        Expander.Checked(xi);
        int[] sequence = [.. Enumerable.Range(0, side)];
        new SeededRandom(1).Shuffle(sequence);

        // This ends: with every generator the graph is complete, and λ is 0.
        for (int degree = 1; ; degree = Math.Min(side, degree + 1 + (degree / 8)))
        {
            var expander = new XorExpander(side, sequence[..degree]);
            if (expander.SecondEigenvalue * (1 - xi) < xi * degree)
                return expander;
        }
    }

    /// <summary>The graph with the left side numbered from 0 and the right side from <see cref="Side"/>.</summary>
    /// <exception cref="InputException">It would have over a billion edges.</exception>
    public UndirectedGraph<int, SEquatableEdge<int>> Bipartite() => Join(rightStart: Side).ToQuikGraph();

    /// <summary>
    /// The regular graph on one side's vertices, which has the same spectrum. The generator 0 adds no edge.
    /// </summary>
    /// <exception cref="InputException">It would have over a billion edges.</exception>
    public UndirectedGraph<int, SEquatableEdge<int>> Regular() => Join(rightStart: 0).ToQuikGraph();

    internal Network Join(int rightStart)
    {
        if ((long)Side * Generators.Count > Array.MaxLength / 2)
            throw new InputException($"{Generators.Count} generators on {Side} vertices give over a billion edges");
        var edges = new EdgeSet(rightStart + Side);
        for (int u = 0; u < Side; u++)
        {
            foreach (int generator in Generators)
                edges.Add(u, rightStart + (u ^ generator));
        }

        return new Network(new VertexSet(PointSet.Line(edges.VertexCount)), edges, origin: null);
    }

    /// <summary>Eigenvalue k is the sum over the generators g of −1 to the number of bits that k and g share.</summary>
    private static int[] Spectrum(int side, int[] generators)
    {
        int[] values = new int[side];
        foreach (int generator in generators)
            values[generator] = 1;
        for (int bit = 1; bit < side; bit *= 2)
        {
            for (int start = 0; start < side; start += 2 * bit)
            {
                for (int k = start; k < start + bit; k++)
                    (values[k], values[k + bit]) = (values[k] + values[k + bit], values[k] - values[k + bit]);
            }
        }

        return values;
    }
}
