using SpannerVerify.Search.Loss;

namespace SpannerVerify.Checker;

/// <summary>A bad pair. A distance is infinite where there is no path.</summary>
public sealed record Witness
{
    internal Witness(int from, int to, double reference, double before, double after)
    {
        (From, To, Reference, Before, After) = (from, to, reference, before, after);
    }

    /// <summary>
    /// A harmed vertex. With directions it is where the lost way starts, and either end may be harmed.
    /// </summary>
    public int From { get; }

    /// <summary>The survivor that it no longer reaches well.</summary>
    public int To { get; }

    /// <summary>The distance that the stretch multiplies.</summary>
    public double Reference { get; }

    /// <summary>The shortest path before any failure.</summary>
    public double Before { get; }

    /// <summary>The shortest path among the survivors.</summary>
    public double After { get; }
}

/// <summary>The loss of one failure set, in the problem's <see cref="Measure"/>.</summary>
public sealed class LossResult
{
    private readonly Lazy<Finding> detailed;
    private readonly Lazy<Witness?> witness;

    /// <param name="problem">Gives the units and the measure.</param>
    /// <param name="finding">The set and its loss.</param>
    /// <param name="isBare">Whether the finding lacks its harmed vertices, which are then found on request.</param>
    internal LossResult(Problem problem, Finding finding, bool isBare = false)
    {
        Finding = finding;
        detailed = new(() => isBare ? Again(problem, finding.Failed) : finding);
        Failed = finding.Failed;
        Outage = problem.OutageOf(finding.Failed);
        Amount = problem.Amount(finding.Loss.AtLeast);
        AmountAtMost = problem.Amount(finding.Loss.AtMost);
        witness = new(() => finding.Loss.AtLeast > 0 && detailed.Value.InBadPairs is [_, ..]
            ? WitnessFinder.Find(problem, detailed.Value)
            : null);
    }

    /// <summary>
    /// The failed units, B, in increasing order. By default these are vertices. It is empty for an outage that was
    /// given by its links, and not by units.
    /// </summary>
    public IReadOnlyList<int> Failed { get; internal init; }

    /// <summary>The vertices and links that are down.</summary>
    public Outage Outage { get; }

    /// <summary>A proven lower bound on the loss, and the loss itself when <see cref="IsExact"/>.</summary>
    public decimal Amount { get; }

    /// <summary>A proven upper bound on the loss.</summary>
    public decimal AmountAtMost { get; }

    /// <summary><see cref="Amount"/> as a whole number. Only a demand can be rounded down, or cut off.</summary>
    public int Loss => Whole(Math.Floor(Amount));

    /// <summary><see cref="AmountAtMost"/> as a whole number. Only a demand can be rounded up, or cut off.</summary>
    public int LossAtMost => Whole(Math.Ceiling(AmountAtMost));

    /// <summary>Whether the bounds meet.</summary>
    public bool IsExact => Finding.Loss.IsExact;

    /// <summary>
    /// A set of <see cref="LossAtMost"/> survivors that meets every bad pair. It is a smallest one when exact. Where
    /// pairs or demand are counted, it is every survivor that lost its good path to another.
    /// </summary>
    public IReadOnlyList<int> Harmed => detailed.Value.Harmed;

    /// <summary>One bad pair of survivors, or null when there is none.</summary>
    public Witness? Witness => witness.Value;

    internal Finding Finding { get; }

    internal static int Whole(decimal amount) => (int)Math.Min(amount, int.MaxValue);

    private static Finding Again(Problem problem, int[] failed)
    {
        var evaluator = LossEvaluator.For(problem);
        return evaluator.Keep(failed, evaluator.Evaluate(failed, long.MaxValue, CancellationToken.None));
    }
}
