using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SpannerVerify.Search.Loss;

/// <summary>The lost pairs of a batch of roots: for each partner, the lanes of the roots that have lost it.</summary>
internal sealed record LostPairs(int[] Roots, List<(int Partner, uint Lanes)> Partners, long Weight);

/// <summary>
/// Judges the pairs of a batch of roots with the exposed vertices. One search finds their references, and one the paths
/// that are left, each only as far as some pair needs. Sums are rounded otherwise here than in the definition, so a
/// close call goes to the <see cref="PairJudge"/>. One instance serves one thread.
/// </summary>
/// <param name="problem">Says which pairs count.</param>
/// <param name="graph">What the failure has left.</param>
/// <param name="exposure">Says which survivors to look at.</param>
/// <param name="parts">Where given, the pairs between parts are accounted for elsewhere.</param>
/// <param name="placeOf">Each root's place among all roots, else the most there is. A pair goes to its first.</param>
internal sealed class BatchJudge(Problem problem, LiveGraph graph, Exposure exposure, Separation? parts, int[] placeOf)
{
    private readonly BatchPaths intact = new(problem.Original);
    private readonly BatchPaths left = new(graph);
    private readonly Lazy<PairJudge> definition = new(() => new PairJudge(problem, graph));
    private readonly bool countsHarm = problem.Settings.Measure == Measure.Harmed;

    // By vertex: the lanes that have a demand with it, and those that have lost it in this direction and in any.
    private readonly uint[] demanding = new uint[problem.Traffic is null ? 0 : problem.VertexCount];
    private readonly uint[] lostThisWay = new uint[problem.VertexCount];
    private readonly uint[] lostAnyWay = new uint[problem.VertexCount];

    // The vertices with a pair to judge. Each has a row of limits, which are infinite in the lanes that have none.
    private readonly List<(int Partner, uint Close)> open = [];
    private readonly double[] radii = new double[BatchPaths.MostSources];
    private Vector<double>[] limits = new Vector<double>[16 * BatchPaths.MostSources];
    private int[] roots = [];
    private uint failedLanes;

    /// <summary>The lanes of the roots that pass a test.</summary>
    public static uint Lanes(int[] roots, Func<int, bool> isIn)
    {
        uint lanes = 0;
        for (int lane = 0; lane < roots.Length; lane++)
            lanes |= isIn(roots[lane]) ? 1U << lane : 0;
        return lanes;
    }

