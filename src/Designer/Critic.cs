using SpannerVerify.Adversary;
using SpannerVerify.Checker;
using SpannerVerify.Constructions;

namespace SpannerVerify.Designer;

/// <summary>The loss allowed for each number of failures, and the θ behind it if there is one.</summary>
internal sealed record Target(int[] Allowed, Rational? Theta)
{
    public static Target Of(Rational theta, int maxFailures, int most) =>
        new([.. Enumerable.Range(0, maxFailures + 1).Select(k => theta.Allows(k, most))], theta);
}

/// <summary>The adversary's side of the game: it breaks a choice of links, and records what that shows. One instance serves one thread.</summary>
internal sealed class Critic(Blueprint blueprint, Target target, Needs needs, TimeSpan patience, SeededRandom random)
{
    private const int MostPerCall = 3;
    private const int QuickSweeps = 24;

    private readonly LineNeeds lineNeeds = new(blueprint, random);
    private readonly Lazy<GeneralNeeds> generalNeeds = new(() => new GeneralNeeds(blueprint, random));
    private bool proofIsOutOfReach;

    /// <summary>Refuted once new needs are recorded; undecided when the exact search was too slow and attacks found nothing.</summary>
    /// <exception cref="OperationCanceledException">It was stopped.</exception>
    public Verdict Judge(int[] links, CancellationToken stop)
    {
        var problem = blueprint.With(links);
        var verdict = Verdict.Refuted;
        List<int[]> found = problem.Line is { } line ? [.. Sweep(line, QuickSweeps, stop).Take(MostPerCall)] : [];
        if (found.Count == 0)
            verdict = Search(problem, found, stop);
        if (verdict == Verdict.Undecided)
        {
            // A proof is out of reach, so later searches need only catch the small sets.
            proofIsOutOfReach = true;
            found.AddRange(problem.Line is { } slow ? Sweep(slow, 20 * QuickSweeps, stop).Take(MostPerCall) : Attack(problem, stop).Take(1));
        }

        found.ForEach(failed => Record(problem, failed, stop));
        if (verdict != Verdict.Proved)
            stop.ThrowIfCancellationRequested();
        return found.Count > 0 ? Verdict.Refuted : verdict;
    }

    /// <summary>Records what a set that loses too much in a graph shows about all graphs.</summary>
    public void Record(Problem problem, int[] failed, CancellationToken stop)
    {
        int allowed = target.Allowed[failed.Length];
        foreach (var need in problem.Line is { } line ? lineNeeds.Of(line, failed, allowed) : [generalNeeds.Value.Of(problem, failed, allowed, stop)])
            needs.Add(need);
    }

    /// <summary>Numbers of failures that can break the bound: all the small ones, and then ever fewer.</summary>
    public static IEnumerable<int> Budgets(Target target, int vertexCount)
    {
        for (int k = 0; k < target.Allowed.Length && target.Allowed[k] < vertexCount - k - 1; k += 1 + (k / 24))
            yield return k;
    }

    private Verdict Search(Problem problem, List<int[]> found, CancellationToken stop)
    {
        var limit = proofIsOutOfReach ? patience / 30 : patience;
        var options = new CheckOptions { Engine = Engine.Search, Threads = 1, MaxFailures = blueprint.MaxFailures, TimeLimit = limit };
        if (target.Theta is { } theta)
        {
            var result = problem.Verify(theta, options, stop);
            found.AddRange(result.Counterexample is { } loss ? [[.. loss.Failed]] : []);
            return result.Verdict;
        }

        var curve = problem.Curve(options, stop);
        found.AddRange(curve.Points.Where(point => point.Loss > target.Allowed[point.Failures]).Take(MostPerCall).Select(point => point.Failed.ToArray()));
        return found.Count > 0 ? Verdict.Refuted : curve.Verdict;
    }

    private IEnumerable<int[]> Sweep(LineGraph line, int effort, CancellationToken stop)
    {
        var sweeps = new DepthSweeps(new Dag(line), random);
        foreach (int k in Budgets(target, line.Count).TakeWhile(_ => !stop.IsCancellationRequested))
        {
            // Each budget starts from the last one's set, which is nearly right.
            int limit = line.Count - k - target.Allowed[k] - 1;
            sweeps.Trim(limit);
            for (int sweep = 0; sweep < effort && sweeps.FailedCount > k; sweep++)
                sweeps.Sweep(limit, heat: 0.1);
            if (sweeps.FailedCount <= k)
                yield return line.Padded(ShadowSets.Members(sweeps.Failed), k);
        }
    }

    private IEnumerable<int[]> Attack(Problem problem, CancellationToken stop)
    {
        var propose = Attacks.Heuristics.Against(problem, stop);
        return Budgets(target, problem.VertexCount).TakeWhile(_ => !stop.IsCancellationRequested)
            .Select(k => propose(k, TimeSpan.FromMilliseconds(2)).ToArray())
            .Where(failed => problem.Loss(failed, null, stop).Loss > target.Allowed[failed.Length]);
    }
}
