using SpannerVerify.Search.Loss;

namespace SpannerVerify.Adversary.Networks;

/// <summary>The pairs that are judged from one vertex, their root.</summary>
/// <param name="Root">The end that they share.</param>
/// <param name="Partners">Their other ends.</param>
/// <param name="Horizon">The longest good path of any of them.</param>
/// <param name="Limits">That of each, by partner. Null where it is the horizon for all.</param>
/// <param name="Weights">The demand of each, by partner. Null where each counts 1.</param>
internal sealed record PairRow(int Root, ulong[] Partners, double Horizon, double[]? Limits, long[]? Weights)
{
    public long Weight(int partner) => Weights?[partner] ?? 1;

    public double Limit(int partner) => Limits?[partner] ?? Horizon;

    /// <summary>The pair's weight if it counts and a path of this length is good, and otherwise 0.</summary>
    public long Worth(int partner, double distance) =>
        Partners.Has(partner) && distance <= Limit(partner) ? Weight(partner) : 0;
}

/// <summary>
/// The pairs that can be lost, each in the row of one of its ends. Where few vertices are sources or have demands,
/// there are few rows. A graph with too many rows to hold gets a random sample of them, and since no pair is in two
/// rows, a loss among those is still a lower bound. A row costs a run of Dijkstra. Threads share the rows.
/// </summary>
internal sealed class CountedPairs(Problem problem, int? mostRows = null)
{
    // Rows times vertices, where a cell is a distance, and rows times the size of the graph.
    private const double MostCells = 12e6;
    private const double MostSteps = 1e8;
    private const int RowsPerHint = 16;

    private readonly Lock gate = new();
    private readonly ulong[] judged = new ulong[Bits.Words(problem.VertexCount)];
    private Queue<int>? waiting;

    public List<PairRow> Rows { get; } = [];

    /// <summary>The weight of all the pairs in the rows.</summary>
    public long Total { get; private set; }

    /// <summary>Whether a path is good by its number of links alone, or by being there at all.</summary>
    public bool IgnoreLengths =>
        HaveOneLimit && (problem.Lengths == Lengths.Hops || problem.Settings.Within is null);

    /// <summary>
    /// Whether the rows only point to busy places, and give no scores. They follow one direction only, a sample of them
    /// misses local damage, and their harm takes a bit for every pair.
    /// </summary>
    public bool AreOnlyHints => problem.IsDirected
        || (problem is { Against: Reference.Intact, Ends: null, Traffic: null, Settings.Within: null }
            && RowsThatFit < problem.VertexCount)
        || (problem.Settings.Measure == Measure.Harmed && problem.VertexCount > Problem.MostGeneralVertices);

    private bool HaveOneLimit => double.IsInfinity(problem.Stretch);

    private int MostRows => mostRows ?? (AreOnlyHints ? 1 + (RowsThatFit / RowsPerHint) : RowsThatFit);

    private int RowsThatFit
    {
        get
        {
            double bySteps = MostSteps / (1.0 + problem.VertexCount + (2.0 * problem.Network.EdgeCount));
            double byCells = MostCells / (1.0 + problem.VertexCount);
            bool needsOnlyBits = IgnoreLengths && problem.Traffic is null;
            return 1 + (int)(needsOnlyBits ? bySteps : Math.Min(bySteps, byCells));
        }
    }

    /// <summary>False if stopped first; a later call carries on.</summary>
    public bool Prepare(CancellationToken stop)
    {
        lock (gate)
        {
            if (waiting is { Count: 0 } || Rows.Count >= MostRows)
                return true;
            var judge = new PairJudge(problem);
            var demands = (problem.Traffic?.Pairs ?? [])
                .SelectMany(pair => new[] { pair, (Low: pair.High, High: pair.Low, pair.Quanta) })
                .ToLookup(pair => pair.Low, pair => (Partner: pair.High, pair.Quanta));
            waiting ??= new(Roots().OrderByDescending(root => demands[root].Count()));
            while (Rows.Count < MostRows && waiting.Count > 0)
            {
                if (stop.IsCancellationRequested)
                    return false;
                int root = waiting.Dequeue();
                judged.Include(root);
                if (problem.Traffic is null || demands[root].Any(demand => !judged.Has(demand.Partner)))
                    AddRow(root, judge.References(root), demands[root]);
            }

            return true;
        }
    }

    /// <summary>Every pair has a source and a target for its ends, so the smaller side will do.</summary>
    private int[] Roots()
    {
        IReadOnlyList<int>?[] sides = [problem.Settings.Sources, problem.Settings.Targets];
        int[] roots = [.. sides.MinBy(side => side?.Count) ?? Enumerable.Range(0, problem.VertexCount)];
        new SeededRandom(1).Shuffle(roots);
        return roots;
    }

    private void AddRow(int root, ReadOnlySpan<double> references, IEnumerable<(int Partner, long Quanta)> demands)
    {
        ulong[] partners = new ulong[judged.Length];
        double[]? limits = HaveOneLimit ? null : new double[references.Length];
        long[]? weights = problem.Traffic is null ? null : new long[references.Length];
        foreach (var (partner, quanta) in demands)
            weights![partner] = quanta;
        double horizon = -1;
        for (int v = 0; v < references.Length; v++)
        {
            if (judged.Has(v) || double.IsInfinity(references[v]) || weights?[v] == 0)
                continue;
            double limit = problem.Allowed(references[v]);
            partners.Include(v);
            limits?[v] = limit;
            horizon = Math.Max(horizon, limit);
            Total += weights?[v] ?? 1;
        }

        if (horizon >= 0)
            Rows.Add(new PairRow(root, partners, horizon, limits, weights));
    }
}
