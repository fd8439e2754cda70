using SpannerVerify.Search.Proofs;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Clusters;

/// <summary>
/// The search for sparse networks. The top of the <see cref="ClusterTree"/> is cut into parts by the graph alone, so
/// threads, shards and resumed runs all number them alike.
/// </summary>
internal sealed class ClusterSearch : ISizeSearch
{
    /// <summary>The limits of all pairs take 2n² bytes.</summary>
    public const int MostVertices = 32_768;

    // Enough parts to even out the threads and the shards, and few enough that visiting each costs little.
    private const int PartsPerShare = 128;

    private readonly SearchRun run;
    private readonly ClusterOrder order;
    private readonly ClusterTree[] trees;

    public ClusterSearch(SearchRun run, Hierarchy hierarchy)
    {
        this.run = run;
        int threads = run.Options.ThreadCount;
        var vertices = Agglomeration.Order(run.Problem.Adjacency);
        order = ClusterOrder.OfUnits(run.Problem, vertices);
        TreeWriter.WriteOrder(run.Options.Proof, order.UnitAt);
        var rounded = RoundedProblem.Of(run.Problem, hierarchy, vertices.UnitAt, threads, run.Cancellation);
        trees = [.. Enumerable.Range(0, threads).Select(_ => new ClusterTree(order, rounded, run))];
    }

    public static bool Takes(Problem problem) => problem is { HasBounds: true, VertexCount: <= MostVertices };

    public void Extend(int[] given, Incumbent best)
    {
        int[] placeOf = Orders.Invert(order.UnitAt);
        int[] places = [.. given.Select(unit => placeOf[unit]).Order()];
        Cluster[] chosen = [.. places.Select(place => new Cluster(place, place + 1, Failures: 1))];
        foreach (var (before, after) in places.Prepend(-1).Zip(places.Append(placeOf.Length)))
        {
            var between = new Cluster(before + 1, after, Failures: 1);
            if (between.Size > 0)
                trees[0].Search([.. chosen, between], best, Incumbent.Seed, run.Cancellation);
        }
    }

    public void SearchAll(Incumbent best) => SearchAll((IWorstSets)best);

    public void SearchAll(IWorstSets best)
    {
        var share = run.Options.Share;
        var parts = Parts(best.Failures, (int)Math.Min(1 << 20, (long)PartsPerShare * share.Count));
        Workers.Run(trees.Length, (worker, stop) =>
        {
            for (int index = 0; index < parts.Count; index++)
            {
                // Claiming a part marks this worker's last one as finished, so look for a stop first, of either kind.
                if (run.IsCutShort || stop.IsCancellationRequested)
                    return;

                // Every shard takes the first part, so that each has a worst set.
                int part = Incumbent.Seed + 1 + index;
                bool isOwn = index == 0 || share.Owns(SeededRandom.Derive(0, index));
                if (isOwn && best.Claim(part, worker))
                    trees[worker].Search(parts[index], best, part, stop);
            }
        }, run.Cancellation);
    }

    /// <summary>Disjoint nodes that hold every set, found by splitting all nodes level by level.</summary>
    private List<Cluster[]> Parts(int failures, int wanted)
    {
        List<Cluster[]> parts = [[new Cluster(0, order.UnitAt.Length, failures)]];
        while (parts.Count < wanted && parts.Exists(node => order.SplitOf(node) is not null))
            parts = [.. parts.SelectMany(node => order.SplitOf(node)?.Children(node) ?? [node])];
        return parts;
    }
}
