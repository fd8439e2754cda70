namespace SpannerVerify.Designer.Covering;

/// <summary>
/// An exact solver for weighted set cover, whose lower bound comes with a proof. Branch and
/// cut takes any costs and any size, and has a bound at every moment. Where few links are merely counted, clause
/// learning takes turns with it. One instance serves one thread at a time.
/// </summary>
internal sealed class CoverSolver
{
    public const int MostLinksWhenSmall = 200;

    private const long CountingTenths = 9;

    private readonly ICoverProblem problem;
    private readonly BranchAndCut branching;
    private readonly CountingSolver? counting;

    /// <param name="problem">Gives the costs and the cuts.</param>
    /// <param name="groups">As for <see cref="Totalizer"/>. They affect only the speed.</param>
    /// <param name="keepsProof">Without it, a <see cref="CoverProof"/> gives its bound but cannot be written.</param>
    public CoverSolver(ICoverProblem problem, IEnumerable<int[]> groups, bool keepsProof)
    {
        this.problem = problem;
        branching = new BranchAndCut(problem, keepsProof);
        bool counts = problem is { HasWholeCosts: true, Costs.Length: > 0 and <= MostLinksWhenSmall }
            && problem.Costs.All(cost => cost == 1);
        counting = counts ? new CountingSolver(problem, groups, keepsProof) : null;
    }

    public CoverProof Proof => counting?.Proof ?? branching.Proof;

    /// <summary>Whether it can get no further.</summary>
    public bool IsSpent => branching.IsSpent && counting is null or { IsSpent: true };

    private bool IsDone => Proof.ShowsLeast(problem.BestCost);

    /// <summary>Works for about so many steps, and then charges them to a budget.</summary>
    /// <exception cref="OperationCanceledException">That is spent, or the problem takes no more proposals.</exception>
    public void TakeTurn(long steps, Budget work)
    {
        long forCounting = counting is { IsSpent: false } ? steps / 10 * CountingTenths : 0;
        long taken = Run(branching.Run, steps - forCounting, work.Stop);
        if (forCounting > 0 && !IsDone)
            taken += Run(counting!.Run, forCounting, work.Stop);
        work.SpendOrThrow(1000 + taken);
    }

    /// <summary>
    /// Starts a new tree, whose root takes in the cuts that were found after the old root was solved.
    /// </summary>
    public void Finish(Budget budget)
    {
        branching.Restart();
        if (!IsDone)
            branching.Run(budget);
    }

    private static long Run(Action<Budget> solver, long steps, CancellationToken stop)
    {
        using var turn = new Budget(steps, stop);
        solver(turn);
        return turn.Spent;
    }
}
