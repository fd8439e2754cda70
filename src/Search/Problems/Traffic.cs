namespace SpannerVerify.Search.Problems;

/// <summary>
/// The demands as whole numbers of quanta. Sums and comparisons are then exact, so a worst loss cannot depend on the
/// order in which threads add it up. In a network without directions, all of a pair's demand leaves its lower end.
/// </summary>
internal sealed class Traffic
{
    // The total stays below this many quanta, which leaves room to add and compare.
    private const decimal MostQuanta = 1e18m;
    private const decimal MostTotal = 1e27m;

    private readonly (int Partner, long Quanta)[][] leaving;
    private readonly (int Partner, long Quanta)[][] arriving;
    private readonly bool isDirected;

    private Traffic(int vertexCount, IReadOnlyList<Demand> demands, bool isDirected)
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
        var ways = demands
            .Where(demand => demand.Source != demand.Target)
            .GroupBy(demand => isDirected || demand.Source < demand.Target
                ? (From: demand.Source, To: demand.Target)
                : (From: demand.Target, To: demand.Source))
            .Select(way => (way.Key, Quanta: (long)Math.Ceiling(way.Sum(demand => demand.Amount) / Quantum)))
            .Where(way => way.Quanta > 0)
            .ToArray();
        leaving = ByVertex(ways.ToLookup(way => way.Key.From, way => (way.Key.To, way.Quanta)));
        arriving = ByVertex(ways.ToLookup(way => way.Key.To, way => (way.Key.From, way.Quanta)));
        Total = ways.Sum(way => way.Quanta);
        this.isDirected = isDirected;

        (int, long)[][] ByVertex(ILookup<int, (int, long)> partners) =>
            [.. Enumerable.Range(0, vertexCount).Select(v => partners[v].Order().ToArray())];
    }

    /// <summary>The demand that one quantum stands for, a power of ten.</summary>
    public decimal Quantum { get; }

    public long Total { get; }

    public IEnumerable<(int Low, int High, long Quanta)> Pairs =>
        leaving.SelectMany((partners, low) => partners.Select(pair => (low, pair.Partner, pair.Quanta)));

    /// <summary>Null unless the measure is demand.</summary>
    public static Traffic? Of(Network network, Settings settings, bool isDirected) => settings switch
    {
        { Measure: Measure.Harmed or Measure.Pairs, Demands: null } => null,
        { Measure: Measure.Harmed or Measure.Pairs } =>
            throw new InputException("demands count only in the measure 'demand'"),
        { Measure: Measure.Demand } => (settings.Demands ?? network.Demands) is [_, ..] demands
            ? new Traffic(network.VertexCount, demands, isDirected)
            : throw new InputException("the measure 'demand' needs demands, and there are none"),
        _ => throw new InputException($"there is no measure number {settings.Measure}"),
    };

    /// <summary>The demand that some quanta stand for. The division drops zeros after the last digit.</summary>
    public decimal Amount(long quanta) => quanta * Quantum / 1.0000000000000000000000000000m;

    /// <summary>The demands from a vertex, in order of their other ends.</summary>
    public ReadOnlySpan<(int Partner, long Quanta)> From(int u) => leaving[u];

    public ReadOnlySpan<(int Partner, long Quanta)> To(int v) => arriving[v];

    public bool Touches(int v) => leaving[v].Length + arriving[v].Length > 0;

    /// <summary>Whether the way from u to v has a demand. Without directions, so then has the way back.</summary>
    public bool Joins(int u, int v) =>
        !isDirected && u > v ? Joins(v, u) : Array.Exists(leaving[u], way => way.Partner == v);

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
