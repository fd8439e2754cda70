using System.Numerics;
using System.Runtime.Intrinsics;
using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Problems;

namespace SpannerVerify.Search.Clusters;

/// <summary>A problem in whole numbers, laid out for a <see cref="PairSweep"/>. Threads share it.</summary>
internal abstract class RoundedProblem(Problem problem, int[] vertexAt)
{
    // Wide limits take 8n² bytes.
    private const int MostWideVertices = 8192;

    /// <summary>The place of each vertex in the sweep.</summary>
    public int[] PlaceOf { get; } = Orders.Invert(vertexAt);

    public int[] VertexAt => vertexAt;

    /// <summary>The pairs of places that can be lost, each in one row only. Empty where harm is counted.</summary>
    public PairSet Counted { get; } = new(problem.Settings.Measure == Measure.Harmed ? 0 : vertexAt.Length);

    /// <summary>In 16 bits where rounding eats little of the stretch, and otherwise in 64.</summary>
    public static RoundedProblem Of(
        Problem problem, Hierarchy hierarchy, int[] vertexAt, int threads, CancellationToken cancellation)
    {
        double longest = LongestLimit(problem, cancellation);
        double scale = Scale(longest, short.MaxValue);

        // An edge is coarse if rounding takes over a quarter of the room that the stretch gives it. A few may be.
        int coarse = problem.Network.Edges
            .Select(edge => problem.EdgeLength(edge.U, edge.V) * scale)
            .Count(length => Math.Ceiling(length) - length > length * (problem.Stretch - 1) / 4);
        return coarse <= problem.Network.EdgeCount / 20 || problem.VertexCount > MostWideVertices
            ? new RoundedProblem<ushort>(problem, hierarchy, vertexAt, scale, threads, cancellation)
            : new RoundedProblem<ulong>(problem, hierarchy, vertexAt, Scale(longest, 4e18), threads, cancellation);
    }

    public abstract PairSweep NewSweep();

    // A whole scale keeps whole lengths, such as hops, exact.
    private static double Scale(double longest, double most) =>
        longest == 0 ? 0 : most / longest > 1 ? Math.Floor(Math.Min(most / longest, 1e300)) : most / longest;

    /// <summary>About the longest path that matters. It is 0 when every path will do.</summary>
    private static double LongestLimit(Problem problem, CancellationToken cancellation)
    {
        if (problem.AnyPathWillDo)
            return 0;
        var judge = new PairJudge(problem);
        bool[] met = new bool[problem.VertexCount];
        double[] references = new double[met.Length];
        double radius = 0;
        for (int source = Array.IndexOf(met, false); source >= 0; source = Array.IndexOf(met, false, source + 1))
        {
            if (cancellation.IsCancellationRequested)
                break;
            judge.Baseline(source, references);
            for (int v = 0; v < met.Length; v++)
            {
                met[v] |= double.IsFinite(references[v]);
                radius = double.IsFinite(references[v]) ? Math.Max(radius, references[v]) : radius;
            }
        }

        double allEdges = problem.Network.Edges.Sum(edge => problem.EdgeLength(edge.U, edge.V));
        return 2 * Math.Min(problem.Allowed(radius), allEdges);
    }
}

/// <summary>The same in numbers of one width, which a <see cref="WholeScale"/> gives.</summary>
internal sealed class RoundedProblem<T> : RoundedProblem
    where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
{
    public RoundedProblem(
        Problem problem, Hierarchy hierarchy, int[] vertexAt, double scale, int threads, CancellationToken cancellation)
        : base(problem, vertexAt)
    {
        int n = problem.VertexCount;
        var whole = new WholeScale(scale, Far: long.CreateChecked(NoPath), problem.AnyPathWillDo);
        Hierarchy = hierarchy;
        int[] placeOf = PlaceOf;
        PlaceAt = [.. hierarchy.VertexAt.Select(v => placeOf[v])];
        RankAt = Orders.Invert(PlaceAt);
        Climbs = [.. RankAt.Chunk(Lanes).Select(hierarchy.Above)];
        Links = [.. problem.Network.Links.Select((link, number) =>
            (hierarchy.Arc(hierarchy.RankOf[link.U], hierarchy.RankOf[link.V]), Length(problem.LinkLength(number))))];

        // Allocating gigabytes takes seconds. After a stop no limit is filled in, so the blocks left can share zeros.
        var zeros = AlignedArray.Of<T>(n * Lanes);
        Limits = [.. Climbs.Select(_ => cancellation.IsCancellationRequested ? zeros : AlignedArray.Of<T>(n * Lanes))];
        Workers.Run(threads, (worker, stop) =>
        {
            var judge = new PairJudge(problem);
            for (int u = worker; u < n && !stop.IsCancellationRequested; u += threads)
            {
                var references = judge.References(u);
                for (int v = u; v < n; v++)
                {
                    if (Counted.Count > 0 && v > u && double.IsFinite(references[v]))
                        Counted[placeOf[u]].Include(placeOf[v]);
                    T limit = Limit(problem.Allowed(references[v]));
                    Limits[placeOf[u] / Lanes].Span[(hierarchy.RankOf[v] * Lanes) + (placeOf[u] % Lanes)] = limit;
                    Limits[placeOf[v] / Lanes].Span[(hierarchy.RankOf[u] * Lanes) + (placeOf[v] % Lanes)] = limit;
                }
            }
        }, cancellation);

        T Length(double exact) => T.CreateTruncating(whole.Length(exact));

        // An exempt pair is good even by no path.
        T Limit(double allowed) => double.IsInfinity(allowed) ? NoPath : T.CreateTruncating(whole.Limit(allowed));
    }

    /// <summary>Half of the largest number, so that the sum of two distances cannot overflow.</summary>
    public static T NoPath => T.AllBitsSet >>> 1;

    /// <summary>The sources in one block, which fill two vectors.</summary>
    public static int Lanes => 2 * Vector512<T>.Count;

    public Hierarchy Hierarchy { get; }

    /// <summary>The place of each rank.</summary>
    public int[] PlaceAt { get; }

    /// <summary>The rank of each place.</summary>
    public int[] RankAt { get; }

    /// <summary>For each block of places, the ranks that a path can climb to from it.</summary>
    public int[][] Climbs { get; }

    /// <summary>The arc and the length of each of the network's links.</summary>
    public (int Arc, T Length)[] Links { get; }

    /// <summary>For each block, the longest good path from each of its places to each rank.</summary>
    public Memory<T>[] Limits { get; }

    public override PairSweep NewSweep() => new PairSweep<T>(this);
}
