using SpannerVerify.Search.Covers;

namespace SpannerVerify.Adversary.Networks;

/// <summary>A lower bound on a loss, and the number that guides a search.</summary>
/// <param name="Loss">The bound.</param>
/// <param name="Guide">The same, for harm with a fraction for the bad pairs, to cross plateaus.</param>
internal readonly record struct Score(long Loss, double Guide);

/// <summary>
/// The units that one thread has failed at the moment, and their score in the problem's measure. The good pairs are
/// brought up to date only for a score, so an attack that looks at the graph alone does not pay for them.
/// </summary>
internal sealed class FailureSet(UnitIndex index, CountedPairs pairs)
{
    private const long CoverEffort = 100_000;

    private readonly List<int> units = [];
    private readonly bool[] isFailed = new bool[index.Problem.UnitCount];

    // The units that have failed or recovered since the last score.
    private readonly List<int> unscored = [];
    private (PairSet Bad, VertexCover Cover)? harm;
    private GoodPairs? good;
    private readonly EvaluatedScores? evaluated = pairs.AreOnlyHints ? new(index.Problem) : null;

    public UnitIndex Index => index;

    public LiveGraph Graph { get; } = index.Problem.Without([]);

    public IReadOnlyList<int> Units => units;

    public bool IsEvaluated => evaluated is not null;

    public int Count => units.Count;

    /// <inheritdoc cref="GoodPairs.Work"/>
    public long Work => evaluated?.Work ?? Good.Work;

    private GoodPairs Good => good ?? throw new InvalidOperationException("No set has been loaded.");

    public bool Has(int unit) => isFailed[unit];

    /// <summary>Recovers every unit. It or <see cref="Load"/> comes first, and is false if stopped.</summary>
    public bool Clear(CancellationToken stop)
    {
        Array.ForEach([.. units], Remove);
        return pairs.Prepare(stop);
    }

    /// <summary>Makes these the failed units, ready to be scored. False if stopped first.</summary>
    public bool Load(IReadOnlyList<int> failed, CancellationToken stop)
    {
        if (good is null && !pairs.Prepare(stop))
            return false;
        Array.ForEach([.. units.Except(failed)], Remove);
        Array.ForEach([.. failed.Where(unit => !Has(unit))], Add);
        if (evaluated is not null)
        {
            evaluated.Stop = stop;
            return !stop.IsCancellationRequested;
        }

        good ??= GoodPairs.For(index.Problem, index.Problem.Without([]), pairs);
        return good.Prepare(stop) && CatchUp(stop);
    }

    public void Add(int unit)
    {
        units.Add(unit);
        Toggle(unit);
    }

    public void Remove(int unit)
    {
        units.Remove(unit);
        Toggle(unit);
    }

    public Score Measure()
    {
        if (evaluated is not null)
            return evaluated.Of(units, CoverEffort);
        CatchUp(CancellationToken.None);
        if (index.Problem.Settings.Measure != Checker.Measure.Harmed)
        {
            long lost = pairs.Total - Good.Weigh();
            return new Score(lost, lost);
        }

        harm ??= (new PairSet(index.VertexCount), new VertexCover(index.VertexCount));
        var (bad, cover) = harm.Value;
        long badPairs = Good.MarkBad(bad);
        long harmed = badPairs == 0 ? 0 : cover.Solve(bad, Good.Live, CoverEffort, CancellationToken.None).AtLeast;
        return new Score(harmed, harmed + (badPairs / (pairs.Total + 1.0)));
    }

    /// <summary>The score if this unit failed too, or if it recovered where it has failed.</summary>
    public Score MeasureToggled(int unit)
    {
        if (evaluated is not null)
            return evaluated.Of(Has(unit) ? units.Except([unit]) : units.Append(unit), CoverEffort);
        CatchUp(CancellationToken.None);
        Good.Set(unit, failed: !Has(unit));
        var score = Measure();
        Good.Undo(unit, failed: !Has(unit));
        return score;
    }

    private void Toggle(int unit)
    {
        isFailed[unit] = !isFailed[unit];
        index.Problem.Units.Set(Graph, [unit], isFailed[unit]);
        if (evaluated is null && !unscored.Remove(unit))
            unscored.Add(unit);
    }

    private bool CatchUp(CancellationToken stop)
    {
        int done = 0;
        for (; done < unscored.Count && !stop.IsCancellationRequested; done++)
            Good.Set(unscored[done], Has(unscored[done]));
        unscored.RemoveRange(0, done);
        return !stop.IsCancellationRequested;
    }
}
