using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Problems;

namespace SpannerVerify.Search.Runs;

/// <summary>
/// What an engine has answered so far. Engines settle 0, 1, 2, … failures in order. Without θ, settling k means having
/// offered a worst set of k; with θ, it means that no set of k exceeds the allowance. Only <see cref="Settle"/> moves
/// the proved range, and it refuses once anything was cut short.
/// </summary>
internal sealed class SearchRun(SearchQuestion question, CheckOptions options, CancellationToken cancellation)
{
    private readonly List<Finding?> settled = [];
    private readonly Lock gate = new();
    private volatile bool incomplete;

    public SearchQuestion Question => question;

    public Problem Problem => question.Problem;

    public CheckOptions Options => options;

    public CancellationToken Cancellation => cancellation;

    public Hints Hints { get; } = new(question);

    public Ceilings Ceilings { get; } = new(question.Problem);

    public WorkCounter Work { get; } = new();

    /// <summary>The worst set found for each settled number of failures. With θ it may be null.</summary>
    public IReadOnlyList<Finding?> Settled => settled;

    /// <summary>The worst set found for the number of failures being searched.</summary>
    public Finding? Current { get; private set; }

    /// <summary>As the count of <see cref="Settled"/>, for other threads.</summary>
    public int SettledCount => Locked(() => settled.Count);

    public bool IsRefuted => Current is { } found && question.IsRefutedBy(found);

    public bool IsCutShort => incomplete || cancellation.IsCancellationRequested;

    public bool IsFinished => IsRefuted || settled.Count > question.MaxFailures;

    /// <summary>Set by the engine: what it needs to carry on, given the number of failures it has reached.</summary>
    public Func<int, IResumePoint?> ResumePoint { get; set; } = _ => null;

    /// <summary>The names of the methods that have worked on it, each once.</summary>
    public List<string> Methods { get; } = [];

    /// <summary>Where the run that this one resumes had come to, if it was with a method of that kind.</summary>
    public T? Resumed<T>()
        where T : class, IResumePoint<T> => options.Resume is { } earlier ? T.From(earlier.Memo) : null;

    public void NoteMethod(string name)
    {
        if (!Methods.Contains(name))
            Methods.Add(name);
    }

    /// <summary>
    /// Evaluates a set as exactly as the question needs. Bounds that leave it open cut the run short.
    /// </summary>
    public LossBounds Evaluate(LossEvaluator evaluator, ReadOnlySpan<int> failed, long allowed)
    {
        long effort = question.StopsAtFirst ? LossEvaluator.DefaultEffort : long.MaxValue;
        var loss = evaluator.Evaluate(failed, effort, cancellation);
        if (question.StopsAtFirst && question.IsLeftOpenBy(loss, allowed) && !cancellation.IsCancellationRequested)
            loss = evaluator.Evaluate(failed, long.MaxValue, cancellation);

        // A cancellation cuts the run short by itself, and leaves the resume point good.
        if (question.IsLeftOpenBy(loss, allowed) && !cancellation.IsCancellationRequested)
            incomplete = true;
        return loss;
    }

    /// <summary>Replaces <see cref="Current"/>. The engine offers only sets that are worse than it.</summary>
    public void Offer(Finding finding)
    {
        lock (gate)
            Current = finding;
    }

    /// <summary>The worst set of that size that the engine or a hint has given so far, for any thread.</summary>
    public Finding? Worst(int failures) => Locked(() =>
    {
        var found = failures == settled.Count ? Current : settled.ElementAtOrDefault(failures);
        Finding?[] candidates = [found, Hints.OfSize(failures)];
        return candidates.MaxBy(finding => finding?.Loss.AtLeast);
    });

    /// <summary>Marks the run as cut short, for an engine that could not finish a step.</summary>
    public void Abandon() => incomplete = true;

    /// <summary>Declares the current number of failures searched. Returns whether to go on to the next.</summary>
    public bool Settle()
    {
        lock (gate)
        {
            if (IsRefuted || IsCutShort)
                return false;
            settled.Add(Current);
            Current = null;
            Work.MarkSettled();
            return settled.Count <= question.MaxFailures;
        }
    }

    /// <summary>As <see cref="Settle"/>, and settles the rest of the range too once it holds by counting.</summary>
    public bool SettleAndSkip()
    {
        while (Settle())
        {
            if (!question.HoldsByCounting(settled.Count))
                return true;
        }

        return false;
    }

    public Snapshot Snapshot(Engine engine) => Locked(() => new Snapshot(
        engine,
        Settled: [.. settled.Select(worst => worst?.Failed)],
        Current: Current?.Failed,
        Memo: incomplete ? [] : ResumePoint(settled.Count)?.Rows() ?? [],
        Work.Evaluated,
        Work.EvaluatedInRange,
        Work.Steps));

    /// <summary>
    /// Takes over the state of an earlier run. Only the absence of worse sets is taken on trust. The engine will not
    /// meet these sets again, so each is evaluated as exactly as the question needs; if that is cut short, so is the
    /// run.
    /// </summary>
    public void Restore(Snapshot earlier)
    {
        var evaluator = LossEvaluator.For(Problem);
        int[]?[] sets = [.. earlier.Settled, earlier.Current];
        foreach (var (failures, set) in sets.Index())
        {
            bool isLast = failures == sets.Length - 1;
            bool fits = set is null
                ? question.StopsAtFirst || isLast
                : Problem.Units.Distinct(set).Length == failures && set.Length == failures;
            if (!fits || earlier.Settled.Length > question.MaxFailures + 1)
                throw new InputException($"the stored set of {failures} failures does not fit this run");
            Current = set is null ? null : evaluator.Keep(set, Evaluate(evaluator, set, question.Allowed(failures)));
            if (isLast || IsRefuted || IsCutShort)
                break;
            settled.Add(Current);
        }

        Work.Restore(earlier);
    }

    public CheckProgress Progress() => Locked(() => new CheckProgress(
        Math.Min(settled.Count, question.MaxFailures),
        question.MaxFailures,
        Current is { } found ? LossResult.Whole(Problem.Amount(found.Loss.AtLeast)) : null,
        Work.Steps));

    private T Locked<T>(Func<T> read)
    {
        lock (gate)
            return read();
    }
}
