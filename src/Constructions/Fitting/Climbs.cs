using SpannerVerify.Constructions.Parts;

namespace SpannerVerify.Constructions.Fitting;

/// <summary>
/// What a point outside the shadow reaches in each cell above it: all but <see cref="Bad"/> points, within the
/// <see cref="Length"/>. A small cell is a clique. The halves of a large one are joined by an expander, through which
/// what is reached in either half reaches all but a share ξ of the other. One instance serves one thread.
/// </summary>
/// <param name="tree">The cells.</param>
/// <param name="gamma">The share of failures that puts a cell into the shadow.</param>
/// <param name="clique">The most points of a small cell.</param>
internal sealed class Climbs(BoxTree tree, Rational gamma, int clique)
{
    // It must stay below 1 − γ, so that something is reached, and it pays to keep it below γ.
    private readonly Rational xi = gamma * (1 - gamma) / 2;
    private readonly Dictionary<BoxCell, (int Unreached, double Length)> ofLarge = [];
    private readonly Dictionary<int, int> mostFailed = [];
    private readonly Dictionary<(int, int, int, int), int> degrees = [];

    public BoxTree Tree => tree;

    public bool IsSmall(BoxCell cell) => cell.Count <= clique;

    public int Bad(BoxCell cell) => MostFailed(cell.Count) + Unreached(cell);

    public int Reached(BoxCell cell) => cell.Count - Bad(cell);

    public double Length(BoxCell cell) => IsSmall(cell) ? cell.Diagonal : OfLarge(cell).Length;

    /// <summary>The cells that a climb from a place goes through on its way to a cell, from its clique up.</summary>
    public IEnumerable<BoxCell> Steps(int place, BoxCell top) =>
        IsSmall(top) ? [top] : Steps(place, top.HalfWith(place)).Append(top);

    /// <summary>The random matchings between the halves of a large cell.</summary>
    public int Degree(BoxCell large)
    {
        var (one, other) = (large.Halves[0], large.Halves[1]);
        int forth = Degree(one, Reached(one), other, Missed(other) + 1);
        int back = Degree(other, Reached(other), one, Missed(one) + 1);
        return Math.Max(forth, back);
    }

    /// <summary>The random matchings that join any so many points of one cell to any so many of another.</summary>
    public int Degree(BoxCell one, int ofOne, BoxCell other, int ofOther)
    {
        if (one.Count < other.Count)
            return Degree(other, ofOther, one, ofOne);

        // At most one draw for each pair of points must be good, and two for each cell.
        long draws = (long)tree.Root.Count * (tree.Root.Count + 4);
        var key = (one.Count, other.Count, ofOne, ofOther);
        if (!degrees.TryGetValue(key, out int degree))
            degrees[key] = degree = UnionBound.Degree(one.Count, other.Count, ofOne, ofOther, draws);
        return degree;
    }

    private static double Farthest(BoxCell one, BoxCell other)
    {
        double[] apart = new double[one.Low.Length];
        for (int axis = 0; axis < apart.Length; axis++)
            apart[axis] = Math.Max(other.High[axis] - one.Low[axis], one.High[axis] - other.Low[axis]);
        return PointSet.Euclid(apart, new double[apart.Length]);
    }

    private int MostFailed(int count)
    {
        if (!mostFailed.TryGetValue(count, out int most))
            mostFailed[count] = most = (int)(gamma * count).Ceiling() - 1;
        return most;
    }

    private int Missed(BoxCell half) => (int)(xi.Numerator * half.Count / xi.Denominator);

    /// <summary>The most survivors that a climb does not reach.</summary>
    private int Unreached(BoxCell cell) => IsSmall(cell) ? 0 : OfLarge(cell).Unreached;

    private (int Unreached, double Length) OfLarge(BoxCell cell)
    {
        if (ofLarge.TryGetValue(cell, out var known))
            return known;
        var (one, other) = (cell.Halves[0], cell.Halves[1]);
        int unreached = Math.Max(Unreached(one) + Missed(other), Unreached(other) + Missed(one));
        return ofLarge[cell] = (unreached, Math.Max(Length(one), Length(other)) + Farthest(one, other));
    }
}
