using SpannerVerify.Checker.Core;

namespace SpannerVerify.Designer.Covering;

/// <summary>
/// The way into this folder: an exact solver for weighted set cover, whose lower bound comes with a proof. Branch and
/// cut takes any costs and any size, and has a bound at every moment. Where few links are merely counted, clause
/// learning takes turns with it. One instance serves one thread at a time.
/// </summary>
internal sealed class CoverSolver
{
    private const int MostLinksWhenSmall = 200;
    private const double CountingShare = 9;

    // With a bound this near the best cost, a proof is worth as much time as a better choice is.
    private const double NearShare = 0.85;
    private const double ShareWhenFar = 0.15;

    private static readonly TimeSpan FirstTurn = TimeSpan.FromMilliseconds(50);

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
        bool counts = problem is { HasWholeCosts: true, Costs.Length: > 0 } && problem.Costs.All(cost => cost == 1);
        counting = counts && IsSmall ? new CountingSolver(problem, groups, keepsProof) : null;
    }

    /// <summary>Whether it is likely to end, and so worth a thread of its own.</summary>
    public bool IsSmall => problem.Costs.Length <= MostLinksWhenSmall;

    private CoverProof Proof => counting?.Proof ?? branching.Proof;

    private bool IsDone => Proof.ShowsLeast(problem.BestCost);

    private bool IsSpent => branching.IsSpent && counting is null or { IsSpent: true };

    /// <summary>True once the best choice is shown to be the cheapest, and false if it is spent first.</summary>
    /// <exception cref="OperationCanceledException">It was stopped.</exception>
    public bool Run(CancellationToken stop)
    {
        for (var turn = FirstTurn; !IsDone && !IsSpent;)
        {
            stop.ThrowIfCancellationRequested();
            using (var slice = RunLimits.Deadline(turn, stop))
                branching.Run(slice.Token);
            using (var slice = RunLimits.Deadline(turn * CountingShare, stop))
                (IsDone ? null : counting)?.Run(slice.Token);
            turn = TimeSpan.FromSeconds(Math.Min(1.2 * turn.TotalSeconds, 1));
        }

        return IsDone;
    }

    /// <summary>Works for a fair share of the time that other work has had. Returns whether it is done.</summary>
    public bool TakeTurn(TimeSpan othersTime, CancellationToken stop)
    {
        bool isNear = Proof.LowerBound >= NearShare * problem.BestCost;
        using var slice = RunLimits.Deadline(FirstTurn + (othersTime * (isNear ? 1 : ShareWhenFar)), stop);
        branching.Run(slice.Token);
        return IsDone;
    }

    /// <summary>The best bound, after a last look from the root, whose bound knows only the cuts of its day.</summary>
    public CoverProof Finish(TimeSpan time)
    {
        using var slice = RunLimits.Deadline(time, CancellationToken.None);
        branching.Restart();
        if (!IsDone)
            branching.Run(slice.Token);
        return Proof;
    }
}
