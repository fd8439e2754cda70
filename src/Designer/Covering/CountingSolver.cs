namespace SpannerVerify.Designer.Covering;

/// <summary>
/// Shows that no choice has fewer links than the best, by conflict-driven clause learning. Each cut is a clause, and a
/// totalizer counts the links. A solution is proposed to the problem, which gives a new cut or a lower best.
/// <para>
/// The clauses that it learns speak of how many links a part of the choice has, and serve wherever that part comes up
/// again. So it can close small problems whose covering program is far too weak for branch and bound. It gives no bound
/// before it ends, and the worst case is exponential.
/// </para>
/// </summary>
internal sealed class CountingSolver
{
    private const int ConflictsPerRestart = 100;
    private const int ConflictsPerCleaning = 4000;

    // A learned clause is kept for ever, for four cleanings or for one, by the levels that it spans.
    private const int LastingGlue = 3;
    private const int UsefulGlue = 6;

    // These keep a proof to about a gigabyte of memory, and within what the rechecker will hold.
    private const long MostPremises = 120_000_000;
    private const long MostEntries = 60_000_000;
    private const int EntriesPerClause = 8;
    private const int StepsPerConflict = 40_000;

    private readonly ICoverProblem problem;
    private readonly bool keepsProof;
    private readonly Totalizer counter;
    private readonly Trail trail;
    private readonly VariableOrder order;
    private readonly ConflictAnalysis analysis;
    private readonly bool[] wasTrue;

    // The clauses that rule out all the links, all but one, and so on down to as many as the best choice has.
    private readonly List<Clause> limits = [];
    private Clause? contradiction;
    private int cutsKnown;
    private long conflicts;
    private long entries;
    private long cleanedAt;
    private long restarts;

    /// <param name="problem">Each of its links costs 1.</param>
    /// <param name="groups">As for <see cref="Totalizer"/>.</param>
    /// <param name="keepsProof">Whether clauses are to remember their premises.</param>
    public CountingSolver(ICoverProblem problem, IEnumerable<int[]> groups, bool keepsProof)
    {
        this.keepsProof = keepsProof;
        this.problem = problem;
        counter = new Totalizer(groups);
        trail = new Trail(counter.VariableCount);
        order = new VariableOrder(counter.VariableCount);
        analysis = new ConflictAnalysis(counter.VariableCount, trail, order, keepsProof);
        wasTrue = new bool[counter.VariableCount];
        counter.Clauses.ForEach(Add);
    }

    /// <summary>Null until it has ended. It can be written only if proofs are kept.</summary>
    public CoverProof? Proof => contradiction is null ? null : new ClauseProof(counter, limits, contradiction);

    /// <summary>Whether its proof would be too large.</summary>
    public bool IsSpent => analysis.PremiseCount > MostPremises || (keepsProof && entries > MostEntries);

    /// <summary>
    /// Searches until it has its proof, or it or its budget is spent. A later call goes on from there.
    /// </summary>
    public void Run(Budget budget)
    {
        var links = Enumerable.Range(0, problem.Costs.Length);
        while (contradiction is null && !IsSpent && !budget.IsSpent)
        {
            Backtrack(0);
            TakeInNews();

            // Every second run is short, every fourth twice as long, and so on.
            restarts++;
            budget.Spend(StepsPerConflict);
            if (contradiction is null && Search(ConflictsPerRestart * (restarts & -restarts), budget))
                problem.Propose([.. links.Where(link => trail.IsTrue(2 * link))]);
        }
    }

    private void TakeInNews()
    {
        foreach (int[] links in problem.CutsFrom(cutsKnown))
            Add(new Clause(Array.ConvertAll(links, link => 2 * link)) { Cut = cutsKnown++ });
        for (int tooMany = problem.Costs.Length - limits.Count; tooMany >= Math.Max(1, problem.BestCost); tooMany--)
        {
            limits.Add(new Clause([counter.AtLeast[tooMany - 1] ^ 1]));
            Add(limits[^1]);
        }
    }

    /// <summary>Adds a clause at level 0.</summary>
    private void Add(Clause clause)
    {
        int[] literals = [.. clause.Literals.OrderBy(trail.IsFalse)];
        literals.CopyTo(clause.Literals, 0);
        if (trail.IsFalse(literals[0]))
            contradiction ??= analysis.Learn(clause, conflicts);
        else
            trail.Add(clause);
    }

    /// <summary>Whether it finds a solution within that many conflicts.</summary>
    private bool Search(long mostConflicts, Budget budget)
    {
        for (long end = conflicts + mostConflicts; conflicts < end && !budget.IsSpent;)
        {
            if (trail.Propagate() is { } conflict)
            {
                conflicts++;
                budget.Spend(StepsPerConflict);
                var learned = analysis.Learn(conflict, conflicts);
                if (learned.Literals.Length == 0)
                {
                    contradiction = learned;
                    return false;
                }

                Backtrack(learned.Literals is [_, var second, ..] ? trail.LevelOf(second) : 0);
                trail.Add(learned);
                entries += learned.Literals.Length + EntriesPerClause;
                order.Age();
                continue;
            }

            if (trail.Level == 0)
                Tidy();
            int variable = order.Pop();
            while (variable >= 0 && (trail.IsTrue(2 * variable) || trail.IsFalse(2 * variable)))
                variable = order.Pop();
            if (variable < 0)
                return true;
            trail.Decide((2 * variable) + (wasTrue[variable] ? 0 : 1));
        }

        return false;
    }

    /// <summary>At level 0, now and then drops satisfied clauses, and learned ones that lie idle.</summary>
    private void Tidy()
    {
        analysis.NoteUnits();
        if (conflicts - cleanedAt < ConflictsPerCleaning)
            return;
        cleanedAt = conflicts;
        trail.Remove(clause => Array.Exists(clause.Literals, trail.IsTrue) || LiesIdle(clause));
    }

    private bool LiesIdle(Clause clause)
    {
        int cleanings = clause.Glue <= UsefulGlue ? 4 : 1;
        return clause.Glue > LastingGlue && conflicts - clause.UsedAt > cleanings * ConflictsPerCleaning;
    }

    private void Backtrack(int level)
    {
        foreach (int literal in trail.Backtrack(level))
        {
            wasTrue[literal >> 1] = literal % 2 == 0;
            order.Restore(literal >> 1);
        }
    }
}
