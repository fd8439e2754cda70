using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SpannerVerify.Search.Problems;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Line;

/// <summary>
/// Decides the same question as <see cref="LineWalker"/>, for targets up to 64, and learns from each dead end. The
/// state is one vector: for each of the next 64 cells, how many more places the paths from it must miss. A refuted
/// state gives a core, a smaller vector that is refuted too. Cores do not depend on the start or the target, so they
/// are kept, and they cut short any state that needs at least as much.
/// </summary>
/// <remarks>
/// A cell is kept first. If keeping it raised no entry that the core of that branch relies on, failing it cannot help.
/// Nor can it if there is just one such entry, since failing that later cell in its place would do as well, and has
/// been refuted. The cells after <c>mayFail</c>, such as the sink, are the exception, as they cannot fail.
/// <para>
/// The time is exponential in the budget at worst. A step costs a few vector operations for each failure left, and one
/// look-up in the <see cref="CoreStore"/>. One instance serves one thread.
/// </para>
/// </remarks>
internal sealed class LearningWalker(
    LineGraph line,
    int[][] rows,
    int mayFail,
    CoreExchange? exchange,
    LineWriter? proof,
    SearchRun run,
    CancellationToken stop)
{
    public const int MostTarget = Width;

    /// <summary>The walk takes a stack frame for each cell.</summary>
    public const int MostCells = 4096;

    private const int Width = 64;
    private const int StepsPerReport = 256;

    // A core that took fewer steps is cheaper to find again than to pass on.
    private const int LeastStepsToShare = 16;

    private readonly int sink = line.Count + 1;
    private readonly Vector512<sbyte>[] skips =
        [.. Enumerable.Range(0, line.Count + 1).Select(cell => Narrow(LineWalker.Skips(line, cell, Width), Width))];

    // The table as bytes, each row copied from its end down to the cell given.
    private readonly List<(sbyte[] Bytes, int From)> table = [];
    private readonly CoreStore store = new(line.Count, rows.Length - 1, proof);
    private readonly List<int> failed = [];

    // Lanes move by one through memory, which needs no byte shuffle of the processor.
    private readonly sbyte[] lanes = new sbyte[Width + 2];
    private readonly List<LearntCore> traded = [];
    private long tradedUpTo;
    private long steps;
    private long stepsReported;

    /// <summary>The cells that the last successful walk failed.</summary>
    public List<int> Failed => failed;

    /// <summary>
    /// Whether that many failures after the cell make all its paths miss the target. Meaningless once stopped.
    /// Where <paramref name="entry"/> is given, it stands for the skips of the cell's own edges.
    /// </summary>
    public bool Reaches(int cell, int[]? entry, int failures, int target)
    {
        for (int budget = 0; budget <= failures; budget++)
            CopyRow(budget, cell + 1);
        failed.Clear();
        var first = entry is null ? skips[cell] : Narrow(entry, Math.Min(entry.Length, sink - cell));
        var need = Vector512.Max(Vector512<sbyte>.Zero, Vector512.Create((sbyte)target) - first);
        bool found = Walk(cell + 1, failures, need, out _);
        Report();
        return found && !stop.IsCancellationRequested;
    }

    /// <summary>The first skips as bytes. The other lanes have no edge.</summary>
    private static Vector512<sbyte> Narrow(int[] skips, int count)
    {
        Span<sbyte> narrow = stackalloc sbyte[Width];
        for (int lane = 0; lane < Width; lane++)
            narrow[lane] = (sbyte)(lane < count ? Math.Min(skips[lane], Width) : Width);
        return Vector512.Create<sbyte>(narrow);
    }

    private static ulong Above(Vector512<sbyte> left, Vector512<sbyte> right) =>
        Vector512.GreaterThan(left, right).ExtractMostSignificantBits();

    private static Vector512<sbyte> Lane(int index) =>
        Vector512.Equals(Vector512<sbyte>.Indices, Vector512.Create((sbyte)index));

    /// <summary>Whether the budget can meet the needs from this cell on. If not, it gives a core.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Walk(int cell, int budget, Vector512<sbyte> need, out Vector512<sbyte> core)
    {
        steps++;
        long stepsBefore = steps;
        if (steps - stepsReported == StepsPerReport)
            Report();
        if (IsOverBudget(cell, budget, need, out core))
        {
            if (proof is not null)
                WriteForced(proof, cell, budget, Above(core, Vector512<sbyte>.Zero));
            return false;
        }

        // With no failures left the bound is exact. A stop unwinds as a success, so that nothing false is learnt.
        if (budget == 0 || cell > mayFail || stop.IsCancellationRequested)
            return true;
        int here = need[0];
        if (here > 0 && store.TryFind(cell, budget, need, promote: (steps & 3) == 0, out core))
            return false;
        var rest = Advance(need);

        // The core being built: its entry for this cell, and its entries for the later ones.
        int needHere = 0;
        var ahead = Vector512<sbyte>.Zero;
        bool triesFailing = true;
        bool isForced = here > table[budget].Bytes[cell];
        if (isForced)
        {
            // The table rules out keeping the cell.
            needHere = table[budget].Bytes[cell] + 1;
        }
        else
        {
            var needIfKept = Vector512.Max(rest, Vector512.Create((sbyte)here) - skips[cell]);
            if (Walk(cell + 1, budget, needIfKept, out ahead))
                return true;

            // The entries of that core which are there only because this cell was kept.
            ulong through = Above(ahead, rest);
            for (ulong left = through; left != 0; left &= left - 1)
            {
                int lane = BitOperations.TrailingZeroCount(left);
                needHere = Math.Max(needHere, ahead[lane] + lane);
            }

            triesFailing = through != 0
                && (!BitOperations.IsPow2(through) || cell + 1 + BitOperations.TrailingZeroCount(through) > mayFail);
            if (through != 0 && !triesFailing)
                proof?.Dominated(cell, needHere, later: cell + 1 + BitOperations.TrailingZeroCount(through));

            // Drop the entries that this cell's own entry implies.
            ahead &= triesFailing
                ? Vector512.GreaterThan(ahead, Vector512.Create((sbyte)needHere) - skips[cell])
                : Vector512.LessThanOrEqual(ahead, rest);
        }

        if (triesFailing)
        {
            if (Walk(cell + 1, budget - 1, rest, out var without))
            {
                failed.Add(cell);
                return true;
            }

            ahead = Vector512.Max(ahead, without);
            if (isForced)
                proof?.Forced(cell, budget);
            else
                proof?.Split(cell, needHere);
        }

        core = Retreat(ahead, needHere);
        if (needHere > 0)
            store.Add(cell, budget, core);
        if (needHere > 0 && exchange is not null && steps - stepsBefore >= LeastStepsToShare)
            traded.Add(new LearntCore(cell, budget, core));
        return false;
    }

    /// <summary>Writes why the cells in these lanes cannot all fail, from the last to the first.</summary>
    private static void WriteForced(LineWriter proof, int cell, int budget, ulong forced)
    {
        int left = budget + 1 - BitOperations.PopCount(forced);
        proof.CannotFail(cell + BitOperations.Log2(forced), left);
        while (left < budget)
        {
            forced ^= 1UL << BitOperations.Log2(forced);
            left++;
            proof.Forced(cell + BitOperations.Log2(forced), left);
        }
    }

    /// <summary>Counts the steps, and trades cores with the other threads.</summary>
    private void Report()
    {
        run.Work.Count(0, steps - stepsReported);
        stepsReported = steps;
        if (exchange is null)
            return;
        tradedUpTo = exchange.Trade(traded, tradedUpTo);
        foreach (var (cell, budget, need) in traded)
            store.Add(cell, budget, need);
        traded.Clear();
    }

    /// <summary>
    /// A cell that needs more than the table allows must fail, which spends budget and may force more.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsOverBudget(int cell, int budget, Vector512<sbyte> need, out Vector512<sbyte> core)
    {
        core = Vector512<sbyte>.Zero;
        for (ulong later = ulong.MaxValue; budget >= 0; budget--)
        {
            var worst = Vector512.Create(table[budget].Bytes, cell);
            int lane = BitOperations.TrailingZeroCount(Above(need, worst) & later);
            if (lane == Width)
                return false;
            var entry = (worst + Vector512<sbyte>.One) & Lane(lane);
            if (cell + lane > mayFail)
            {
                core = entry;
                return true;
            }

            core |= entry;
            later = ~1UL << lane;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<sbyte> Advance(Vector512<sbyte> vector)
    {
        vector.CopyTo(lanes, 1);
        return Vector512.Create(lanes, 2);
    }

    // The lane that drops off the end is 0, since only the cell itself can have put a need there.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<sbyte> Retreat(Vector512<sbyte> vector, int first)
    {
        lanes[0] = (sbyte)first;
        vector.CopyTo(lanes, 1);
        return Vector512.Create(lanes, 0);
    }

    private void CopyRow(int budget, int from)
    {
        if (budget == table.Count)
            table.Add((new sbyte[sink + 1 + Width], sink));
        var (bytes, known) = table[budget];
        for (int cell = from; cell < known; cell++)
            bytes[cell] = (sbyte)Math.Min(rows[budget][cell], Width);
        table[budget] = (bytes, Math.Min(from, known));
    }
}
