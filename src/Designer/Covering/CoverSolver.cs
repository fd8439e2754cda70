namespace SpannerVerify.Designer.Covering;

/// <summary>
/// The way into this folder: an exact solver for weighted set cover, whose lower bound comes with a proof. Branch and
/// cut takes any costs and any size, and has a bound at every moment. Where few links are merely counted, clause
/// learning takes turns with it. One instance serves one thread at a time.
/// </summary>
internal sealed class CoverSolver
{
    public const int MostLinksWhenSmall = 200;

    private const long CountingTenths = 9;

    private readonly ICoverProblem problem;
    private readonly Turn turn = new();
    private readonly BranchAndCut branching;
    private readonly CountingSolver? counting;

    /// <param name="problem">Gives the costs and the cuts.</param>
    /// <param name="groups">As for <see cref="Totalizer"/>. They affect only the speed.</param>
    /// <param name="keepsProof">Without it, a <see cref="CoverProof"/> gives its bound but cannot be written.</param>
    public CoverSolver(ICoverProblem problem, IEnumerable<int[]> groups, bool keepsProof)
    {
        this.problem = problem;
        branching = new BranchAndCut(problem, keepsProof, turn);
        bool counts = problem is { HasWholeCosts: true, Costs.Length: > 0 and <= MostLinksWhenSmall }
            && problem.Costs.All(cost => cost == 1);
        counting = counts ? new CountingSolver(problem, groups, keepsProof, turn) : null;
    }

    public CoverProof Proof => counting?.Proof ?? branching.Proof;

    /// <summary>Whether it can get no further.</summary>
    public bool IsSpent => branching.IsSpent && counting is null or { IsSpent: true };

    private bool IsDone => Proof.ShowsLeast(problem.BestCost);

    /// <summary>Works for about so many steps, and returns how many it took.</summary>
    /// <exception cref="OperationCanceledException">The problem takes no more proposals.</exception>
    public long TakeTurn(long steps, CancellationToken stop)
    {
        long forCounting = counting is { IsSpent: false } ? steps / 10 * CountingTenths : 0;
        long taken = turn.Run(branching.Run, steps - forCounting, stop);
        return taken + (forCounting == 0 || IsDone ? 0 : turn.Run(counting!.Run, forCounting, stop));
    }

    /// <summary>Takes a last look from the root, whose bound knows only the cuts of its day.</summary>
    public void Finish(long steps, CancellationToken stop)
    {
        branching.Restart();
        if (!IsDone)
            turn.Run(branching.Run, steps, stop);
    }
}
