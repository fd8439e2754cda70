using System.Globalization;
using System.Numerics;
using System.Text.Json;
using static System.FormattableString;

namespace SpannerVerify.Recheck.Definitions;

/// <summary>A certificate's graph, pairs and units, and what a loss counts. A demand is counted in quanta.</summary>
internal sealed class PlainProblem
{
    private readonly bool weighsDemand;
    private readonly ILookup<int, (int Low, int High, long Quanta)> demandsByBatch;

    public PlainProblem(PlainGraph graph, JsonElement root, CancellationToken stop)
    {
        var settings = root.GetProperty("settings");
        settings.AllowOnly("stretch", "against", "lengths", "within", "sources", "targets", "failing", "groups",
            "singles", "radius", "measure", "demands");
        string? measure = settings.Text("measure");
        Require(measure is null or "pairs" or "demand", "the settings are not valid or not known");
        Graph = graph;
        Pairs = new PlainPairs(graph, settings, stop);
        Units = new PlainUnits(graph, settings, root.Items("disks"), stop);
        CountsHarm = measure is null;
        weighsDemand = measure == "demand";
        Require(weighsDemand == settings.Items("demands").Length > 0, "demands go with the measure 'demand' only");

        // Demands are exact to 18 digits of their total, and anything finer is rounded up.
        var demands = settings.Items("demands").Select(Demand).ToList();
        decimal total = demands.Sum(demand => demand.Amount);
        Quantum = weighsDemand ? 1e10m : 1;
        while (weighsDemand && Quantum > 1e-28m && total / Quantum <= 1e17m)
            Quantum /= 10;
        RoundedUp = demands.Count(demand => demand.Amount % Quantum != 0);
        demandsByBatch = demands
            .Where(demand => demand.Ends.Low < demand.Ends.High)
            .GroupBy(demand => demand.Ends, demand => demand.Amount)
            .Select(pair => (pair.Key.Low, pair.Key.High, (long)Math.Ceiling(pair.Sum() / Quantum)))
            .ToLookup(pair => pair.Low / PlainPairs.Batch);

        // Each pair's own edge is then as long as its reference.
        bool edgesAreStraight = graph.IsStraight && settings.Text("against") == "straight";
        CannotLose = graph.IsPlain && (edgesAreStraight || graph.Line is not null) && graph.IsComplete;
    }

    public PlainGraph Graph { get; }

    public PlainPairs Pairs { get; }

    public PlainUnits Units { get; }

    public bool CountsHarm { get; }

    public bool CannotLose { get; }

    public decimal Quantum { get; }

    /// <summary>A loss may be overstated by up to this many quanta.</summary>
    public int RoundedUp { get; }

    /// <summary>What could make a confirmed bound say less than it seems to.</summary>
    public string Remark()
    {
        if (Graph.IsPlain)
            return CannotLose ? " The graph is complete, so this shows nothing." : "";
        long stake = LostPairs(down: Array.ConvertAll(Graph.Ids, _ => true), cut: new bool[Graph.Links.Count]);
        string rounding = RoundedUp == 0 ? "" : Invariant($" Demands are rounded up to multiples of {Quantum}.");
        return stake == 0 ? " No pair counts, so this shows nothing."
            : Invariant($" At stake: {stake * Quantum:G29} {(weighsDemand ? "of demand" : "pair(s)")}.{rounding}");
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
            ulong[] lost = Pairs.Lost(first, down, down, cut);
            total += weighsDemand ? 0 : lost.Sum(sources => (long)BitOperations.PopCount(sources));
            foreach (var (low, high, quanta) in demandsByBatch[first / PlainPairs.Batch])
                total += ((lost[high] >> (low - first)) & 1) == 1 ? quanta : 0;
        }

        return total;
    }

    /// <summary>What these pairs count for, each with its lower vertex first.</summary>
    public long Weight(HashSet<(int U, int V)> pairs) => !weighsDemand ? pairs.Count
        : demandsByBatch.Sum(batch => batch.Sum(pair => pairs.Contains((pair.Low, pair.High)) ? pair.Quanta : 0));

    /// <summary>The loss of an outage, where that takes no vertex cover. Otherwise null.</summary>
    public long? PlainLoss(bool[] down, bool[] cut) => !CountsHarm ? LostPairs(down, cut)
        : Graph.Line is not null ? down.Count(false) - Graph.LongestPath(down, cut)
        : null;

    private ((int Low, int High) Ends, decimal Amount) Demand(JsonElement demand)
    {
        int source = demand.GetProperty("source").Below(Graph.Count);
        int target = demand.GetProperty("target").Below(Graph.Count);
        decimal amount = decimal.Parse(demand.Text("amount") ?? "", NumberStyles.Float, CultureInfo.InvariantCulture);
        Require(amount >= 0, "a demand is negative");
        return ((Math.Min(source, target), Math.Max(source, target)), amount);
    }
}
