using System.Runtime.CompilerServices;
using SpannerVerify.Constructions.Building;
using SpannerVerify.Constructions.Line;
using SpannerVerify.Constructions.Parts;
using SpannerVerify.Constructions.Proofs;
using SpannerVerify.Constructions.Space;

namespace SpannerVerify.Constructions;

/// <summary>A named way to join points into a graph.</summary>
public sealed class Construction
{
    // A proof holds a quadtree or many orderings, and a check asks for it once for each set of failures.
    private static readonly ConditionalWeakTable<Network, Proof?> KnownProofs = [];

    private readonly Func<PointSet, Knobs, Plan> plan;
    private readonly bool needsAxes;

    private Construction(string name, Phrase summary, Func<PointSet, Knobs, Plan> plan, bool needsAxes = false)
    {
        Name = name;
        SummaryPhrase = summary;
        this.plan = plan;
        this.needsAxes = needsAxes;
    }

    /// <summary>Every construction.</summary>
    public static IReadOnlyList<Construction> All { get; } =
    [
        new("h", "expanders between neighbouring blocks of a binary tree (Theorem 3.6)",
            LineOrder.Of(TreeExpanders.MakePlan)),
        new("h-theta", "a band, and expanders between shifted blocks (Theorem 3.11)",
            LineOrder.Of(ShiftedExpanders.MakePlan)),
        new("harmonic", "on a line, a sparse exact spanner with a guarantee for any θ in the sharp profile",
            LineOrder.Of(HarmonicGraph.MakePlan)),
        new("lso-basic", "h-theta along each locality-sensitive ordering (Lemma 4.2)",
            OrderingSpanner.Basic, needsAxes: true),
        new("lso", "the same with coarser orderings and iterated shadows (Theorem 4.3)",
            OrderingSpanner.Improved, needsAxes: true),
        new("wspd", "expanders between well-separated and sibling quadtree cells (Lemma 5.10)",
            CellSpanner.MakePlan, needsAxes: true),
        new("wspd-fitted", "in any dimension, a sparse spanner with a guarantee for any θ and every number of failures",
            FittedSpanner.MakePlan, needsAxes: true),
        new("tolerant", $"no loss for up to {OptionName.MaxFailures} failures, in any dimension, proved as it is built",
            TolerantSpanner.MakePlan),
        new("greedy", "the path-greedy spanner, which is not built to survive failures",
            GreedySpanner.MakePlan),
        new("path", "each vertex joined to the next",
            LineOrder.Of(Baselines.Path)),
        new("band", "each vertex joined to the next few",
            LineOrder.Of(Baselines.Band)),
        new("doubling", "vertices joined at distances 1, 2, 4, …",
            LineOrder.Of(Baselines.Doubling)),
        new("drsample", "the standard depth-robust graph, with two parents per vertex",
            LineOrder.Of(Baselines.DrSample)),
        new("clique", "every pair joined",
            (points, _) => Baselines.Clique(points.Count)),
    ];

    /// <summary>The name on the command line.</summary>
    public string Name { get; }

    /// <summary>One line on what it builds.</summary>
    public string Summary => SummaryPhrase.ForCode;

    internal Phrase SummaryPhrase { get; }

    /// <summary>The construction with this name.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public static Construction Named(string name)
    {
        var named = All.FirstOrDefault(known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (named is not null)
            return named;
        string choices = string.Join(", ", All.Select(known => known.Name));
        throw new InputException($"there is no construction '{name}'; choose from {choices}");
    }

    /// <summary>Builds the graph on points. Vertex i is point i.</summary>
    /// <exception cref="InputException">A knob is out of range, or the graph cannot fit in memory.</exception>
    public Spanner Build(PointSet points, BuildOptions? options = null, CancellationToken cancellation = default) =>
        Build(new VertexSet(points), options, cancellation);

    /// <summary>
    /// Builds the graph on vertices that have points, keeping their ids and labels. The constructions in R^d move
    /// latitudes and longitudes to three dimensions, in kilometres.
    /// </summary>
    /// <exception cref="InputException">A knob is out of range, or the graph cannot fit in memory.</exception>
    public Spanner Build(VertexSet vertices, BuildOptions? options = null, CancellationToken cancellation = default)
    {
        var given = vertices.Points ?? throw new InputException("a construction needs vertices with coordinates");
        var (points, knobs, settled, origin) = Settle(given, options, cancellation);
        var estimate = Estimate(given, points, knobs, settled, origin);
        if (estimate.ObstaclePhrase is { } obstacle)
            throw new InputException(obstacle);
        var edges = new EdgeSet(points.Count, cancellation);
        settled.Emit(new EdgeJoiner(edges), origin.Seed);
        var network = new Network(points == given ? vertices : vertices.WithPoints(points), edges, origin);
        return new Spanner(network, settled.GuaranteeAsBuilt?.Invoke() ?? settled.Guarantee, estimate.WarningPhrases);
    }

    /// <summary>The edges and the memory that a build would take.</summary>
    /// <exception cref="InputException">A knob is out of range.</exception>
    public BuildEstimate Estimate(PointSet points, BuildOptions? options = null)
    {
        var (used, knobs, settled, origin) = Settle(points, options);
        return Estimate(points, used, knobs, settled, origin);
    }

    /// <summary>What the recorded construction's proof reasons about, made again from the record.</summary>
    internal static Proof? ProofOf(Network network) => KnownProofs.GetValue(network, _ =>
    {
        if (network is not { Origin: { } origin, Vertices.Points: { } points })
            return null;
        var construction = All.FirstOrDefault(known => known.Name == origin.Construction);
        return construction?.Settle(points, Knobs.Recorded(origin)).Plan.Proof();
    });

    /// <summary>Fixes the constants of a build, and draws nothing.</summary>
    internal (PointSet Points, Knobs Knobs, Plan Plan, Origin Origin) Settle(
        PointSet points, BuildOptions? options, CancellationToken cancellation = default)
    {
        options ??= new BuildOptions();
        if (!Enum.IsDefined(options.Profile))
            throw new InputException($"there is no profile number {options.Profile}");
        points = needsAxes ? points.InSpace() : points;
        var knobs = new Knobs(options, cancellation);
        var settled = plan(points, knobs);
        string profile = options.Profile.ToString().ToLowerInvariant();
        var origin = new Origin(Name, profile, knobs.Parameters, options.Seed, settled.Stretch);
        return (points, knobs, settled, origin);
    }

    private static BuildEstimate Estimate(PointSet given, PointSet points, Knobs knobs, Plan plan, Origin origin) =>
        new(plan, points.Count, origin, knobs, [.. BuildWarnings.Of(given, points, knobs, plan, origin)]);
}
