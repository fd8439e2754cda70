using SpannerVerify.Adversary.Heuristics;
using SpannerVerify.Search.Loss;

namespace SpannerVerify.Adversary.Line;

/// <summary>
/// The heuristics on a line. There the loss is the number of survivors less the depth, the most vertices on a path, so
/// these are the attacks on depth-robust graphs. Five are greedy, and the local search lowers a limit on the depth
/// whenever the budget suffices for it. Their unit of work is a sweep, which is linear in the places and the edges.
/// </summary>
internal sealed class LineAttacker : Attacker
{
    // Steps of work that one greedy attack may take: about a second.
    private const double Work = 4e8;

    private static readonly double[] Focuses = [16, 8, 40];

    private readonly Dag dag;
    private readonly DepthSweeps sweeps;
    private readonly PathCounting counting;

    public LineAttacker(Dag dag, ulong seed)
        : base(dag.Count, seed)
    {
        this.dag = dag;
        sweeps = new DepthSweeps(dag, Random);
        counting = new PathCounting(dag, Random);
        Strategies =
        [
            new("path counting", ByPathCounting),
            new("cuts", (k, _) => Cuts.Run(dag, k).Select(Vertices)),
            new("marginal loss", ByMarginalLoss, IsHeavy: true),
            new("Valiant", (k, _) => [Vertices(Valiant.Run(dag, k))]),
            new("isolation", (_, _) => [Vertices(Isolate(0)), Vertices(Isolate(1))]),
        ];
    }

    public override Strategy[] Strategies { get; }

    public override void Improve(int failures, int round, Incumbents incumbents, CancellationToken stop)
    {
        // Rounds alternate between polishing the best set and a fresh start with other settings.
        double effort = Math.Pow(1.15, Math.Min(round, 40));
        var start = round % 2 == 0 && incumbents[failures] is { } best
            ? best.Failed.Select(v => dag.Line.PlaceOf[v])
            : FreshStart(failures, effort, stop);
        int limit = sweeps.Load(start);
        double heat = Math.Pow(10, -2 * Random.Fraction()) * Math.Min(0.3, 4.0 / Math.Sqrt(dag.Count));
        double patience = 100 * effort;
        for (int idle = 0; idle < patience && limit > 0 && !stop.IsCancellationRequested; idle++)
        {
            if (sweeps.FailedCount <= failures)
            {
                int depth = sweeps.Trim(limit);
                if (!(incumbents[failures]?.Loss >= dag.Count - failures - depth))
                {
                    var current = new Strategy(LocalSearch, (_, _) => [Vertices(VertexSet.Members(sweeps.Failed))]);
                    Try(current, failures, incumbents, CancellationToken.None);
                }

                // The more budget is spare, the longer the step down.
                int spare = failures - sweeps.FailedCount;
                limit = depth - 1 - (int)((long)depth * spare / (8L * failures));
                sweeps.Trim(limit);
                idle = 0;
            }

            sweeps.Sweep(limit, heat * (1 - (idle / patience)));
        }
    }

    protected override long? Score(int[] failed, CancellationToken stop) =>
        new LineLoss(dag.Line).Evaluate(failed, effort: 0, stop).Harmed;

    private IEnumerable<IEnumerable<int>> ByPathCounting(int failures, CancellationToken stop) => Focuses
        .Take(dag.Size < 1e6 ? 3 : 1)
        .Select(focus => Vertices(counting.Run(failures, Sweeps(failures, 1), focus, loyalty: 2, stop)));

    private IEnumerable<IEnumerable<int>> ByMarginalLoss(int failures, CancellationToken stop)
    {
        bool isTooSlow = failures * dag.Size * dag.Count > 4 * Work;
        return isTooSlow ? [] : [Vertices(Marginal(failures, stop))];
    }

    /// <summary>Path counting with random settings.</summary>
    private IEnumerable<int> FreshStart(int failures, double effort, CancellationToken stop)
    {
        double focus = 6 * Math.Pow(12, Random.Fraction());
        double loyalty = 1 + (3 * Random.Fraction());
        return counting.Run(failures, Sweeps(failures, effort), focus, loyalty, stop).Take(failures);
    }

    private int Sweeps(int failures, double effort)
    {
        double affordable = Work / 6 / dag.Size;
        int most = 100 + Math.Min(500, 5 * failures);
        return (int)(effort * Math.Clamp(affordable, 60, most));
    }

    private IEnumerable<int> Vertices(IEnumerable<int> places) => places.Select(place => dag.Line.VertexAt[place]);

    /// <summary>Each time the place that lowers the depth most. Only one on a longest path can.</summary>
    private List<int> Marginal(int failures, CancellationToken stop)
    {
        List<int> picked = [];
        while (picked.Count < failures && !stop.IsCancellationRequested)
        {
            sweeps.Load(picked);
            picked.Add(sweeps.Critical().MinBy(place => (DepthWithout(place), Random.Next())));
        }

        return picked;

        int DepthWithout(int place) => stop.IsCancellationRequested ? 0 : sweeps.Load(picked.Append(place));
    }

    /// <summary>
    /// All the neighbours on one side of each place that has few, which leaves it off every long path.
    /// </summary>
    private IEnumerable<int> Isolate(int side) =>
        from place in Enumerable.Range(0, dag.Count)
        orderby dag.Behind(side, place).Length
        from neighbour in dag.Behind(side, place).ToArray()
        select neighbour;
}
