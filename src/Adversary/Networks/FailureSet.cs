using SpannerVerify.Search.Covers;

namespace SpannerVerify.Adversary.Networks;

/// <summary>A lower bound on a loss, and the number that guides a search.</summary>
/// <param name="Loss">The bound.</param>
/// <param name="Guide">The same, for harm with a fraction for the bad pairs, to cross plateaus.</param>
internal readonly record struct Score(long Loss, double Guide);

/// <summary>The units that one thread has failed at the moment, and their score in the problem's measure.</summary>
internal sealed class FailureSet(UnitIndex index, CountedPairs pairs)
{
    private const long CoverEffort = 100_000;

    private readonly List<int> units = [];
    private readonly bool[] isFailed = new bool[index.Problem.UnitCount];
    private (PairSet Bad, VertexCover Cover)? harm;
    private GoodPairs? good;

    public UnitIndex Index => index;

    public LiveGraph Graph { get; } = index.Problem.Without([]);

    public IReadOnlyList<int> Units => units;

    public int Count => units.Count;

    /// <inheritdoc cref="GoodPairs.Work"/>
    public long Work => Good.Work;

    private GoodPairs Good => good ?? throw new InvalidOperationException("No set has been loaded.");

    public bool Has(int unit) => isFailed[unit];

    /// <summary>Makes these the failed units. It comes before any other call, and is false if stopped first.</summary>
    public bool Load(IReadOnlyList<int> failed, CancellationToken stop)
    {
        if (good is null && !pairs.Prepare(stop))
            return false;
        good ??= GoodPairs.For(index.Problem, Graph, pairs);
        if (!good.Prepare(stop))
            return false;
        foreach (int unit in units.Except(failed).ToArray().TakeWhile(_ => !stop.IsCancellationRequested))
            Remove(unit);
        foreach (int unit in failed.Where(unit => !Has(unit)).TakeWhile(_ => !stop.IsCancellationRequested))
            Add(unit);
        return !stop.IsCancellationRequested;
    }

    public void Add(int unit)
    {
        units.Add(unit);
        isFailed[unit] = true;
        Good.Set(unit, failed: true);
    }

    public void Remove(int unit)
    {
        units.Remove(unit);
        isFailed[unit] = false;
        Good.Set(unit, failed: false);
    }

    public Score Measure()
    {
        if (index.Problem.Settings.Measure != Checker.Measure.Harmed)
        {
            long lost = pairs.Total - Good.Weigh();
            return new Score(lost, lost);
        }

        harm ??= (new PairSet(index.VertexCount), new VertexCover(index.VertexCount));
        var (bad, cover) = harm.Value;
        long badPairs = Good.MarkBad(bad);
        long harmed = badPairs == 0 ? 0 : cover.Solve(bad, Graph.Live, CoverEffort, CancellationToken.None).AtLeast;
        return new Score(harmed, harmed + (badPairs / (pairs.Total + 1.0)));
    }

    /// <summary>The score if this unit failed too, or if it recovered where it has failed.</summary>
    public Score MeasureToggled(int unit)
    {
        Good.Set(unit, failed: !Has(unit));
        var score = Measure();
        Good.Undo(unit, failed: !Has(unit));
        return score;
    }
}
