using SpannerVerify.Checker.Claims.Checks;
using SpannerVerify.Checker.Claims.Transcription;
using SpannerVerify.Constructions.Parts;
using SpannerVerify.Constructions.Proofs;

namespace SpannerVerify.Checker.Claims.Paths;

/// <summary>
/// A failure set that puts some points at the very edge of a tree's shadow. Most points fail, and then in each cell
/// above such a point just enough are taken back to keep the failed share below γ. Taking a failure back crowds no
/// cell, so the points dealt with earlier stay outside the shadow. Each point costs one pass over each cell above it.
/// </summary>
internal sealed class CellFailures
{
    public CellFailures(CellProof proof, int ends, int seed)
        : this(proof, proof.Pairs.Tree.Points.Count, point => Above(proof.Pairs.Tree.Leaf(point)), ends, seed)
    {
    }

    public CellFailures(FittedProof proof, int ends, int seed)
        : this(proof, proof.Tree.Points.Count, point => Above(proof.Tree, point), ends, seed)
    {
    }

    private CellFailures(Proof proof, int n, Func<int, IEnumerable<int[]>> cellsAbove, int ends, int seed)
    {
        var random = new SeededRandom((ulong)seed);
        double density = random.Below(2) == 0 ? 1 : random.Fraction();
        Failed = [.. Enumerable.Range(0, n).Select(_ => random.Fraction() < density)];
        Ends = [.. Enumerable.Range(0, ends).Select(_ => random.Below(n)).Distinct()];
        foreach (int[] cell in Ends.SelectMany(cellsAbove))
            Spare(cell, proof.Share, random);
        Shadow = proof.Shadow(Failed);
        if (Ends.Any(end => Shadow[end]))
            throw new Violation("a point is in the library's shadow, though no cell that holds it is crowded");
    }

    public bool[] Failed { get; }

    /// <summary>The library's shadow.</summary>
    public bool[] Shadow { get; }

    /// <summary>Distinct points outside the shadow.</summary>
    public int[] Ends { get; }

    public IEnumerable<(int From, int To)> Pairs =>
        Ends.SelectMany((to, index) => Ends.Take(index).Select(from => (from, to)));

    private static IEnumerable<int[]> Above(QuadtreeNode? cell) =>
        cell is null ? [] : Above(cell.Parent).Prepend(cell.Points.ToArray());

    private static IEnumerable<int[]> Above(BoxTree tree, int point) =>
        tree.Above(tree.PlaceOf[point]).Reverse().Select(cell => tree.Order[cell.Block.Start..cell.Block.End]);

    // The spared points lie together, so that other cells stay wholly failed.
    private void Spare(int[] points, Rational gamma, SeededRandom random)
    {
        int excess = points.Count(v => Failed[v]) - Plain.Share(gamma, points.Length) + 1;
        for (int at = random.Below(points.Length); excess > 0; at = (at + 1) % points.Length)
        {
            excess -= Failed[points[at]] ? 1 : 0;
            Failed[points[at]] = false;
        }
    }
}
