using SpannerVerify.Constructions;

namespace SpannerVerify.Checker;

/// <summary>The paths of section 4. With only B to avoid it is that of Lemma 4.2; with B₀ to B_(N−1), that of Theorem 4.3.</summary>
internal sealed class OrderingRoutes(Problem problem, OrderingProof proof, bool[][] avoided)
{
    public Promised? Connect(int from, int to) => Connect(from, to, avoided.Length - 1) is { } walk ? walk with { Path = WithoutLoops(walk.Path) } : null;

    // The two halves of a recursion can meet.
    private static List<int> WithoutLoops(List<int> walk)
    {
        List<int> path = [];
        for (int i = 0; i < walk.Count; i = walk.LastIndexOf(walk[i]) + 1)
            path.Add(walk[i]);
        return path;
    }

    private Promised? Connect(int from, int to, int round)
    {
        if (from == to)
            return new Promised([from], 0);
        var ordering = proof.Family.Serving(from, to);
        if (MonotonePath.Find(problem.Adjacency, ordering, from, to, avoided[round]) is not { } path)
            return null;

        // Every hop stays within the cell around one end, except the one that jumps between them.
        double reach = ordering.Reach(from, to), jump = problem.Straight(from, to) + (2 * reach);
        if (round == 0)
            return new Promised(path, jump + ((path.Count - 2) * reach));
        int landing = path.FindIndex(v => !ordering.IsNear(from, to, v));
        return Connect(from, path[landing - 1], round - 1) is { } before && Connect(path[landing], to, round - 1) is { } after
            ? new Promised([.. before.Path, .. after.Path], before.Bound + jump + after.Bound)
            : null;
    }
}
