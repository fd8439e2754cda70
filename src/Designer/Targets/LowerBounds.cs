using System.Diagnostics.CodeAnalysis;
using SpannerVerify.Designer.Covering;
using SpannerVerify.Designer.Model;
using SpannerVerify.Designer.Searching;

namespace SpannerVerify.Designer.Targets;

/// <summary>
/// Bounds the cost from below. Every design meets every sure cut, so none is cheaper than the cheapest choice that
/// meets them. The solver for that is made for a fixed number of links. When cuts come to list others, a new solver
/// takes over, each time after more work than before. One instance serves one thread.
/// </summary>
internal sealed class LowerBounds(SearchContext context, IJudge judge, bool keepsProof)
{
    private const long FirstEpoch = 200_000_000;

    private CostBound earlier = CostBound.None;
    private CutsToMeet? problem;
    private CoverSolver? solver;
    private long epoch = FirstEpoch;
    private long epochEnd;

    public CostBound Best => solver?.Proof is { } proof && proof.LowerBound >= earlier.Proof.LowerBound
        ? new CostBound(proof, problem!.Cuts, problem.Costs.Length)
        : earlier;

    /// <summary>Whether the best design is shown to be the cheapest.</summary>
    public bool IsDone => context.Best.Choice is { } best && Best.Proof.ShowsLeast(CandidateRules.Reported(best.Cost));

    /// <summary>Whether more work can do no good.</summary>
    public bool IsSpent => solver is { IsSpent: true } && !problem!.HasLeftOut;

    /// <summary>Works for about that many steps. Some design must have been found first.</summary>
    /// <exception cref="OperationCanceledException">It was stopped.</exception>
    public void TakeTurn(long work)
    {
        if (solver is null || (problem!.HasLeftOut && (context.Work.Spent > epochEnd || solver.IsSpent)))
        {
            RenewSolver();
            epochEnd = context.Work.Spent + epoch;
            epoch += epoch / 2;
        }

        solver.TakeTurn(work, context.Work);
    }

    /// <summary>
    /// Solves once more from the root, with all the cuts that are known by now. It looks for no others.
    /// </summary>
    public void Finish(Budget budget)
    {
        if (solver is null || problem!.HasLeftOut)
            RenewSolver();
        problem.IsClosed = true;
        solver.Finish(budget);
    }

    [MemberNotNull(nameof(problem), nameof(solver))]
    private void RenewSolver()
    {
        earlier = Best;
        problem = new CutsToMeet(context, judge);
        solver = new CoverSolver(problem, context.Candidates.Groups(problem.Costs.Length), keepsProof);
    }

    /// <summary>The search as the exact solver sees it.</summary>
    private sealed class CutsToMeet(SearchContext context, IJudge judge) : ICoverProblem
    {
        private int cutsSeen;

        public double[] Costs { get; } = context.Candidates.Costs();

        public bool HasWholeCosts => context.Candidates.CountsLinks;

        // Without a design, there is nothing to beat but all the links.
        public double BestCost => context.Best.Choice?.Cost ?? Costs.Sum();

        public List<Cut> Cuts { get; } = [];

        /// <summary>Whether some cut was left out, as it lists a link that is newer than this solver.</summary>
        public bool HasLeftOut { get; private set; }

        public bool IsClosed { get; set; }

        public IEnumerable<int[]> CutsFrom(int start)
        {
            foreach (var cut in context.Cuts.From(cutsSeen))
            {
                cutsSeen++;
                bool isKnown = !cut.Links.ContainsAnyExceptInRange(0, Costs.Length - 1) && Costs.Length > 0;
                HasLeftOut |= cut.IsSure && !isKnown;
                if (cut.IsSure && isKnown)
                    Cuts.Add(cut);
            }

            return Cuts[start..].Select(cut => cut.Links);
        }

        public void Propose(int[] links)
        {
            if (IsClosed)
                throw new OperationCanceledException();
            if (!context.Candidates.Fit(links))
                return;
            var result = judge.Check(links);
            if (result.Verdict != Verdict.Refuted)
                context.Best.Offer(links, result);
        }

        public bool Separate(double[] fractions) => !IsClosed && judge.Separate(fractions);
    }
}
