using System.Runtime.CompilerServices;
using SpannerVerify.Search.Proofs;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Line;

/// <summary>
/// Writes one thread's proof on a line. A dead end is a refuted state, which <see cref="LearningWalker"/> calls a core.
/// Each refuted call of a walk pushes one onto a stack. The rechecker holds them in numbered slots, and computes their
/// entries itself, so only the rules are written.
/// </summary>
/// <remarks>
/// The rechecker's dead end never needs more than the walker's state, nor has a smaller budget, so whatever the walker
/// concludes follows there too. Each rule leaves its result in slot 0. A stopped walk writes nothing as it unwinds, so
/// the steps are true wherever they end.
/// </remarks>
internal sealed class LineWriter(ProofLog log, int worker, int workers)
{
    /// <summary>The rechecker's limits on threads, and on the failures of a splice.</summary>
    public const int MostWorkers = 64, MostSpliced = 64;

    // So many cores of 64 entries take a little over half of what the rechecker holds.
    private const int MostCoresInAll = 1 << 19;
    private const int Latest = 0;

    private readonly ProofWriter steps = new(log);

    // The slots of the dead ends that wait to be used, of which only the top one may be slot 0.
    private readonly List<int> stack = [];

    // For each depth of the stack, a slot of its own.
    private readonly List<int> spares = [];
    private int slots;

    private enum Rule { End, Bound, Split, Spend, Store, Record, Window, Splice }

    public int MostCores => MostCoresInAll / workers;

    /// <summary>Null where no proof is wanted. Steps after a gap would lean on bounds that were never shown.</summary>
    public static LineWriter? For(SearchRun run, int worker, int workers) =>
        run.Options.Proof is { IsWhole: true } log ? new LineWriter(log, worker, workers) : null;

    public static int Threads(SearchRun run) =>
        Math.Min(run.Options.ThreadCount, run.Options.Proof is null ? int.MaxValue : MostWorkers);

    /// <summary>Starts afresh on the places from one on, of which only those before the end may fail.</summary>
    public void Begin(int start, int end)
    {
        if (steps.Length > 0)
            steps.Write((long)Rule.End);
        WriteHead(begins: true);
        steps.Write(start);
        steps.Write(end);
        slots = 1;
        stack.Clear();
        spares.Clear();
    }

    /// <summary>Pushes the dead end of a cell that cannot fail, for want of budget or because of its place.</summary>
    public void CannotFail(int cell, int budget)
    {
        SaveLatest();
        Write(Rule.Bound, cell, Latest);
        steps.Write(budget);
        stack.Add(Latest);
    }

    /// <summary>The table forces this cell to fail, and the top dead end refutes that.</summary>
    public void Forced(int cell, int budget)
    {
        int failed = Pop();
        Write(Rule.Bound, cell, failed);
        steps.Write(budget);
        stack.Add(Latest);
    }

    /// <summary>The two top dead ends refute keeping and failing a cell that needs this much.</summary>
    public void Split(int cell, int owed, bool failedFirst = false)
    {
        int top = Pop();
        int below = Pop();
        Write(Rule.Split, cell, failedFirst ? below : top);
        steps.Write(owed - 1);
        steps.Write(failedFirst ? top : below);
        stack.Add(Latest);
    }

    /// <summary>The top dead end refutes keeping a cell, which matters to just one later cell.</summary>
    public void Dominated(int cell, int owed, int later)
    {
        SaveLatest();
        Write(Rule.Spend, later, stack[^1]);
        stack.Add(Latest);
        Split(cell, owed);
    }

    /// <summary>Keeps the dead end just derived in a slot, or in a new one for 0. Returns the slot.</summary>
    public int Store(int slot)
    {
        WriteRule(Rule.Store);
        steps.Write(slot);
        stack[^1] = slot == 0 ? slots++ : slot;
        return stack[^1];
    }

    public void Recall(int slot)
    {
        SaveLatest();
        stack.Add(slot);
    }

    /// <summary>Ends a walk that reached its target, and so proves nothing.</summary>
    public void Discard() => stack.Clear();

    /// <summary>Ends a walk that did not reach its target, from a cell or into the window after it.</summary>
    public void Refuted(int cell, bool isWindow, int budget, int target)
    {
        Write(isWindow ? Rule.Window : Rule.Record, cell, Pop());
        steps.Write(budget);
        steps.Write(target - 1);
    }

    /// <summary>Adds up the windows over blocks of this length, once every shard has given its own.</summary>
    public void Splice(int failures, int blockLength)
    {
        WriteRule(Rule.Splice);
        steps.Write(failures);
        steps.Write(blockLength - 1);
    }

    /// <summary>Puts the steps so far in the file, also in the middle of a walk.</summary>
    public void Commit()
    {
        if (steps.Length > 0)
            steps.Write((long)Rule.End);
        steps.Commit();
    }

    private int Pop()
    {
        int slot = stack[^1];
        stack.RemoveAt(stack.Count - 1);
        return slot;
    }

    /// <summary>Moves the top dead end out of slot 0, which the next rule overwrites.</summary>
    private void SaveLatest()
    {
        if (stack is not [.., Latest])
            return;
        while (spares.Count < stack.Count)
            spares.Add(0);
        spares[stack.Count - 1] = Store(spares[stack.Count - 1]);
    }

    private void WriteHead(bool begins)
    {
        steps.Write(Step.Line);
        steps.Write(worker);
        steps.Write(begins ? 1 : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteRule(Rule rule)
    {
        if (steps.IsFull)
            Commit();
        if (steps.Length == 0)
            WriteHead(begins: false);
        steps.Write((long)rule);
    }

    private void Write(Rule rule, int cell, int slot)
    {
        WriteRule(rule);
        steps.Write(cell);
        steps.Write(slot);
    }
}
