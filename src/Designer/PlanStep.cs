namespace SpannerVerify.Designer;

/// <summary>Where a network stands when the first few links of a plan are built.</summary>
public sealed class PlanStep
{
    internal PlanStep(AddedLink? link, double cost, double? length, IReadOnlyList<CurvePoint> losses)
    {
        Link = link;
        Cost = cost;
        Length = length;
        Losses = losses;
    }

    /// <summary>The link that this step builds. Null in step 0, which is the network as it is.</summary>
    public AddedLink? Link { get; }

    /// <summary>The cost of the links so far: as the candidates give it, or else 1 each.</summary>
    public double Cost { get; }

    /// <summary>The length of the links so far. Null where that is not known.</summary>
    public double? Length { get; }

    /// <summary>
    /// Item k is the worst loss for k failures after this step, or a lower bound where it is not exact. The list ends
    /// early if nothing is known of more failures. Units are numbered as in the network with just the links so far.
    /// </summary>
    public IReadOnlyList<CurvePoint> Losses { get; }
}
