using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SpannerVerify.Search.Loss;

/// <summary>What some roots have lost.</summary>
internal sealed class Losses
{
    /// <summary>The number of the lost pairs, or their demand.</summary>
    public long Weight { get; set; }

    /// <summary>Where harm is counted, the pairs themselves.</summary>
    public List<LostPairs> Pairs { get; } = [];

    /// <summary>Elsewhere, the survivors that have lost another survivor.</summary>
    public List<int> Losers { get; } = [];

    /// <summary>The roots that were left out, after a stop or because the loss cannot matter.</summary>
    public int[] Unjudged { get; set; } = [];
}

/// <summary>
/// Has roots judged in batches that lie near together, on as many threads as pay. Each pair goes to the first root that
/// it has, so the roots of one call have no pair with those of an earlier call, until <see cref="Forget"/>.
/// </summary>
internal sealed class RootJudge
{
    // The listed pairs then take half a gigabyte. Beyond it the result has bounds, as it has after a stop.
    private const long MostListed = 64_000_000;
    private const int NoRoot = int.MaxValue;

    private readonly LiveGraph graph;
    private readonly Lazy<BatchJudge>[] judges;
    private readonly ShortestPaths nearby;
    private readonly bool listsPairs;
    private readonly List<int> placed = [];
    private readonly int[] placeOf;
    private readonly bool[] isWaiting;
    private readonly bool[] isLoser;

    public RootJudge(Problem problem, LiveGraph graph, Exposure exposure, Separation? parts, int threads)
    {
        this.graph = graph;
        placeOf = [.. Enumerable.Repeat(NoRoot, problem.VertexCount)];
        isWaiting = new bool[problem.VertexCount];
        isLoser = new bool[problem.VertexCount];
        nearby = new ShortestPaths(graph);
        listsPairs = problem.Settings.Measure == Measure.Harmed;
        judges = [.. Enumerable.Range(0, threads).Select(_ => new Lazy<BatchJudge>(NewJudge))];

        BatchJudge NewJudge() => new(problem, graph, exposure, parts, placeOf);
    }

    public void Forget()
    {
        placed.ForEach(root => placeOf[root] = NoRoot);
        placed.Clear();
    }

    /// <param name="roots">Failed ones come first.</param>
    /// <param name="matters">Given the weight so far and the number of roots left, whether to go on.</param>
    /// <param name="cancellation">Leaves the rest unjudged.</param>
    public Losses Judge(List<int> roots, Func<long, int, bool> matters, CancellationToken cancellation)
    {
        var losses = new Losses();
        if (roots.Count == 0)
            return losses;
        roots = matters(0, roots.Count) ? NearTogether(roots, cancellation) : roots;
        foreach (int root in roots)
        {
            placeOf[root] = placed.Count;
            placed.Add(root);
        }

        int[][] batches = [.. roots.Chunk(BatchPaths.MostSources)];
        int taken = -1, left = roots.Count;
        long listed = 0;
        if (judges.Length == 1 || batches.Length <= judges.Length)
            Work(worker: 0, cancellation);
        else
            Workers.Run(judges.Length, Work, cancellation);
        losses.Pairs.Sort((one, other) => placeOf[one.Roots[0]].CompareTo(placeOf[other.Roots[0]]));
        losses.Losers.ForEach(v => isLoser[v] = false);
        losses.Unjudged = left == 0 ? [] : [.. batches.SelectMany(batch => batch)];
        return losses;

        void Work(int worker, CancellationToken stop)
        {
            try
            {
                while (GoesOn() && Interlocked.Increment(ref taken) is var index && index < batches.Length)
                {
                    var found = judges[worker].Value.Judge(batches[index], stop);
                    lock (losses)
                    {
                        Note(found, losses);
                        listed += listsPairs ? found.Partners.Count : 0;
                        left -= batches[index].Length;
                        batches[index] = [];
                    }
                }
            }
            catch (OperationCanceledException)
            {
                // The batches that are left stay unjudged.
            }
        }

        bool GoesOn()
        {
            lock (losses)
                return listed < MostListed && matters(losses.Weight, left);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Note(LostPairs found, Losses losses)
    {
        losses.Weight += found.Weight;
        if (listsPairs)
        {
            losses.Pairs.Add(found);
            return;
        }

        uint liveLanes = BatchJudge.Lanes(found.Roots, graph.IsLive);
        uint losingLanes = 0;
        foreach (var (partner, lanes) in CollectionsMarshal.AsSpan(found.Partners))
        {
            losingLanes |= lanes & liveLanes;
            if ((lanes & liveLanes) != 0)
                AddLoser(partner, losses);
        }

        for (int lane = 0; lane < found.Roots.Length; lane++)
        {
            if (((losingLanes >> lane) & 1) == 1)
                AddLoser(found.Roots[lane], losses);
        }
    }

    private void AddLoser(int v, Losses losses)
    {
        if (!isLoser[v])
            losses.Losers.Add(v);
        isLoser[v] = true;
    }

    /// <summary>Orders roots so that each batch is the nearest that are left to some one of them.</summary>
    private List<int> NearTogether(List<int> roots, CancellationToken stop)
    {
        if (roots.Count <= BatchPaths.MostSources)
            return roots;
        List<int> ordered = [.. roots.TakeWhile(root => !graph.IsLive(root))];
        var survivors = roots[ordered.Count..];
        survivors.ForEach(root => isWaiting[root] = true);
        foreach (int root in survivors.Where(root => isWaiting[root]))
        {
            if (stop.IsCancellationRequested)
                Fills(root);
            else
                nearby.Until(root, graph.Live, Fills);
        }

        return ordered;

        bool Fills(int v)
        {
            if (!isWaiting[v])
                return false;
            isWaiting[v] = false;
            ordered.Add(v);
            return ordered.Count % BatchPaths.MostSources == 0 || ordered.Count == roots.Count;
        }
    }
}