    /// <exception cref="OperationCanceledException">It was stopped.</exception>
    public LostPairs Judge(int[] batch, CancellationToken stop)
    {
        roots = batch;
        failedLanes = Lanes(batch, root => !graph.IsLive(root));
        List<int> partners = [];
        long demand = 0;
        try
        {
            foreach (bool isBackward in problem.Directions)
            {
                FindLimits(isBackward, stop);
                left.Search(roots, radii, graph.Live, isBackward, stop);
                MarkLost(isBackward, partners);
                demand += problem.Traffic is null ? 0 : LostDemand(isBackward);
                open.ForEach(each => lostThisWay[each.Partner] = 0);
            }

            var lost = partners.ConvertAll(partner => (partner, Lanes: lostAnyWay[partner]));
            long weight = problem.Traffic is null ? lost.Sum(each => (long)BitOperations.PopCount(each.Lanes)) : demand;
            return new LostPairs(batch, lost, weight);
        }
        finally
        {
            partners.ForEach(partner => lostAnyWay[partner] = 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Mask(Vector<long> comparison, int vector) =>
        (Vector<long>.Count switch
        {
            2 => comparison.AsVector128().ExtractMostSignificantBits(),
            4 => comparison.AsVector256().ExtractMostSignificantBits(),
            _ => (uint)comparison.AsVector512().ExtractMostSignificantBits(),
        }) << (vector * Vector<long>.Count);

    /// <summary>Lists the open pairs, and leaves in <see cref="radii"/> how far each root must search.</summary>
    private void FindLimits(bool isBackward, CancellationToken stop)
    {
        bool isStraight = problem.Against == Reference.Straight;
        double longest = problem.LongestGoodPath * Problem.Rounding;
        for (int lane = 0; lane < roots.Length; lane++)
            radii[lane] = graph.IsLive(roots[lane]) ? Math.Min(exposure.Radii[roots[lane]], longest) : longest;
        if (problem.StartsWithoutLoss)
            intact.Search(roots, radii, live: default, isBackward, stop);
        SetDemanding(isBackward, isSet: true);
        ListOpen(isStraight ? [.. Enumerable.Range(0, placeOf.Length)] : intact.Met, isBackward);
        SetDemanding(isBackward, isSet: false);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListOpen(List<int> vertices, bool isBackward)
    {
        int width = BatchPaths.Width(roots.Length);
        Span<Vector<double>> farthest = stackalloc Vector<double>[width];
        farthest.Fill(new Vector<double>(-1));
        open.Clear();
        foreach (int v in CollectionsMarshal.AsSpan(vertices))
        {
            uint wanted = Wanted(v, isBackward);
            if (wanted == 0)
                continue;
            if ((open.Count + 1) * width > limits.Length)
                Array.Resize(ref limits, 2 * limits.Length);
            var row = limits.AsSpan(open.Count * width, width);
            var (counted, close) = Limits(v, wanted, row);
            if ((counted | close) == 0)
                continue;
            open.Add((v, close));
            for (int i = 0; i < width; i++)
            {
                var isOpen = Vector.LessThan(row[i], new Vector<double>(double.PositiveInfinity));
                farthest[i] = Vector.MaxNative(farthest[i], Vector.ConditionalSelect(isOpen, row[i], farthest[i]));
            }
        }

        var needed = MemoryMarshal.Cast<Vector<double>, double>(farthest);
        for (int lane = 0; lane < roots.Length; lane++)
            radii[lane] = needed[lane] * Problem.Rounding * Problem.Rounding;
    }

    /// <summary>The lanes whose pair with a vertex is theirs to judge, if it has a reference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private uint Wanted(int v, bool isBackward)
    {
        int earlierRoots = (int)Math.Clamp((long)placeOf[v] - placeOf[roots[0]], 0, roots.Length);
        uint wanted = (uint)((1UL << earlierRoots) - 1);
        if (exposure.Radii[v] == Exposure.Safe)
            wanted &= failedLanes;
        if (problem.Traffic is not null)
            wanted &= demanding[v];
        if (problem.Ends is null && parts is not { CutOff.Count: > 0 })
            return wanted;
        for (uint rest = wanted; rest != 0; rest &= rest - 1)
        {
            int lane = BitOperations.TrailingZeroCount(rest);
            var (from, to) = isBackward ? (v, roots[lane]) : (roots[lane], v);
            if (problem.Ends?.Join(from, to) is false || parts?.PartOf(from) != parts?.PartOf(to))
                wanted &= ~(1U << lane);
        }

        return wanted;
    }

    /// <summary>Fills a vertex's row. Returns the lanes that count, and those for which that is a close call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (uint Counted, uint Close) Limits(int v, uint wanted, Span<Vector<double>> row)
    {
        var lanes = MemoryMarshal.Cast<Vector<double>, double>(row);
        var before = problem.StartsWithoutLoss ? intact.Lanes(v) : [];
        lanes.Fill(double.PositiveInfinity);
        uint counted = 0, close = 0;
        bool isStraight = problem.Against == Reference.Straight;
        bool mayStartBad = isStraight ? !countsHarm : problem.Settings.Within is not null;
        double ownRadius = exposure.Radii[v];
        for (uint rest = wanted; rest != 0; rest &= rest - 1)
        {
            int lane = BitOperations.TrailingZeroCount(rest);
            double reference = isStraight ? problem.Straight(roots[lane], v) : before[lane];
            bool isFailed = ((failedLanes >> lane) & 1) == 1;
            if (!isStraight && (reference > radii[lane] || (reference > ownRadius && !isFailed)))
                continue;
            double limit = problem.Allowed(reference);
            if (mayStartBad && before[lane] > limit / Problem.Rounding)
            {
                close |= double.IsFinite(before[lane]) && before[lane] <= limit * Problem.Rounding ? 1U << lane : 0;
                continue;
            }

            lanes[lane] = limit;
            counted |= double.IsFinite(limit) ? 1U << lane : 0;
        }

        return (counted, close);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MarkLost(bool isBackward, List<int> partners)
    {
        int width = BatchPaths.Width(roots.Length);
        var finite = new Vector<double>(double.MaxValue);
        for (int index = 0; index < open.Count; index++)
        {
            var (v, close) = open[index];
            var now = left[v];
            uint lost = 0, good = 0, counted = 0;
            for (int i = 0; i < width; i++)
            {
                var limit = limits[(index * width) + i];
                counted |= Mask(Vector.LessThanOrEqual(limit, finite), i);
                lost |= Mask(Vector.GreaterThan(now[i], Vector.MinNative(limit * Problem.Rounding, finite)), i);
                good |= Mask(Vector.LessThanOrEqual(now[i], limit / Problem.Rounding), i);
            }

            lost &= counted;
            for (close |= counted & ~good & ~lost; close != 0; close &= close - 1)
                lost |= IsLostByDefinition(BitOperations.TrailingZeroCount(close), v, isBackward);
            if (lost != 0 && lostAnyWay[v] == 0)
                partners.Add(v);
            lostThisWay[v] = lost;
            lostAnyWay[v] |= lost;
        }
    }

    /// <summary>The lane's bit if so. Without directions, a pair is judged from its lower end.</summary>
    private uint IsLostByDefinition(int lane, int v, bool isBackward)
    {
        bool startsAtRoot = problem.IsDirected ? !isBackward : roots[lane] < v;
        var (from, to) = startsAtRoot ? (roots[lane], v) : (v, roots[lane]);
        return definition.Value.IsLost(from, to, graph.Live) ? 1U << lane : 0;
    }

    private void SetDemanding(bool isBackward, bool isSet)
    {
        foreach (var (lane, partner, _) in problem.Traffic is null ? [] : Demands(isBackward))
            demanding[partner] = isSet ? demanding[partner] | (1U << lane) : 0;
    }

    private long LostDemand(bool isBackward) =>
        Demands(isBackward).Sum(each => ((lostThisWay[each.Partner] >> each.Lane) & 1) * each.Quanta);

    /// <summary>Those that one search judges. Without directions that is all of them.</summary>
    private IEnumerable<(int Lane, int Partner, long Quanta)> Demands(bool isBackward)
    {
        var traffic = problem.Traffic!;
        foreach (var (lane, root) in roots.Index())
        {
            (int, long)[] own = !problem.IsDirected ? [.. traffic.From(root), .. traffic.To(root)]
                : isBackward ? [.. traffic.To(root)]
                : [.. traffic.From(root)];
            foreach (var (partner, quanta) in own)
                yield return (lane, partner, quanta);
        }
    }
}
