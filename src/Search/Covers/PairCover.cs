using System.Numerics;

namespace SpannerVerify.Search.Covers;

/// <summary>
/// Covers a list of pairs with <see cref="VertexCover"/>, after numbering their ends from 0, so that the cost does not
/// depend on the size of the graph. One instance serves one thread.
/// </summary>
internal sealed class PairCover
{
    private readonly Dictionary<int, (PairSet Pairs, VertexCover Cover)> solvers = [];
    private readonly Dictionary<int, int> numbers = [];
    private readonly List<int> ends = [];

    public static int[] Degrees(int vertexCount, IEnumerable<(int Low, int High)> pairs)
    {
        int[] degrees = new int[vertexCount];
        foreach (var (low, high) in pairs)
        {
            degrees[low]++;
            degrees[high]++;
        }

        return degrees;
    }

    public static int BusierEnd(int[] degrees, (int Low, int High) pair) =>
        degrees[pair.High] > degrees[pair.Low] ? pair.High : pair.Low;

    /// <summary>A cover, which is a smallest one unless the effort runs out or the work is cancelled.</summary>
    public int[] Of(List<(int Low, int High)> pairs, long effort, CancellationToken cancellation)
    {
        if (pairs.Count <= 1)
            return pairs.Count == 0 ? [] : [pairs[0].Low];
        numbers.Clear();
        ends.Clear();
        foreach (var (low, high) in pairs)
        {
            Number(low);
            Number(high);
        }

        int capacity = (int)BitOperations.RoundUpToPowerOf2((uint)ends.Count);
        if (!solvers.TryGetValue(capacity, out var solver))
        {
            solver = (new PairSet(capacity), new VertexCover(capacity));
            solvers[capacity] = solver;
        }

        solver.Pairs.All.Clear();
        foreach (var (low, high) in pairs)
            solver.Pairs.Add(numbers[low], numbers[high]);
        ulong[] live = new ulong[solver.Pairs.Words];
        live.FillTo(ends.Count);
        solver.Cover.Solve(solver.Pairs, live, effort, cancellation);
        return Array.ConvertAll(solver.Cover.Cover.Members(), number => ends[number]);
    }

    private void Number(int v)
    {
        if (numbers.TryAdd(v, ends.Count))
            ends.Add(v);
    }
}
