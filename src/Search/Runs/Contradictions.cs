using SpannerVerify.Search.Loss;

namespace SpannerVerify.Search.Runs;

/// <summary>
/// Holds what an engine says of all sets against the sets that are known. The evaluator has judged each of those, so
/// where the two disagree the engine is wrong, and there is no result. Every curve and verification is checked here.
/// </summary>
/// <remarks>
/// One more failure lowers a loss by at most r, the <see cref="Problem.MostRelief"/>. So a set also speaks of every
/// larger size, and the set with the largest r·k + loss says the most. One pass over the sizes finds every clash.
/// </remarks>
/// <param name="problem">The graph and its settings.</param>
/// <param name="solver">The outside solver whose word is at stake, if any.</param>
internal sealed class Contradictions(Problem problem, string? solver)
{
    /// <summary>Checks a run's settled sizes and ceilings against its own sets and its hints.</summary>
    /// <exception cref="InputException">A known set loses more than the run says that any can.</exception>
    public void Check(SearchRun run) => Check(run, run.Hints, size => run.Options.Share == Share.Whole);

    /// <summary>The same against other sets, for the settled sizes of which the run has covered every set.</summary>
    public void Check(SearchRun run, Hints known, Func<int, bool> isCovered)
    {
        var question = run.Question;
        int largest = Math.Min(question.MaxFailures, Math.Max(run.Settled.Count, known.LargestSize));
        Finding? strongest = null;
        for (int size = 0; size <= largest; size++)
        {
            bool isSettled = size < run.Settled.Count;
            var own = isSettled ? run.Settled[size] : size == run.Settled.Count ? run.Current : null;
            Finding?[] candidates = [known.WorstKnown(size), own, strongest];
            strongest = candidates.MaxBy(set => set is null ? (long?)null : Implied(set, size));
            if (strongest is null || Implied(strongest, size) <= 0)
                continue;
            if (isSettled && isCovered(size))
                Check(strongest, size, question.StopsAtFirst ? question.Allowed(size) : own!.Loss.AtLeast);

            // A ceiling is never a solver's word.
            new Contradictions(problem, solver: null).Check(strongest, size, run.Ceilings.AtMost(size));
        }
    }

    /// <summary>Checks one upper bound on the loss of that many failures, against a set of no more than that.</summary>
    public void Check(Finding known, int failures, long lossAtMost)
    {
        long implied = Implied(known, failures);
        if (implied <= lossAtMost)
            return;
        string source = solver is null ? "the search" : $"the solver '{solver}'";
        string consequence = known.Failed.Length == failures
            ? ""
            : $", so some {failures} lose at least {problem.Amount(implied)}";
        string advice = solver is null
            ? "a stored file was edited, or this is a bug in SpannerVerify"
            : "do not trust this solver, or any checkpoint or shard that it made";
        throw new InputException(
            $"according to {source}, no set of {failures} failure(s) loses more than {problem.Amount(lossAtMost)}, "
            + $"but the set {{{Names(known.Failed)}}} loses {problem.Amount(known.Loss.AtLeast)}{consequence}; "
            + advice)
        {
            Kind = ErrorKind.Contradiction,
        };
    }

    /// <summary>The least that the set loses when any others fail with it, to make up that number.</summary>
    private long Implied(Finding known, int failures) =>
        known.Loss.AtLeast - ((long)problem.MostRelief * (failures - known.Failed.Length));

    private string Names(int[] failed)
    {
        var outage = problem.OutageOf(failed);
        var vertices = problem.Network.Vertices;
        var links = outage.Links.Select(link => problem.Network.Links[link]);
        var linkNames = links.Select(link => $"{vertices.Id(link.U)}-{vertices.Id(link.V)}");
        return string.Join(",", outage.Vertices.Select(vertices.Id).Concat(linkNames));
    }
}
