using SpannerVerify.Constructions.Proofs;

namespace SpannerVerify.Checker.Routing;

/// <summary>
/// Builds the paths of section 4. With only B to avoid it is that of Lemma 4.2; with B₀ to B_(N−1), that of Theorem
/// 4.3. Each round finds a monotone path in the ordering that serves the pair. The last round returns it whole. The
/// others keep only its one long edge, and connect both ends of that edge in the next round.
/// </summary>
/// <remarks>With N sets to avoid it makes fewer than 2^N breadth-first searches.</remarks>
internal sealed class OrderingRoutes(Problem problem, OrderingProof proof, bool[][] avoided)
{
    public BoundedPath? Connect(int from, int to) =>
        Connect(from, to, avoided.Length - 1) is { } walk ? walk with { Path = WithoutLoops(walk.Path) } : null;

    // The two halves of a recursion can meet.
    private static List<int> WithoutLoops(List<int> walk)
    {
        List<int> path = [];
        for (int i = 0; i < walk.Count; i = walk.LastIndexOf(walk[i]) + 1)
            path.Add(walk[i]);
        return path;
    }

    private BoundedPath? Connect(int from, int to, int round)
    {
        if (from == to)
            return new BoundedPath([from], 0);
        var ordering = proof.Family.Serving(from, to);
        if (MonotonePath.Find(problem.Adjacency, ordering, from, to, avoided[round]) is not { } path)
            return null;

        // Every hop stays within the cell around one end, except the one that jumps between them.
        double reach = ordering.Reach(from, to);
        double jump = problem.Straight(from, to) + (2 * reach);
        if (round == 0)
            return new BoundedPath(path, jump + ((path.Count - 2) * reach));
        int landing = path.FindIndex(v => !ordering.IsNear(from, to, v));
        if (Connect(from, path[landing - 1], round - 1) is not { } before)
            return null;
        if (Connect(path[landing], to, round - 1) is not { } after)
            return null;
        return new BoundedPath([.. before.Path, .. after.Path], before.Bound + jump + after.Bound);
    }
}
