namespace SpannerVerify.Recheck.Rules;

/// <summary>
/// Follows a search on a line. A dead end lists cells with needs, and says that no set of failures within its budget
/// gives each of them a miss of at least its need. A worker keeps dead ends in slots, with its latest in slot 0.
/// </summary>
internal sealed class LineRules(PlainLine line, ProofReader proof)
{
    // Memory is counted in entries of 8 bytes, and a slot or a bound counts as several.
    private const int MostHeld = 1 << 26;
    private const int Overhead = 8;

    private readonly Worker?[] workers = new Worker?[64];
    private readonly Dictionary<int, int> needs = [];
    private Worker worker = null!;
    private long held;

    private enum Rule { End, Bound, Split, Spend, Store, Record, Window, Splice }

    // Bounds for the whole line outlast a worker, and serve all the others.
    private Dictionary<(int Budget, int Cell), int> Table => worker.Last == line.Count ? line.Table : worker.Table;

    public bool Bounds(int failures, long allowed) => line.MostLoss(failures) <= allowed;

    public void Follow()
    {
        int number = proof.Number(workers.Length);
        if (proof.Number(2) == 1)
        {
            held -= workers[number]?.Held ?? 0;
            workers[number] = new Worker(First: proof.Number(line.Count + 1), Last: proof.Number(line.Count + 1));
        }

        worker = workers[number] ?? throw new FormatException("a worker goes on that has not begun");
        for (var rule = NextRule(); rule != Rule.End; rule = NextRule())
        {
            if (rule is Rule.Bound or Rule.Split or Rule.Spend)
                worker.Slots[0] = Derive(rule, NextCell(), NextSlot());
            else if (rule == Rule.Store)
                Store(proof.Number(worker.Slots.Count));
            else if (rule == Rule.Splice)
                line.Splice(failures: proof.Number(PlainLine.MostSpliced + 1), length: 1 + proof.Number(line.Count));
            else
                Record(NextCell(), NextSlot(), isWindow: rule == Rule.Window);
            Require(held + (Overhead * (line.Table.Count + line.Windows.Count)) <= MostHeld, "it holds too much");
        }
    }

    private Rule NextRule() => (Rule)proof.Number((int)Rule.Splice + 1);

    private int NextCell() => worker.First + (int)proof.Long(line.Count + 2 - worker.First);

    private DeadEnd NextSlot() => worker.Slots[(int)proof.Long(worker.Slots.Count)];

    private DeadEnd Derive(Rule rule, int cell, DeadEnd given)
    {
        bool mayFail = cell >= 1 && cell <= worker.Last;
        if (rule == Rule.Split)
            return Split(cell, owed: 1 + proof.Number(line.Count + 1), kept: NextSlot(), failed: given);
        if (rule == Rule.Spend)
        {
            // One failure meets any need of its own cell, and lowers no other miss.
            Require(mayFail, "a failure is spent on a cell that cannot fail");
            return new(Math.Max(-1, given.Budget - 1), Array.FindAll(given.Needs, need => need.Key != cell));
        }

        // A cell misses more than its bound only if it fails. After the last that may fail, the line is intact.
        int budget = proof.Number(line.Count + 1);
        return budget == 0 || cell > worker.Last
            ? new(budget, [new(cell, 1 + line.MostMissed(Table, 0, cell))])
            : Split(cell, owed: 1 + line.MostMissed(Table, budget, cell), kept: new(budget, []), failed: given);
    }

    /// <summary>If the cell is kept, its need passes along its edges. If not, the later cells have one less.</summary>
    private DeadEnd Split(int cell, int owed, DeadEnd kept, DeadEnd failed)
    {
        needs.Clear();
        needs[cell] = owed;
        foreach (var (later, need) in failed.Needs)
        {
            Require(later > cell, "a split does not come before its failed branch");
            needs[later] = need;
        }

        foreach (var (other, need) in kept.Needs)
        {
            if (need + line.Skipped(cell, other, orEarlier: false) > owed)
                needs[other] = Math.Max(need, needs.GetValueOrDefault(other));
        }

        return new(Math.Min(kept.Budget, failed.Budget + 1), needs.ToArray());
    }

    /// <summary>A larger miss would meet every need. A window is entered from this cell or any before it.</summary>
    private void Record(int cell, DeadEnd end, bool isWindow)
    {
        int budget = proof.Number(end.Budget + 1);
        int most = proof.Number(line.Count + 1);
        bool follows = end.Needs.All(need => need.Value + line.Skipped(cell, need.Key, isWindow) <= most + 1);
        Require(follows && (!isWindow || line.MostLoss(0) == 0), "a bound does not follow from its dead end");
        Hold(isWindow || worker.Last == line.Count ? 0 : Overhead);
        var window = (budget, cell, worker.Last);
        if (isWindow)
            line.Windows[window] = Math.Min(most, line.Windows.GetValueOrDefault(window, most));
        else
            Table[(budget, cell)] = Math.Min(most, line.MostMissed(Table, budget, cell));
    }

    /// <summary>Copies the latest dead end to a slot, where 0 asks for a new one.</summary>
    private void Store(int slot)
    {
        var latest = worker.Slots[0];
        Hold(latest.Needs.Length + (slot == 0 ? Overhead : -worker.Slots[slot].Needs.Length));
        if (slot == 0)
            worker.Slots.Add(latest);
        else
            worker.Slots[slot] = latest;
    }

    private void Hold(int more) => (held, worker.Held) = (held + more, worker.Held + more);

    private readonly record struct DeadEnd(int Budget, KeyValuePair<int, int>[] Needs);

    /// <summary>Its cells are counted from the first, and all that it holds is about failures up to the last.</summary>
    private sealed record Worker(int First, int Last)
    {
        public readonly List<DeadEnd> Slots = [new(-1, [])];
        public readonly Dictionary<(int, int), int> Table = [];
        public long Held;
    }
}
