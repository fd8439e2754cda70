using SpannerVerify.Constructions;

namespace SpannerVerify.Checker;

/// <summary>
/// What an engine is asked and what it has answered. Engines settle 0, 1, 2, … failures in order. Without θ, settling k means
/// having offered a worst set; with θ, it means that no set of k exceeds <see cref="Allowed"/>. Only <see cref="Settle"/>
/// moves the proved range, and it refuses once anything was cut short.
/// </summary>
internal sealed class SearchRun(Problem problem, Rational? theta, int maxFailures, CheckOptions options, CancellationToken cancellation)
{
    private readonly List<Finding?> settled = [];
    private readonly SortedDictionary<int, Finding> hints = [];
    private readonly Lock gate = new();
    private volatile bool incomplete;
    private long evaluated;
    private long evaluatedWhenSettled;
    private long steps;

    public Problem Problem => problem;

    public CheckOptions Options => options;

    public CancellationToken Cancellation => cancellation;

    public int MaxFailures => maxFailures;

    /// <summary>Whether any set above the allowance will do, rather than a worst one.</summary>
    public bool StopsAtFirst => theta is not null;

    /// <summary>The worst set found for each settled number of failures. With θ it may be null.</summary>
    public IReadOnlyList<Finding?> Settled => settled;

    /// <summary>The worst set found for the number of failures being searched.</summary>
    public Finding? Current { get; private set; }

    /// <summary>As the count of <see cref="Settled"/>, for other threads.</summary>
    public int SettledCount => Locked(() => settled.Count);

    public bool IsRefuted => Current is { } found && Refutes(found);

    /// <summary>The smallest of an adversary's sets that breaks the bound.</summary>
    public Finding? RefutingHint => Locked(() => hints.Values.FirstOrDefault(Refutes));

    public bool IsCutShort => incomplete || cancellation.IsCancellationRequested;

    public bool IsFinished => IsRefuted || settled.Count > maxFailures;

    /// <summary>Set by the engine: what it needs to carry on, given the number of failures that it has reached.</summary>
    public Func<int, int[][]> Memo { get; set; } = _ => [];

    public long Evaluated => Interlocked.Read(ref evaluated);

    /// <summary>The part of <see cref="Evaluated"/> that lies in the settled range.</summary>
    public long EvaluatedInRange => evaluatedWhenSettled;

    public long Steps => Interlocked.Read(ref steps);

    /// <summary>Losses up to this are of no interest: ⌊θk⌋, or −1 when every loss is.</summary>
    public int Allowed(int failures) => theta?.Allows(failures, problem.VertexCount) ?? -1;

    /// <summary>Whether θ allows all survivors but one to be harmed. That many always suffice, for this k and every larger one.</summary>
    public bool HoldsByCounting(int failures) => Allowed(failures) >= Math.Max(0, problem.VertexCount - failures - 1);

    /// <summary>Evaluates a set as exactly as the question needs. Bounds that leave it open mark the run as cut short.</summary>
    public LossBounds Evaluate(LossEvaluator evaluator, ReadOnlySpan<int> failed, int allowed)
    {
        var loss = evaluator.Evaluate(failed, StopsAtFirst ? LossEvaluator.DefaultEffort : long.MaxValue, cancellation);
        if (StopsAtFirst && IsOpen(loss, allowed) && !cancellation.IsCancellationRequested)
            loss = evaluator.Evaluate(failed, long.MaxValue, cancellation);

        // A cancellation cuts the run short by itself, and leaves the engine's memo good.
        if (IsOpen(loss, allowed) && !cancellation.IsCancellationRequested)
            incomplete = true;
        return loss;
    }

    public void Offer(Finding finding)
    {
        lock (gate)
            Current = finding;
    }

    /// <summary>An adversary's worst set of that size. Hints never move the proved range.</summary>
    public Finding? Hint(int failures) => Locked(() => hints.GetValueOrDefault(failures));

    public void OfferHint(Finding finding)
    {
        lock (gate)
        {
            if (!(Hint(finding.Failed.Length)?.Loss.AtLeast >= finding.Loss.AtLeast))
                hints[finding.Failed.Length] = finding;
        }
    }

    /// <summary>Marks the run as cut short, for an engine that could not finish a step.</summary>
    public void Abandon() => incomplete = true;

    /// <summary>A run of the same question that starts from what is settled here, for a second engine.</summary>
    public SearchRun Fork(CancellationToken stop) => Locked(() =>
    {
        var fork = new SearchRun(problem, theta, maxFailures, options, stop);
        fork.settled.AddRange(settled);
        foreach (var hint in hints.Values)
            fork.OfferHint(hint);
        return fork;
    });

    public Snapshot Snapshot(Engine engine) => Locked(() => new Snapshot(
        engine, [.. settled.Select(worst => worst?.Failed)], Current?.Failed, incomplete ? [] : Memo(settled.Count), Evaluated, evaluatedWhenSettled, Steps));

    /// <summary>
    /// Takes over the state of an earlier run. Only the absence of worse sets is taken on trust. The engine will not meet these sets
    /// again, so each is evaluated as exactly as the question needs; if that is cut short, so is the run.
    /// </summary>
    public void Restore(Snapshot earlier)
    {
        var evaluator = LossEvaluator.For(problem);
        int[]?[] sets = [.. earlier.Settled, earlier.Current];
        foreach (var (failures, set) in sets.Index())
        {
            bool fits = set is null
                ? StopsAtFirst || failures == sets.Length - 1
                : VertexSet.Mask(problem.VertexCount, set).Count(true) == failures && set.Length == failures;
            if (!fits || earlier.Settled.Length > maxFailures + 1)
                throw new InputException($"the stored set of {failures} failures does not fit this run");
            Current = set is null ? null : evaluator.Keep(set, Evaluate(evaluator, set, Allowed(failures)));
            if (failures == sets.Length - 1 || IsRefuted || IsCutShort)
                break;
            settled.Add(Current);
        }

        (evaluated, evaluatedWhenSettled, steps) = (earlier.Evaluated, earlier.EvaluatedInRange, earlier.Steps);
    }

    /// <summary>Declares the current number of failures searched. Returns whether the engine should go on to the next.</summary>
    public bool Settle()
    {
        lock (gate)
        {
            if (IsRefuted || IsCutShort)
                return false;
            settled.Add(Current);
            Current = null;
            evaluatedWhenSettled = Evaluated;
            return settled.Count <= maxFailures;
        }
    }

    /// <summary>As <see cref="Settle"/>, and settles the rest of the range too once it holds by counting.</summary>
    public bool SettleAndSkip()
    {
        while (Settle())
        {
            if (!HoldsByCounting(settled.Count))
                return true;
        }

        return false;
    }

    public void Count(long setsEvaluated, long stepsTaken)
    {
        Interlocked.Add(ref evaluated, setsEvaluated);
        Interlocked.Add(ref steps, stepsTaken);
    }

    public CheckProgress Progress() => Locked(() => new CheckProgress(Math.Min(settled.Count, maxFailures), maxFailures, Current?.Loss.AtLeast, Steps));

    private T Locked<T>(Func<T> read)
    {
        lock (gate)
            return read();
    }

    private bool Refutes(Finding finding) => StopsAtFirst && finding.Loss.AtLeast > Allowed(finding.Failed.Length);

    private bool IsOpen(LossBounds loss, int allowed) => StopsAtFirst ? loss.AtLeast <= allowed && allowed < loss.AtMost : !loss.IsExact;
}
