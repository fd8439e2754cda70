using System.Runtime.CompilerServices;

namespace SpannerVerify.Adversary.Line;

/// <summary>
/// Local search for the fewest failures that keep every path to a given depth. Mid-sweep, the longest paths behind the
/// sweep are exact and those ahead are known from the last sweep. So putting a failed place back costs only its degree
/// to price: the neighbours ahead that must fail instead. None is a reinsertion, and one is a swap. A whole sweep is
/// linear in the places and the edges.
/// </summary>
internal sealed class DepthSweeps(Dag dag, SeededRandom random)
{
    // For each direction, the vertices on the longest path that ends at each place; 0 for a failed place.
    private readonly int[][] depths = [new int[dag.Count], new int[dag.Count]];
    private int direction;

    public bool[] Failed { get; } = new bool[dag.Count];

    public int FailedCount { get; private set; }

    /// <summary>Fails these places alone, and returns the depth.</summary>
    public int Load(IEnumerable<int> places)
    {
        Array.Clear(Failed);
        foreach (int place in places)
            Failed[place] = true;
        return Trim(int.MaxValue);
    }

    /// <summary>Fails each place that would end too long a path, and returns the depth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Trim(int limit)
    {
        direction ^= 1;
        int[] behind = depths[direction];
        int deepest = 0;
        for (int step = 0; step < dag.Count; step++)
        {
            int v = dag.At(direction, step);
            int depth = Longest(behind, v);
            Failed[v] |= depth > limit;
            behind[v] = Failed[v] ? 0 : depth;
            deepest = Math.Max(deepest, behind[v]);
        }

        FailedCount = Failed.Count(true);
        return deepest;
    }

    /// <summary>The places on a longest path.</summary>
    public int[] Critical()
    {
        // Two passes fill in the depths of both directions.
        int depth = Math.Max(Trim(int.MaxValue), Trim(int.MaxValue));
        return [.. Enumerable.Range(0, dag.Count).Where(v => !Failed[v] && depths[0][v] + depths[1][v] == depth + 1)];
    }

    /// <summary>
    /// The depth must be within the limit, and stays so. The heat is the chance of a move that costs a failure more.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sweep(int limit, double heat)
    {
        int[] ahead = depths[direction];
        direction ^= 1;
        int[] behind = depths[direction];
        bool[] failed = Failed;
        int shaken = random.Fraction() < heat * dag.Count / 10 ? random.Below(dag.Count) : -1;
        for (int step = 0; step < failed.Length; step++)
        {
            int v = dag.At(direction, step);
            int depth = Longest(behind, v);
            bool survives = failed[v] ? depth <= limit && MakeRoom(v, limit - depth, ahead, heat) : v != shaken;
            failed[v] = !survives;
            behind[v] = survives ? depth : 0;
        }

        FailedCount = failed.Count(true);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Longest(int[] behind, int v)
    {
        int longest = 0;
        foreach (int u in dag.Behind(direction, v))
            longest = Math.Max(longest, behind[u]);
        return longest + 1;
    }

    private bool MakeRoom(int v, int room, int[] ahead, double heat)
    {
        int conflicts = 0;
        foreach (int w in dag.Behind(direction ^ 1, v))
            conflicts += ahead[w] > room && !Failed[w] ? 1 : 0;
        if (conflicts > 2 || (conflicts > 0 && random.Fraction() >= (conflicts == 1 ? 0.5 : heat / 2)))
            return false;
        foreach (int w in dag.Behind(direction ^ 1, v))
            Failed[w] |= ahead[w] > room;
        return true;
    }
}
