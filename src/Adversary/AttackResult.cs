namespace SpannerVerify.Adversary;

/// <summary>The worst failure set that an attack found.</summary>
public sealed class AttackResult
{
    internal AttackResult(
        LossResult worst, bool isOptimal, string foundBy, IReadOnlyList<decimal> randomAmounts, string? solver)
    {
        Worst = worst;
        IsOptimal = isOptimal;
        Solver = solver;
        FoundBy = foundBy;
        RandomAmounts = randomAmounts;
        RandomLosses = [.. randomAmounts.Select(amount => LossResult.Whole(Math.Floor(amount)))];
    }

    /// <summary>The set, as the checker evaluated it.</summary>
    public LossResult Worst { get; }

    /// <summary>Whether it is proved that no set is worse.</summary>
    public bool IsOptimal { get; }

    /// <summary>The path of the outside solver on whose unchecked word <see cref="IsOptimal"/> rests, if any.</summary>
    public string? Solver { get; }

    /// <summary>The name of the method that found it.</summary>
    public string FoundBy { get; }

    /// <summary>
    /// For scale, the losses of a few random sets of the same size. There are fewer, or none, when time was short.
    /// </summary>
    public IReadOnlyList<decimal> RandomAmounts { get; }

    /// <summary><see cref="RandomAmounts"/> as whole numbers. Only a demand can be rounded down, or cut off.</summary>
    public IReadOnlyList<int> RandomLosses { get; }
}
