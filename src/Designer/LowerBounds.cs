using System.Diagnostics.CodeAnalysis;
using SpannerVerify.Designer.Core;
using SpannerVerify.Designer.Covering;

namespace SpannerVerify.Designer;

/// <summary>A lower bound on the cost of any design, and what its proof means by its numbers.</summary>
/// <param name="Proof">It speaks of the candidates with the first <paramref name="LinkCount"/> numbers.</param>
/// <param name="Cuts">The cuts, by their numbers in the proof.</param>
/// <param name="LinkCount">No other candidate is in any of those cuts.</param>
internal sealed record CostBound(CoverProof Proof, IReadOnlyList<Cut> Cuts, int LinkCount)
{
    public static CostBound None => new(CoverProof.None, [], 0);
}

/// <summary>
/// Bounds the cost from below. Every design meets every sure cut, so none is cheaper than the cheapest choice that
/// meets them. The solver for that is made for a fixed number of links. When cuts come to list others, a new solver
/// takes over, each time after more work than before. One instance serves one thread.
/// </summary>
internal sealed class LowerBounds(Workbench bench, IJudge judge, bool keepsProof)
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
    public bool IsDone => bench.Best.Choice is { } best && Best.Proof.ShowsLeast(CandidateRules.Reported(best.Cost));

    /// <summary>Whether more work can do no good.</summary>
    public bool IsSpent => solver is { IsSpent: true } && !problem!.HasLeftOut;

    /// <summary>There must be a design to beat.</summary>
    /// <exception cref="OperationCanceledException">It was stopped.</exception>
    public void TakeTurn(long work)
    {
        if (solver is null || (problem!.HasLeftOut && (bench.Work.Spent > epochEnd || solver.IsSpent)))
        {
            RenewSolver();
            epochEnd = bench.Work.Spent + epoch;
            epoch += epoch / 2;
        }

        bench.Work.SpendOrThrow(1000 + solver.TakeTurn(work, bench.Work.Stop));
    }

    /// <summary>
    /// A last look from the root, whose bound knows only the cuts of its day. It asks the judge nothing.
    /// </summary>
    public void Finish(long work, CancellationToken stop)
    {
        if (solver is null || problem!.HasLeftOut)
            RenewSolver();
        problem.IsClosed = true;
        solver.Finish(work, stop);
    }

    [MemberNotNull(nameof(problem), nameof(solver))]
    private void RenewSolver()
    {
        earlier = Best;
        problem = new CutsToMeet(bench, judge);
        solver = new CoverSolver(problem, bench.Candidates.Groups(problem.Costs.Length), keepsProof);
    }

    /// <summary>The search as the exact solver sees it.</summary>
    private sealed class CutsToMeet(Workbench bench, IJudge judge) : ICoverProblem
    {
        private int cutsSeen;

        public double[] Costs { get; } = [.. Enumerable.Range(0, bench.Candidates.Count).Select(bench.Candidates.Cost)];

        public bool HasWholeCosts => bench.Candidates.CountsLinks;

        // Without a design, there is nothing to beat but all the links.
        public double BestCost => bench.Best.Choice?.Cost ?? Costs.Sum();

        public List<Cut> Cuts { get; } = [];

        /// <summary>Whether some cut lists a link that has been numbered since.</summary>
        public bool HasLeftOut { get; private set; }

        public bool IsClosed { get; set; }

        public IEnumerable<int[]> CutsFrom(int start)
        {
            foreach (var cut in bench.Cuts.From(cutsSeen))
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
            if (!bench.Candidates.Fit(links))
                return;
            var audit = judge.Check(links);
            if (audit.Verdict != Verdict.Refuted)
                bench.Best.Offer(links, audit);
        }

        public bool Separate(double[] fractions) => !IsClosed && judge.Separate(fractions);
    }
}
