using QuikGraph;
using SpannerVerify.Constructions.Parts;

namespace SpannerVerify.Constructions;

/// <summary>
/// Draws random bipartite expanders (Lemma 2.4): with high probability, every share ξ of one side has neighbours in
/// more than a share 1 − ξ of the other. The sides may differ in size.
/// <para>
/// That fails only if a share ξ of one side has no edge to some share ξ of the other, and a union bound over all such
/// pairs of subsets makes this unlikely. A drawn graph is not checked. Drawing takes constant time for each neighbour
/// drawn.
/// </para>
/// </summary>
public sealed class Expander
{
    // Either the paper's c = ⌈3/ξ²⌉, or the number of matchings for the sizes of the larger and the smaller side.
    private readonly double drawFactor;
    private readonly Func<int, int, int>? matchings;

    private Expander(double drawFactor, Func<int, int, int>? matchings)
    {
        this.drawFactor = drawFactor;
        this.matchings = matchings;
    }

    /// <summary>
    /// As printed: each vertex draws ⌈3/ξ²⌉·⌈n/|its side|⌉ neighbours. Where that reaches a side's size, all pairs are
    /// joined.
    /// </summary>
    public static Expander Paper(Rational xi) => new((double)(3 / Checked(xi) / xi).Ceiling(), null);

    /// <summary>
    /// The fewest <see cref="Matchings(int)"/> for which the exact union bound keeps the chance that any of
    /// <paramref name="expanders"/> such graphs is bad below 2⁻⁶⁴.
    /// </summary>
    public static Expander Sharp(Rational xi, long expanders = 1) =>
        new(0, new UnionBound(Checked(xi), Math.Max(1, expanders)).Degree);

    /// <summary>
    /// A union of random matchings. Each gives every vertex of the larger side one neighbour, spread evenly over the
    /// smaller side. Where the degree reaches the smaller side's size, all pairs are joined.
    /// </summary>
    public static Expander Matchings(int degree) => degree >= 1
        ? new Expander(0, (_, _) => degree)
        : throw new InputException($"degree must be at least 1, but is {degree}");

    /// <summary>The graph with the left side numbered from 0 and the right side from <paramref name="left"/>.</summary>
    public UndirectedGraph<int, SEquatableEdge<int>> Build(int left, int right, ulong seed = 1) =>
        Draw(left, right, seed).ToQuikGraph();

    /// <summary>The number of matchings for these sides, or null for the paper's form.</summary>
    public int? Degree(int left, int right) => matchings?.Invoke(Math.Max(left, right), Math.Min(left, right));

    internal Network Draw(int left, int right, ulong seed)
    {
        if (left < 0 || right < 0)
            throw new InputException($"a side cannot have a negative size, but they are {left} and {right}");
        int[] all = [.. Enumerable.Range(0, left + right)];
        var edges = new EdgeSet(all.Length);
        Join(all.AsSpan(0, left), all.AsSpan(left), edges, seed);
        return new Network(new VertexSet(PointSet.Line(all.Length)), edges, origin: null);
    }

    /// <summary>The neighbours that each vertex of <paramref name="side"/> draws in the paper's form.</summary>
    internal double Draws(int side, int other) => drawFactor * Math.Ceiling(((double)side + other) / side);

    internal bool IsComplete(int left, int right) => Degree(left, right) is { } degree
        ? degree >= Math.Min(left, right)
        : left == 0 || right == 0 || Draws(left, right) >= right || Draws(right, left) >= left;

    /// <summary>The chance that a given pair is joined.</summary>
    internal double Density(int left, int right)
    {
        if (IsComplete(left, right))
            return 1;
        if (Degree(left, right) is { } degree)
            return 1 - Math.Pow(1 - (1.0 / Math.Min(left, right)), degree);
        double missedFromLeft = Math.Pow(1 - (1.0 / right), Draws(left, right));
        double missedFromRight = Math.Pow(1 - (1.0 / left), Draws(right, left));
        return 1 - (missedFromLeft * missedFromRight);
    }

    /// <summary>
    /// Joins two lists of vertices. An entry of −1 pads a block: it takes part in the draws, and its edges are dropped.
    /// </summary>
    internal void Join(ReadOnlySpan<int> left, ReadOnlySpan<int> right, EdgeSet edges, ulong seed)
    {
        if (IsComplete(left.Length, right.Length))
        {
            foreach (int u in left)
            {
                foreach (int v in u < 0 ? [] : right)
                    Add(edges, u, v);
            }

            return;
        }

        var random = new SeededRandom(seed);
        if (Degree(left.Length, right.Length) is { } degree)
        {
            var larger = left.Length >= right.Length ? left : right;
            var smaller = left.Length >= right.Length ? right : left;
            Match(larger, smaller, degree, edges, random);
            return;
        }

        Draw(left, right, edges, random);
        Draw(right, left, edges, random);
    }

    internal static Rational Checked(Rational xi) =>
        xi > 0 && xi < 1 ? xi : throw new InputException($"xi must lie between 0 and 1, but is {xi}");

    private static void Add(EdgeSet edges, int u, int v)
    {
        if ((u | v) >= 0)
            edges.Add(u, v);
    }

    private void Draw(ReadOnlySpan<int> from, ReadOnlySpan<int> to, EdgeSet edges, SeededRandom random)
    {
        int draws = (int)Draws(from.Length, to.Length);
        foreach (int u in from)
        {
            for (int i = 0; i < draws; i++)
                Add(edges, u, to[random.Below(to.Length)]);
        }
    }

    private static void Match(
        ReadOnlySpan<int> larger, ReadOnlySpan<int> smaller, int degree, EdgeSet edges, SeededRandom random)
    {
        Span<int> partners = larger.Length <= 256 ? stackalloc int[larger.Length] : new int[larger.Length];
        for (int round = 0; round < degree; round++)
        {
            // The start moves on, so that the vertices that get one partner more take turns.
            int next = (int)((long)round * larger.Length % smaller.Length);
            for (int i = 0; i < partners.Length; i++)
            {
                partners[i] = smaller[next];
                next = next + 1 == smaller.Length ? 0 : next + 1;
            }

            random.Shuffle(partners);
            for (int i = 0; i < partners.Length; i++)
                Add(edges, larger[i], partners[i]);
        }
    }
}
