namespace SpannerVerify.Constructions;

/// <summary>A named way to join points into a graph.</summary>
public sealed class Construction
{
    // Collecting edges peaks near this many bytes for each.
    private const double BytesPerEdge = 16;

    private readonly Func<PointSet, Knobs, Plan> plan;

    private Construction(string name, string summary, Func<PointSet, Knobs, Plan> plan)
    {
        Name = name;
        Summary = summary;
        this.plan = plan;
    }

    /// <summary>Every construction.</summary>
    public static IReadOnlyList<Construction> All { get; } =
    [
        new("h", "expanders between neighbouring blocks of a binary tree (Theorem 3.6)", LineOrder.Of(TreeExpanders.Plan)),
        new("h-theta", "a band, and expanders between shifted blocks (Theorem 3.11)", LineOrder.Of(ShiftedExpanders.Plan)),
        new("path", "each vertex joined to the next", LineOrder.Of(Baselines.Path)),
        new("band", "each vertex joined to the next few", LineOrder.Of(Baselines.Band)),
        new("doubling", "vertices joined at distances 1, 2, 4, …", LineOrder.Of(Baselines.Doubling)),
        new("drsample", "the standard depth-robust graph, with two parents per vertex", LineOrder.Of(Baselines.DrSample)),
        new("clique", "every pair joined", (points, _) => Baselines.Clique(points.Count)),
    ];

    /// <summary>The name on the command line.</summary>
    public string Name { get; }

    /// <summary>One line on what it builds.</summary>
    public string Summary { get; }

    /// <summary>The construction with this name.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public static Construction Named(string name) =>
        All.FirstOrDefault(construction => construction.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException($"there is no construction '{name}'; choose from {string.Join(", ", All.Select(c => c.Name))}");

    /// <summary>Builds the graph on points. Vertex i is point i.</summary>
    /// <exception cref="InputException">A knob is out of range, or the graph cannot fit in memory.</exception>
    public Spanner Build(PointSet points, BuildOptions? options = null, CancellationToken cancellation = default) =>
        Build(new VertexSet(points), options, cancellation);

    /// <summary>Builds the graph on vertices that have points, keeping their ids and labels.</summary>
    /// <exception cref="InputException">A knob is out of range, or the graph cannot fit in memory.</exception>
    public Spanner Build(VertexSet vertices, BuildOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new BuildOptions();
        var points = vertices.Points ?? throw new InputException("a construction needs vertices with coordinates");
        var knobs = new Knobs(options);
        var settled = plan(points, knobs);
        if (settled.Edges > Array.MaxLength || settled.Edges * BytesPerEdge > GC.GetGCMemoryInfo().TotalAvailableMemoryBytes)
        {
            throw new InputException(FormattableString.Invariant(
                $"{Name} would have about {settled.Edges:N0} edges, which cannot fit in memory; use fewer points, or the tuned profile with a lower degree"));
        }

        var edges = new EdgeSet(points.Count, cancellation);
        settled.Emit(edges, options.Seed);
        string profile = options.Profile.ToString().ToLowerInvariant();
        var network = new Network(vertices, edges, new Origin(Name, profile, knobs.Parameters, options.Seed, settled.Stretch));
        List<string> warnings = [.. knobs.Ignored.Select(knob => $"{knob} has no effect on {Name} in the {profile} profile")];
        if (settled.Stretch is null)
            warnings.Add($"{Name} is made for points on a line; these are not, so it joined them in the order given, with no guarantee");
        if (settled.WhyComplete is { } why)
            warnings.Add($"the constants force a complete graph: {why}");
        return new Spanner(network, settled.Guarantee, warnings);
    }
}
