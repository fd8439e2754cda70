namespace SpannerVerify.Adversary.Heuristics;

/// <summary>
/// A greedy attack: for a budget, some lists of units, best first. A list may be too long or too short.
/// </summary>
/// <param name="Name">What a result calls it.</param>
/// <param name="Propose">The attack itself.</param>
/// <param name="IsHeavy">Whether it is left out when many budgets are to be tried.</param>
internal sealed record Strategy(
    string Name, Func<int, CancellationToken, IEnumerable<IEnumerable<int>>> Propose, bool IsHeavy = false)
{
    /// <summary>The units that take down most links. It needs no search, so there is always time for it.</summary>
    public static Strategy HighestDegrees(Problem problem) => new("highest degrees", (_, _) =>
    [
        Enumerable.Range(0, problem.UnitCount).OrderByDescending(unit =>
            problem.Units.Vertices(unit).ToArray().Sum(problem.Adjacency.Degree) + problem.Units.Links(unit).Length),
    ]);
}

/// <summary>The heuristics for one kind of problem. One instance serves one thread.</summary>
internal abstract class Attacker(int unitCount, ulong seed)
{
    protected const string LocalSearch = "local search";

    public abstract Strategy[] Strategies { get; }

    protected SeededRandom Random { get; } = new(seed);

    public void Greedy(int failures, Incumbents incumbents, CancellationToken stop, bool lightly = false)
    {
        foreach (var strategy in Strategies.Where(strategy => !(lightly && strategy.IsHeavy)))
            Try(strategy, failures, incumbents, stop);
    }

    public void Try(Strategy strategy, int failures, Incumbents incumbents, CancellationToken stop)
    {
        foreach (var proposal in stop.IsCancellationRequested ? [] : strategy.Propose(failures, stop))
        {
            int[] failed = Fit(proposal, failures);

            // With no time left to score it, the first strategy's set is still a better guess than a random one.
            long? score = Score(failed, stop) ?? (strategy == Strategies[0] ? 0 : null);
            if (score is { } loss)
                incumbents.Offer(new Entry(failed, loss, strategy.Name));
            if (stop.IsCancellationRequested)
                return;
        }
    }

    /// <summary>One restart of local search. Later rounds run longer.</summary>
    public abstract void Improve(int failures, int round, Incumbents incumbents, CancellationToken stop);

    /// <summary>Exactly that many distinct units: the first of the proposal, and then random ones.</summary>
    public int[] Fit(IEnumerable<int> proposal, int failures) =>
        [.. proposal.Concat(Shuffled()).Distinct().Take(failures)];

    /// <summary>A lower bound on the loss, or null if stopped first.</summary>
    protected abstract long? Score(int[] failed, CancellationToken stop);

    private IEnumerable<int> Shuffled()
    {
        int[] all = [.. Enumerable.Range(0, unitCount)];
        for (int i = 0; i < all.Length; i++)
        {
            int j = Random.Between(i, all.Length - 1);
            (all[i], all[j]) = (all[j], all[i]);
            yield return all[i];
        }
    }
}
