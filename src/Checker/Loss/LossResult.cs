using SpannerVerify.Checker.Loss;

namespace SpannerVerify.Checker;

/// <summary>A bad pair. A distance is infinite where there is no path.</summary>
public sealed record Witness
{
    internal Witness(int from, int to, double reference, double before, double after)
    {
        (From, To, Reference, Before, After) = (from, to, reference, before, after);
    }

    /// <summary>A harmed vertex.</summary>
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

/// <summary>The loss of one failure set: the fewest survivors to set aside so that no bad pair remains.</summary>
public sealed class LossResult
{
    internal LossResult(Problem problem, Finding finding)
    {
        Failed = finding.Failed;
        (Loss, LossAtMost) = finding.Loss;
        Harmed = finding.Harmed;
        Witness = Loss > 0 ? WitnessFinder.Find(problem, finding) : null;
    }

    /// <summary>The failed vertices, B, in increasing order.</summary>
    public IReadOnlyList<int> Failed { get; }

    /// <summary>A proven lower bound on the loss, and the loss itself when <see cref="IsExact"/>.</summary>
    public int Loss { get; }

    /// <summary>A proven upper bound on the loss.</summary>
    public int LossAtMost { get; }

    /// <summary>Whether the bounds meet.</summary>
    public bool IsExact => Loss == LossAtMost;

    /// <summary>
    /// A set of <see cref="LossAtMost"/> survivors that meets every bad pair. It is a smallest one when exact.
    /// </summary>
    public IReadOnlyList<int> Harmed { get; }

    /// <summary>One bad pair, or null when the loss is 0.</summary>
    public Witness? Witness { get; }
}
