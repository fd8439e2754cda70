using System.Runtime.InteropServices;

namespace SpannerVerify.Solving;

/// <summary>
/// A growing list of clauses. As in DIMACS, variables count from 1 and a negative literal is a negation.
/// </summary>
internal sealed class Cnf(int variables = 0)
{
    private readonly List<int> literals = [];
    private readonly List<int> starts = [0];

    public int Variables { get; private set; } = variables;

    public int Count => starts.Count - 1;

    public ReadOnlySpan<int> this[int clause] =>
        CollectionsMarshal.AsSpan(literals)[starts[clause]..starts[clause + 1]];

    /// <summary>The first of that many new variables.</summary>
    public int NewVariables(int count)
    {
        Variables = checked(Variables + count);
        return Variables - count + 1;
    }

    public void Add(params ReadOnlySpan<int> clause)
    {
        literals.AddRange(clause);
        starts.Add(literals.Count);
    }

    /// <summary>
    /// Requires that at most <paramref name="most"/> of the literals hold, by Sinz's sequential counter. Each item has
    /// a unary count of the true items so far, which the clauses force upwards and forbid to overflow. That takes
    /// <paramref name="most"/> variables and about twice as many clauses for each item.
    /// </summary>
    public void AtMost(IReadOnlyList<int> items, int most)
    {
        if (most < 0)
            Add();
        if (most < 0 || most >= items.Count)
            return;

        // Variable `now + j` says that more than j of the items so far hold. `before` is `now` of the previous item.
        int before = 0;
        for (int i = 0; i < items.Count; i++)
        {
            int now = NewVariables(most);
            Add(most == 0 ? [-items[i]] : [-items[i], now]);
            for (int j = 0; j < Math.Min(i, most); j++)
            {
                Add(-(before + j), now + j);
                Add(j + 1 < most ? [-(before + j), -items[i], now + j + 1] : [-(before + j), -items[i]]);
            }

            before = now;
        }
    }

    public void AtLeast(IReadOnlyList<int> items, int least)
    {
        if (least == 1)
            Add([.. items]);
        else
            AtMost([.. items.Select(item => -item)], items.Count - least);
    }

    /// <summary>Whether an assignment, indexed by variable, satisfies every clause.</summary>
    public bool IsSatisfiedBy(bool[] values)
    {
        for (int clause = 0; clause < Count; clause++)
        {
            bool satisfied = false;
            foreach (int literal in this[clause])
                satisfied |= values[Math.Abs(literal)] == literal > 0;
            if (!satisfied)
                return false;
        }

        return true;
    }
}
