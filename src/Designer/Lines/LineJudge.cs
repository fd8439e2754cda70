using SpannerVerify.Adversary;
using SpannerVerify.Adversary.Line;
using SpannerVerify.Checker;
using SpannerVerify.Checker.Problems;
using SpannerVerify.Constructions;
using SpannerVerify.Constructions.Core;

namespace SpannerVerify.Designer;

/// <summary>
/// Looks for failures that lose too much with a choice of links, and adds the cuts that they give to the pool. On a
/// line it tries quick depth sweeps first. Then it runs the exact search, and it falls back on heuristic attacks if
/// that runs out of time. Only the exact search can give a proof. That search may take the whole proof time until it
/// has once been undecided, and a thirtieth of it from then on. One instance serves one thread.
/// </summary>
internal sealed class CounterexampleFinder(
    CandidateLinks candidates, Target target, CutPool cuts, TimeSpan proofTime, SeededRandom random)
{
    private const int MostPerCall = 3;
    private const int QuickSweeps = 24;

    private readonly LineCuts lineCuts = new(candidates, random);
    private readonly Lazy<GeneralCuts> generalCuts = new(() => new GeneralCuts(candidates, random));
    private bool proofIsOutOfReach;

    /// <summary>
    /// Refuted once new cuts are recorded; undecided when the exact search was too slow and attacks found nothing.
    /// </summary>
    /// <exception cref="OperationCanceledException">It was stopped.</exception>
    public Verdict Check(int[] links, CancellationToken stop)
    {
        var problem = candidates.With(links);
        var verdict = Verdict.Refuted;
        List<int[]> found = problem.Line is { } line ? [.. Sweep(line, QuickSweeps, stop).Take(MostPerCall)] : [];
        if (found.Count == 0)
            verdict = Search(problem, found, stop);
        if (verdict == Verdict.Undecided)
        {
            // A proof is out of reach, so later searches need only catch the small sets.
            proofIsOutOfReach = true;
            var attacks = problem.Line is { } slow
                ? Sweep(slow, 20 * QuickSweeps, stop).Take(MostPerCall)
                : Attack(problem, stop).Take(1);
            found.AddRange(attacks);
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
        if (problem.Line is { } line)
        {
            foreach (var cut in lineCuts.Of(line, failed, allowed))
                cuts.Add(cut);
        }
        else
        {
            cuts.Add(generalCuts.Value.Of(problem, failed, allowed, stop));
        }
    }

    /// <summary>Numbers of failures that can break the bound: all the small ones, and then ever fewer.</summary>
    public static IEnumerable<int> Budgets(Target target, int vertexCount)
    {
        for (int k = 0; k < target.Allowed.Length && target.Allowed[k] < vertexCount - k - 1; k += 1 + (k / 24))
            yield return k;
    }

    private Verdict Search(Problem problem, List<int[]> found, CancellationToken stop)
    {
        var limit = proofIsOutOfReach ? proofTime / 30 : proofTime;
        var options = new CheckOptions
        {
            Engine = Engine.Search,
            Threads = 1,
            MaxFailures = candidates.MaxFailures,
            TimeLimit = limit,
        };
        if (target.Theta is { } theta)
        {
            var result = problem.Verify(theta, options, stop);
            if (result.Counterexample is { } loss)
                found.Add([.. loss.Failed]);
            return result.Verdict;
        }

        var curve = problem.Curve(options, stop);
        var violations = curve.Points.Where(point => point.Loss > target.Allowed[point.Failures]);
        found.AddRange(violations.Take(MostPerCall).Select(point => point.Failed.ToArray()));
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
                yield return line.Padded(VertexSet.Members(sweeps.Failed), k);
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
