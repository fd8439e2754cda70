using System.Numerics;
using SpannerVerify.Recheck.Subject;
using static System.FormattableString;

namespace SpannerVerify.Recheck.Definitions;

/// <summary>A certificate's graph, pairs and units, and what a loss counts. A demand is counted in quanta.</summary>
internal sealed class PlainProblem
{
    private readonly bool weighsDemand;
    private readonly ILookup<int, (int From, int To, long Quanta)> demandsByBatch;

    public PlainProblem(StatedCertificate certificate, CancellationToken stop)
    {
        var settings = certificate.Settings;
        Graph = new PlainGraph(certificate);
        Pairs = new PlainPairs(Graph, settings, stop);
        Units = new PlainUnits(Graph, settings, certificate.Disks ?? [], stop);
        CountsHarm = settings.Measure is null;
        weighsDemand = settings.Measure == "demand";

        // Demands are exact to 18 digits of their total, and anything finer is rounded up.
        var demands = settings.Demands ?? [];
        var total = Numbers.Total(demands);
        (Quantum, QuantumInParts) = weighsDemand ? (1e10m, Numbers.Parts * 10_000_000_000) : (1, Numbers.Parts);
        while (weighsDemand && QuantumInParts > 1 && total <= QuantumInParts * 100_000_000_000_000_000)
            (Quantum, QuantumInParts) = (Quantum / 10, QuantumInParts / 10);
        RoundedUp = demands.Count(demand => !(Numbers.InParts(demand.Amount) % QuantumInParts).IsZero);
        demandsByBatch = ByPair(demands, Graph.IsDirected)
            .Select(pair => (pair.Key.U, pair.Key.V, (long)((pair.Value + QuantumInParts - 1) / QuantumInParts)))
            .ToLookup(pair => Math.Min(pair.U, pair.V) / PlainPairs.Batch);

        // Each pair's own edge is then as long as its reference.
        bool edgesAreStraight = Graph.IsStraight && settings.Against == "straight";
        CannotLose = Graph.IsPlain && (edgesAreStraight || Graph.Line is not null) && Graph.IsComplete;
    }

    public PlainGraph Graph { get; }

    public PlainPairs Pairs { get; }

    public PlainUnits Units { get; }

    public bool CountsHarm { get; }

    public bool CannotLose { get; }

    public decimal Quantum { get; }

    public BigInteger QuantumInParts { get; }

    /// <summary>A loss may be overstated by up to this many quanta.</summary>
    public int RoundedUp { get; }

    public string Rounding => RoundedUp == 0 ? "" : Invariant($" Demands are rounded up to multiples of {Quantum}.");

    /// <summary>The demand of each way that has any, or of both ways together, from the pair's lower end.</summary>
    public static IEnumerable<KeyValuePair<(int U, int V), BigInteger>> ByPair(StatedDemand[] demands, bool byWay) =>
        demands.GroupBy(way => byWay ? (way.Source, way.Target) : StatedGraph.Ends([way.Source, way.Target]))
        .Select(pair => KeyValuePair.Create(pair.Key, Numbers.Total(pair)))
        .Where(pair => pair.Value > 0);

    /// <summary>What could make a confirmed bound say less than it seems to.</summary>
    public string Remark()
    {
        if (Graph.IsPlain)
            return CannotLose ? " The graph is complete, so this shows nothing." : "";
        long stake = LostPairs(down: Array.ConvertAll(Graph.Ids, _ => true), cut: new bool[Graph.Links.Count]);
        return stake == 0 ? " No pair counts, so this shows nothing."
            : Invariant($" At stake: {stake * Quantum:G29} {(weighsDemand ? "of demand" : "pair(s)")}.{Rounding}");
    }

    /// <summary>No set of that many units loses more. A lone survivor is never harmed.</summary>
    public long MostLoss(int failures) => CannotLose ? 0
        : CountsHarm ? Math.Max(0, Graph.Count - (Units.AreVertices ? failures : 0) - 1)
        : weighsDemand ? demandsByBatch.Sum(batch => batch.Sum(pair => pair.Quanta))
        : Graph.Count * (Graph.Count - 1L) / 2;

    /// <summary>The pairs that count and have lost an end or all their good paths, or their demand.</summary>
    public long LostPairs(bool[] down, bool[] cut)
    {
        long total = 0;
        for (int first = 0; first < Graph.Count; first += PlainPairs.Batch)
        {
            var (up, back) = Pairs.LostEachWay(first, down, down, cut);
            total += weighsDemand ? 0 : up.Zip(back, (one, other) => (long)BitOperations.PopCount(one | other)).Sum();
            foreach (var (from, to, quanta) in demandsByBatch[first / PlainPairs.Batch])
            {
                ulong lost = from < to ? up[to] >> (from - first) : back[from] >> (to - first);
                total += (lost & 1) == 1 ? quanta : 0;
            }
        }

        return total;
    }

    /// <summary>What these pairs count for, each with its lower vertex first.</summary>
    public long Weight(HashSet<(int U, int V)> pairs) => !weighsDemand ? pairs.Count
        : demandsByBatch.Sum(batch => batch.Sum(pair => pairs.Contains((pair.From, pair.To)) ? pair.Quanta : 0));

    /// <summary>What each pair counts for, unless it is exempt. A pair without demand is left out.</summary>
    public IEnumerable<(int Low, int High, long Quanta)> Weights() => weighsDemand
        ? demandsByBatch.SelectMany(batch => batch)
        : from high in Enumerable.Range(0, Graph.Count) from low in Enumerable.Range(0, high) select (low, high, 1L);

    /// <summary>The loss of an outage, where that takes no vertex cover. Otherwise null.</summary>
    public long? PlainLoss(bool[] down, bool[] cut) => !CountsHarm ? LostPairs(down, cut)
        : Graph.Line is not null ? down.Count(false) - Graph.LongestPath(down, cut)
        : null;
}
