using System.Runtime.InteropServices;

namespace SpannerVerify.Designer.Covering;

/// <summary>
/// Learns a clause from a conflict. It resolves back to the first unique implication point, and then drops each literal
/// that the others imply. Only reasons on the trail are used, so the clause follows from them by unit propagation, and
/// they can be listed as its premises. It takes time in proportion to the total length of those reasons.
/// </summary>
internal sealed class ConflictAnalysis(int variables, Trail trail, VariableOrder order, bool keepsProof)
{
    // A variable has a mark when its entry equals the stamp, which saves clearing them.
    private readonly long[] seenAt = new long[variables];
    private readonly long[] essentialAt = new long[variables];
    private readonly long[] listedAt = new long[variables];
    private readonly long[] levelSeenAt = new long[variables + 1];
    private readonly Clause?[] unitOf = new Clause?[variables];
    private readonly List<int> learned = [];
    private readonly List<Clause> premises = [];
    private long stamp;
    private long levelStamp;
    private int unitsKnown;

    /// <summary>How many premises have been listed in all.</summary>
    public long PremiseCount { get; private set; }

    /// <summary>
    /// The clause's first literal is the only one from the present level, and its second is from the highest of the
    /// rest. At level 0 it is empty.
    /// </summary>
    public Clause Learn(Clause conflict, long now)
    {
        stamp++;
        learned.Clear();
        if (trail.Level == 0)
        {
            NoteUnits();
            return Derive([], conflict);
        }

        int first = Resolve(conflict, now);
        Glue(CollectionsMarshal.AsSpan(learned));
        learned.RemoveAll(IsImplied);
        learned.Insert(0, first);
        for (int i = 2; i < learned.Count; i++)
        {
            if (trail.LevelOf(learned[i]) > trail.LevelOf(learned[1]))
                (learned[1], learned[i]) = (learned[i], learned[1]);
        }

        var clause = Derive([.. learned], conflict);
        clause.Glue = Glue(clause.Literals);
        clause.UsedAt = now;
        return clause;
    }

    /// <summary>Gives each new literal of level 0 a clause of its own, so its reasons are listed only once.</summary>
    public void NoteUnits()
    {
        for (; keepsProof && unitsKnown < trail.Count; unitsKnown++)
        {
            int literal = trail[unitsKnown];
            var reason = trail.ReasonOf(literal)!;
            unitOf[literal >> 1] = reason.Literals.Length == 1 ? reason : Derive([literal], reason);
        }
    }

    /// <summary>Collects the literals from lower levels, and returns the one left from the present level.</summary>
    private int Resolve(Clause clause, long now)
    {
        int pending = 0;
        for (int place = trail.Count - 1; ; place--)
        {
            clause.UsedAt = now;
            if (clause.Glue > 2)
                clause.Glue = Math.Min(clause.Glue, Glue(clause.Literals));
            foreach (int literal in clause.Literals)
            {
                if (seenAt[literal >> 1] == stamp || trail.LevelOf(literal) == 0)
                    continue;
                seenAt[literal >> 1] = stamp;
                order.Bump(literal >> 1);
                if (trail.LevelOf(literal) == trail.Level)
                    pending++;
                else
                    learned.Add(literal);
            }

            while (seenAt[trail[place] >> 1] != stamp)
                place--;
            pending--;
            if (pending == 0)
                return trail[place] ^ 1;
            clause = trail.ReasonOf(trail[place])!;
        }
    }

    /// <summary>Whether the literals seen imply a false one. Only reasons on their levels can show that.</summary>
    private bool IsImplied(int literal)
    {
        if (trail.ReasonOf(literal) is not { } reason)
            return false;
        foreach (int other in reason.Literals)
        {
            int variable = other >> 1;
            if (variable == literal >> 1 || seenAt[variable] == stamp || trail.LevelOf(other) == 0)
                continue;
            if (essentialAt[variable] == stamp || levelSeenAt[trail.LevelOf(other)] != levelStamp || !IsImplied(other))
            {
                essentialAt[variable] = stamp;
                return false;
            }

            seenAt[variable] = stamp;
        }

        return true;
    }

    /// <summary>Marks the levels of the literals, and counts them.</summary>
    private int Glue(ReadOnlySpan<int> literals)
    {
        levelStamp++;
        int levels = 0;
        foreach (int literal in literals)
        {
            levels += levelSeenAt[trail.LevelOf(literal)] == levelStamp ? 0 : 1;
            levelSeenAt[trail.LevelOf(literal)] = levelStamp;
        }

        return levels;
    }

    private Clause Derive(int[] literals, Clause last)
    {
        if (!keepsProof)
            return new Clause(literals);
        stamp++;
        foreach (int literal in literals)
            listedAt[literal >> 1] = stamp;
        premises.Clear();
        List(last);
        PremiseCount += premises.Count;
        return new Clause(literals) { Premises = [.. premises] };
    }

    /// <summary>Lists a clause after the reasons for its literals.</summary>
    private void List(Clause clause)
    {
        foreach (int literal in clause.Literals)
        {
            if (listedAt[literal >> 1] == stamp)
                continue;
            listedAt[literal >> 1] = stamp;
            List(unitOf[literal >> 1] ?? trail.ReasonOf(literal)!);
        }

        premises.Add(clause);
    }
}
