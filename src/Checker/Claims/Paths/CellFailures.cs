using SpannerVerify.Checker.Claims.Checks;
using SpannerVerify.Checker.Claims.Transcription;
using SpannerVerify.Constructions.Proofs;

namespace SpannerVerify.Checker.Claims.Paths;

/// <summary>
/// A failure set in a quadtree that puts some points at the very edge of its shadow. Most points fail, and then in each
/// cell above such a point just enough are taken back to keep the failed share below γ. Taking a failure back crowds no
/// cell, so the points dealt with earlier stay outside the shadow. Each point costs one pass over each cell above it.
/// </summary>
internal sealed class CellFailures
{
    public CellFailures(CellProof proof, int ends, int seed)
    {
        var random = new SeededRandom((ulong)seed);
        var tree = proof.Pairs.Tree;
        int n = tree.Points.Count;
        double density = random.Below(2) == 0 ? 1 : random.Fraction();
        Failed = [.. Enumerable.Range(0, n).Select(_ => random.Fraction() < density)];
        Ends = [.. Enumerable.Range(0, ends).Select(_ => random.Below(n)).Distinct()];
        foreach (int end in Ends)
        {
            for (var cell = tree.Leaf(end); cell is not null; cell = cell.Parent)
                Spare(cell, proof.Share, random);
        }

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

    // The spared points lie together, so that other cells stay wholly failed.
    private void Spare(QuadtreeNode cell, Rational gamma, SeededRandom random)
    {
        int[] points = cell.Points.ToArray();
        int excess = points.Count(v => Failed[v]) - Plain.Share(gamma, points.Length) + 1;
        for (int at = random.Below(points.Length); excess > 0; at = (at + 1) % points.Length)
        {
            excess -= Failed[points[at]] ? 1 : 0;
            Failed[points[at]] = false;
        }
    }
}
