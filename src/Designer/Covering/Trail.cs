namespace SpannerVerify.Designer.Covering;

/// <summary>
/// A partial assignment in the order in which it was made, and unit propagation by two watched literals. A clause is
/// looked at only when one of those becomes false, and not even then if a third, its blocker, is true.
/// </summary>
internal sealed class Trail(int variables)
{
    private readonly sbyte[] truth = new sbyte[2 * variables];
    private readonly int[] literals = new int[variables];
    private readonly int[] levelOf = new int[variables];
    private readonly int[] reasonOf = new int[variables];
    private readonly List<int> levelStarts = [];
    private readonly Watch[][] watches = [.. Enumerable.Repeat(Array.Empty<Watch>(), 2 * variables)];
    private readonly int[] watchCounts = new int[2 * variables];
    private readonly Stack<int> freeNumbers = [];

    // A clause's number is its place in these. The second array saves a dereference in the inner loop.
    private Clause?[] clauses = new Clause?[16];
    private int[][] literalsOf = new int[16][];
    private int numbersUsed;
    private int propagated;

    public int Count { get; private set; }

    /// <summary>How many decisions have been made.</summary>
    public int Level => levelStarts.Count;

    public int this[int place] => literals[place];

    public bool IsTrue(int literal) => truth[literal] > 0;

    public bool IsFalse(int literal) => truth[literal] < 0;

    public int LevelOf(int literal) => levelOf[literal >> 1];

    /// <summary>The clause that forced a literal's variable, or null for a decision. It may since be dropped.</summary>
    public Clause? ReasonOf(int literal) => reasonOf[literal >> 1] is >= 0 and var number ? clauses[number] : null;

    public void Decide(int literal)
    {
        levelStarts.Add(Count);
        Assign(literal, -1);
    }

    /// <summary>
    /// Adds a clause whose first literal is not false. If all the others are, the second must be the last that became
    /// so, and the first is made true.
    /// </summary>
    public void Add(Clause clause)
    {
        int number = freeNumbers.TryPop(out int free) ? free : numbersUsed++;
        if (number == clauses.Length)
        {
            Array.Resize(ref clauses, 2 * number);
            Array.Resize(ref literalsOf, 2 * number);
        }

        int[] own = clause.Literals;
        clauses[number] = clause;
        literalsOf[number] = own;
        if (own.Length > 1)
        {
            AddWatch(own[0], new Watch(number, own[1]));
            AddWatch(own[1], new Watch(number, own[0]));
        }

        if (!IsTrue(own[0]) && (own.Length == 1 || IsFalse(own[1])))
            Assign(own[0], number);
    }

    /// <summary>Drops clauses. It must be at level 0.</summary>
    public void Remove(Predicate<Clause> isUnwanted)
    {
        for (int number = 0; number < numbersUsed; number++)
        {
            if (clauses[number] is not { } clause || !isUnwanted(clause))
                continue;
            clauses[number] = null;
            freeNumbers.Push(number);
        }

        for (int literal = 0; literal < watches.Length; literal++)
        {
            int kept = 0;
            foreach (var watch in watches[literal].AsSpan(0, watchCounts[literal]))
            {
                if (clauses[watch.Clause] is not null)
                    watches[literal][kept++] = watch;
            }

            watchCounts[literal] = kept;
        }
    }

    /// <summary>Takes back all that lies above a level, and returns those literals.</summary>
    public ReadOnlySpan<int> Backtrack(int level)
    {
        if (level >= Level)
            return [];
        var undone = literals.AsSpan(levelStarts[level]..Count);
        foreach (int literal in undone)
        {
            truth[literal] = 0;
            truth[literal ^ 1] = 0;
        }

        Count = levelStarts[level];
        propagated = Count;
        levelStarts.RemoveRange(level, Level - level);
        return undone;
    }

    /// <summary>Assigns all that is forced. Returns a clause that has become false, or null.</summary>
    public Clause? Propagate()
    {
        while (propagated < Count)
        {
            int conflict = Visit(literals[propagated++] ^ 1);
            if (conflict >= 0)
                return clauses[conflict];
        }

        return null;
    }

    /// <summary>Moves the watches off a literal that is now false. Returns a false clause's number, or −1.</summary>
    private int Visit(int falsified)
    {
        sbyte[] truthOf = truth;
        var list = watches[falsified].AsSpan(0, watchCounts[falsified]);
        int kept = 0;
        for (int next = 0; next < list.Length; next++)
        {
            var watch = list[next];
            if (truthOf[watch.Blocker] > 0)
            {
                list[kept++] = watch;
                continue;
            }

            int[] own = literalsOf[watch.Clause];
            int other = own[0] ^ own[1] ^ falsified;
            watch = new Watch(watch.Clause, other);
            if (truthOf[other] > 0)
            {
                list[kept++] = watch;
                continue;
            }

            int spare = 2;
            while (spare < own.Length && truthOf[own[spare]] < 0)
                spare++;
            if (spare < own.Length)
            {
                own[0] = other;
                own[1] = own[spare];
                own[spare] = falsified;
                AddWatch(own[1], watch);
                continue;
            }

            if (truthOf[other] < 0)
            {
                list[next..].CopyTo(list[kept..]);
                watchCounts[falsified] = kept + list.Length - next;
                return watch.Clause;
            }

            list[kept++] = watch;
            Assign(other, watch.Clause);
        }

        watchCounts[falsified] = kept;
        return -1;
    }

    private void Assign(int literal, int reason)
    {
        truth[literal] = 1;
        truth[literal ^ 1] = -1;
        levelOf[literal >> 1] = Level;
        reasonOf[literal >> 1] = reason;
        literals[Count++] = literal;
    }

    private void AddWatch(int literal, Watch watch)
    {
        int count = watchCounts[literal];
        if (count == watches[literal].Length)
            Array.Resize(ref watches[literal], (2 * count) + 4);
        watches[literal][count] = watch;
        watchCounts[literal] = count + 1;
    }

    private readonly record struct Watch(int Clause, int Blocker);
}
