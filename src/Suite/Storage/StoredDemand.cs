using System.Globalization;

namespace SpannerVerify.Suite.Storage;

/// <summary>A <see cref="Demand"/> in JSON, with every digit of its amount.</summary>
internal sealed record StoredDemand
{
    public required int Source { get; init; }

    public required int Target { get; init; }

    public required string Amount { get; init; }

    public static StoredDemand Of(Demand demand) => new()
    {
        Source = demand.Source,
        Target = demand.Target,
        Amount = demand.Amount.ToString(CultureInfo.InvariantCulture),
    };

    public Demand ToDemand() =>
        decimal.TryParse(Amount, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal amount)
            ? new Demand(Source, Target, amount)
            : throw new InputException($"the demand '{Amount}' is not a number");
}
