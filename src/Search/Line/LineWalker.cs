using System.Runtime.CompilerServices;
using SpannerVerify.Search.Problems;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Line;

/// <summary>
/// Decides whether a budget of failures can make every path from one cell to the sink miss a target number of places.
/// It walks to the right, keeping or failing each cell. Its state is, for the cells ahead, the fewest places that a
/// path to them has missed, capped at the target; so only the next <c>target</c> cells matter. One instance serves one
/// thread. The cells after <c>mayFail</c> cannot fail, and the sink is always one of them.
/// </summary>
/// <remarks>
/// Two rules prune the walk, and neither loses a solution. The bound: a cell whose miss so far, plus the worst that the
/// remaining budget can add after it, is below the target must fail. Dominance: any other cell is failed only when
/// keeping it would lower the miss of two later cells or more. If it would lower only one, failing that one in its
/// place does as well.
/// <para>
/// The time is exponential in the budget at worst. A step scans the window of <c>target</c> cells a few times, and each
/// failure on the current branch holds one state of about n numbers.
/// </para>
/// </remarks>
internal sealed class LineWalker(
    LineGraph line, int[][] rows, int mayFail, LineWriter? proof, SearchRun run, CancellationToken stop)
{
    /// <summary>Spare room after each array, so that the last vector may overhang.</summary>
    public const int Padding = VectorOps.Width;

    private const int NoEdge = int.MaxValue / 4;
    private const int StepsPerReport = 1 << 16;

    // 256 MB of skips.
    private const int MostSkipsKept = 1 << 26;

    private readonly int sink = line.Count + 1;
    private readonly bool simd = run.Options.UsesVectors;
    private readonly List<int> failed = [];

    // One state for each failure on the current branch.
    private readonly List<int[]> states = [];

    // For each cell, the places that its edge to each of the next cells skips. Built on first use, to the width then
    // needed.
    private readonly int[]?[] skips = new int[line.Count + 1][];

    // For a proof, the cells kept on the current branch, each with its need and the only cell that it lowered, or 0.
    private readonly Stack<(int Cell, int Owed, int Lowered)> kept = [];
    private long skipsKept;
    private int target;
    private int steps;

    /// <summary>The cells that the last successful walk failed.</summary>
    public List<int> Failed => failed;

    /// <summary>The places that the edge from a cell to each of the next ones skips.</summary>
    public static int[] Skips(LineGraph line, int cell, int width)
    {
        int[] made = new int[width];
        for (int i = 0; i < width; i++)
        {
            bool fromSource = cell == 0 && i < line.Count;
            bool toSink = cell + i == line.Count;
            made[i] = fromSource || toSink ? i : NoEdge;
        }

        foreach (int place in cell == 0 ? [] : line.Successors(cell - 1))
        {
            if (place - cell >= width)
                break;
            made[place - cell] = place - cell;
        }

        return made;
    }

    /// <summary>Whether that many failures after the cell make all its paths miss the goal.</summary>
    /// <remarks>Where <paramref name="entry"/> is given, it stands for the skips of the cell's own edges.</remarks>
    public bool Reaches(int cell, int[]? entry, int failures, int goal)
    {
        target = goal;
        failed.Clear();
        kept.Clear();
        while (states.Count <= failures)
            states.Add(new int[sink + 1 + Padding]);
        int[] missed = states[0];
        int[] first = entry ?? Skips(cell);
        for (int i = 0; i < Math.Min(target, sink - cell); i++)
            missed[cell + 1 + i] = Math.Min(target, first[i]);
        bool found = Walk(cell + 1, failures);
        run.Work.Count(0, steps);
        steps = 0;
        return found;
    }

    /// <summary>On entry the state is set for the <c>target</c> cells from <paramref name="cell"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Walk(int cell, int budget)
    {
        int[] missed = states[failed.Count];
        int keptBefore = kept.Count;
        for (; ; cell++)
        {
            steps++;
            if (steps == StepsPerReport)
            {
                run.Work.Count(0, steps);
                steps = 0;
            }

            int end = Math.Min(cell + target, sink + 1);
            int forced = FirstForced(missed, cell, end, budget, out bool affordable);
            if (stop.IsCancellationRequested)
                return false;
            if (!affordable)
            {
                if (proof is not null)
                    WriteForced(proof, missed, cell, end, budget);
                return Refuted(keptBefore);
            }

            // With no failures left the bound is exact.
            if (budget == 0 || cell > mayFail)
                return true;

            // The cell that now comes into view is out of reach of every earlier one.
            missed[end] = target;
            int here = missed[cell];
            int width = Math.Min(end, sink) - cell;
            if (here >= target)
                continue;
            var ahead = missed.AsSpan(cell + 1);
            var edges = Skips(cell);
            int lowered = forced == cell ? 0 : VectorOps.CountLowered(ahead, edges, here, width, simd);
            if (forced == cell || lowered >= 2)
            {
                ahead[..width].CopyTo(states[failed.Count + 1].AsSpan(cell + 1));
                failed.Add(cell);
                if (Walk(cell + 1, budget - 1))
                    return true;
                failed.RemoveAt(failed.Count - 1);
                if (stop.IsCancellationRequested)
                    return false;
                if (forced == cell)
                {
                    proof?.Forced(cell, budget);
                    return Refuted(keptBefore);
                }
            }

            if (proof is not null && lowered > 0)
                kept.Push((cell, target - here, lowered == 1 ? cell + 1 + FirstLowered(ahead, edges, here) : 0));
            VectorOps.Lower(ahead, edges, here, width, simd);
        }
    }

    private static int FirstLowered(ReadOnlySpan<int> ahead, int[] edges, int here)
    {
        int i = 0;
        while (here + edges[i] >= ahead[i])
            i++;
        return i;
    }

    /// <summary>Carries a dead end back over the cells that this call has kept. Returns false.</summary>
    private bool Refuted(int keptBefore)
    {
        while (kept.Count > keptBefore)
        {
            var (cell, owed, lowered) = kept.Pop();
            if (lowered == 0)
                proof!.Split(cell, owed, failedFirst: true);
            else
                proof!.Dominated(cell, owed, lowered);
        }

        return false;
    }

    /// <summary>Finds the cells that must fail once more, and writes why they cannot, from the last on.</summary>
    private void WriteForced(LineWriter writer, int[] missed, int from, int end, int budget)
    {
        int cell = VectorOps.FirstBelow(missed, rows[budget], target, from, end, simd);
        if (budget == 0 || cell > mayFail)
        {
            writer.CannotFail(cell, budget);
            return;
        }

        WriteForced(writer, missed, cell + 1, end, budget - 1);
        writer.Forced(cell, budget);
    }

    /// <summary>
    /// The first cell that must fail, or <paramref name="end"/>. Each one spends budget, which may force more.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FirstForced(int[] missed, int from, int end, int budget, out bool affordable)
    {
        int first = VectorOps.FirstBelow(missed, rows[budget], target, from, end, simd);
        int cell = first;
        while (cell < end)
        {
            budget--;
            if (cell > mayFail || budget < 0)
            {
                affordable = false;
                return first;
            }

            cell = VectorOps.FirstBelow(missed, rows[budget], target, cell + 1, end, simd);
        }

        affordable = true;
        return first;
    }

    private int[] Skips(int cell)
    {
        if (skips[cell] is { } known && known.Length >= target + Padding)
            return known;
        int[] wider = Skips(line, cell, (2 * target) + Padding);
        if (skipsKept > MostSkipsKept)
        {
            Array.Clear(skips);
            skipsKept = 0;
        }

        skipsKept += wider.Length;
        skips[cell] = wider;
        return wider;
    }
}
