namespace SpannerVerify.Search.Problems;

/// <summary>
/// The demand of each pair, with both directions added, as a whole number of quanta. Sums and comparisons are then
/// exact, so a worst loss cannot depend on the order in which threads add it up.
/// </summary>
internal sealed class Traffic
{
    // The total stays below this many quanta, which leaves room to add and compare.
    private const decimal MostQuanta = 1e18m;
    private const decimal MostTotal = 1e27m;

    private readonly (int Partner, long Quanta)[][] higher;

    private Traffic(int vertexCount, IReadOnlyList<Demand> demands)
    {
        decimal total = 0;
        foreach (var (source, target, amount) in demands)
        {
            VertexSet.Check(vertexCount, source);
            VertexSet.Check(vertexCount, target);
            if (amount < 0 || amount > MostTotal - total)
                throw new InputException("no demand can be negative, and together they must stay below 1e27");
            total += amount;
        }

        Quantum = QuantumFor(demands, total);
        var pairs = demands
            .Where(demand => demand.Source != demand.Target)
            .GroupBy(demand =>
                (Low: Math.Min(demand.Source, demand.Target), High: Math.Max(demand.Source, demand.Target)))
            .Select(pair => (pair.Key, Quanta: (long)Math.Ceiling(pair.Sum(demand => demand.Amount) / Quantum)))
            .Where(pair => pair.Quanta > 0)
            .ToLookup(pair => pair.Key.Low, pair => (pair.Key.High, pair.Quanta));
        higher = [.. Enumerable.Range(0, vertexCount).Select(u => pairs[u].Order().ToArray())];
        Total = higher.Sum(partners => partners.Sum(partner => partner.Quanta));
    }

    /// <summary>The demand that one quantum stands for, a power of ten.</summary>
    public decimal Quantum { get; }

    public long Total { get; }

    public IEnumerable<(int Low, int High, long Quanta)> Pairs =>
        higher.SelectMany((partners, low) => partners.Select(pair => (low, pair.Partner, pair.Quanta)));

    /// <summary>Null unless the measure is demand.</summary>
    public static Traffic? Of(Network network, Settings settings) => settings switch
    {
        { Measure: Measure.Harmed or Measure.Pairs, Demands: null } => null,
        { Measure: Measure.Harmed or Measure.Pairs } =>
            throw new InputException("demands count only in the measure 'demand'"),
        { Measure: Measure.Demand } => (settings.Demands ?? network.Demands) is [_, ..] demands
            ? new Traffic(network.VertexCount, demands)
            : throw new InputException("the measure 'demand' needs demands, and there are none"),
        _ => throw new InputException($"there is no measure number {settings.Measure}"),
    };

    /// <summary>The demand that some quanta stand for. The division drops zeros after the last digit.</summary>
    public decimal Amount(long quanta) => quanta * Quantum / 1.0000000000000000000000000000m;

    /// <summary>The higher vertices with which a vertex has any demand, in increasing order.</summary>
    public ReadOnlySpan<(int Partner, long Quanta)> Higher(int u) => higher[u];

    public bool Joins(int u, int v) => Array.Exists(higher[Math.Min(u, v)], pair => pair.Partner == Math.Max(u, v));

    /// <summary>
    /// The last decimal place that any demand uses, or the eighteenth digit of the total. What is finer is rounded up,
    /// so that no loss is understated.
    /// </summary>
    private static decimal QuantumFor(IReadOnlyList<Demand> demands, decimal total)
    {
        decimal quantum = 1;
        while (total / quantum > MostQuanta)
            quantum *= 10;
        while (total / quantum <= MostQuanta / 10 && demands.Any(demand => demand.Amount % quantum != 0))
            quantum /= 10;
        return quantum;
    }
}
