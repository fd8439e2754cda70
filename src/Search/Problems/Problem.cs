using SpannerVerify.Search.Problems;

namespace SpannerVerify.Checker;

/// <summary>
/// A network with settled settings: all that decides what can fail, which pairs are bad, and what that costs.
/// Immutable, and safe to share between threads.
/// </summary>
public sealed class Problem
{
    /// <summary>A path may exceed its bound by this factor, so that rounding never makes a pair bad.</summary>
    internal const double Slack = 1 + 1e-9;

    /// <summary>
    /// More than the order of additions can change a path's length, and far less than <see cref="Slack"/>.
    /// </summary>
    internal const double Rounding = 1 + 3e-11;

    /// <summary>A bit for each pair of this many takes 312 MB.</summary>
    internal const int MostGeneralVertices = 50_000;

    private readonly Lazy<Adjacency> adjacency;
    private readonly Lazy<Adjacency> byLinks;
    private readonly Lazy<Adjacency> original;
    private readonly Lazy<long> exemptPairs;
    private readonly bool arcsDiffer;

    /// <summary>Settles the settings for a network.</summary>
    /// <exception cref="InputException">
    /// A setting is out of range, needs points or weights that the network lacks, or depends on something that the
    /// network's file left open.
    /// </exception>
    public Problem(Network network, Settings? settings = null)
        : this(network, settings ?? new Settings(), useLine: true)
    {
    }

    internal Problem(Network network, Settings settings, bool useLine, FailureUnits? units = null)
    {
        settings = CheckedLimit(settings);
        var points = network.Vertices.Points;
        double[]? positions = points?.LinePositions();
        Network = network;
        Lengths = settings.Lengths ?? Recorded<Lengths>(network, "lengths")
            ?? (points is not null ? Lengths.Geometry : network.HasWeights ? Lengths.Weights : Lengths.Hops);
        Against = settings.Against ?? Recorded<Reference>(network, "against")
            ?? (Lengths == Lengths.Geometry ? Reference.Straight : Reference.Intact);
        bool measuredOnLine = positions is not null && Lengths == Lengths.Geometry;
        Stretch = settings.Stretch ?? network.Origin?.Stretch ?? (measuredOnLine ? 1 : 1.5);
        if (!Enum.IsDefined(Lengths) || !Enum.IsDefined(Against))
            throw new InputException("the lengths or the reference is not one of the named values");
        if (!(Stretch >= 1))
            throw new InputException(FormattableString.Invariant($"the stretch must be at least 1, but is {Stretch}"));
        if (Lengths == Lengths.Geometry && points is null)
            throw InputException.NoCoordinates("lengths 'geometry'");
        if (Lengths == Lengths.Weights && !network.HasWeights && network.EdgeCount > 0)
            throw new InputException("lengths 'weights' needs a weight on every edge, and this graph has not got that");
        if (Against == Reference.Straight && points is null && double.IsFinite(Stretch))
            throw InputException.NoCoordinates("against 'straight'");

        Units = units ?? FailureUnits.Of(network, settings);
        Settings = Frozen(settings) with { Stretch = Stretch, Against = Against, Lengths = Lengths };
        if (network.Doubts.FirstOrDefault(doubt => DependsOn(doubt.About)) is { } open)
            throw open.Error;
        arcsDiffer = network.HasOneWayLinks || (network.HasWeightsByWay && Lengths == Lengths.Weights);
        IsDirected = network.HasOneWayLinks || (arcsDiffer && !AnyPathWillDo);
        Ends = Ends.Of(network.VertexCount, settings, IsDirected);
        Traffic = Traffic.Of(network, settings, IsDirected);
        Settings = Settings with { Demands = Traffic is null ? null : [.. settings.Demands ?? network.Demands] };
        adjacency = new(() => new Adjacency(VertexCount, network.Edges, (u, v, _) => EdgeLength(u, v), arcsDiffer));
        byLinks = new(() => network.Links.Count == network.EdgeCount ? Adjacency : new Adjacency(
            VertexCount, network.Links.Select(link => (link.U, link.V)),
            (u, _, link) => ArcLength(link, u), arcsDiffer));
        original = network is { Added: [], Doubling: [] }
            ? adjacency
            : new(() => new Adjacency(VertexCount, network.Edges.Except(network.Added), OriginalLength, arcsDiffer));
        exemptPairs = new(() => Against == Reference.Intact ? Exemptions.Count(this) : 0);
        bool mayBeLine = useLine && IsPlain && measuredOnLine && Stretch == 1 && !network.HasRoutes;
        var line = mayBeLine ? LineGraph.Of(network, positions!) : null;

        // Where each point is joined to the next, the intact distances are the straight ones.
        bool joined = line is { JoinsNeighbours: true }
            && !network.Added.Any(edge => Math.Abs(line.PlaceOf[edge.U] - line.PlaceOf[edge.V]) == 1);
        Line = Against == Reference.Straight || joined ? line : null;
    }

    /// <summary>The graph.</summary>
    public Network Network { get; }

    /// <summary>The settings, with none left to a default.</summary>
    public Settings Settings { get; }

    /// <summary>How many times its reference a path may be. It is infinite under a limit for every pair.</summary>
    public double Stretch { get; }

    /// <summary>What a path is compared with.</summary>
    public Reference Against { get; }

    /// <summary>How long an edge is.</summary>
    public Lengths Lengths { get; }

    /// <summary>
    /// Whether these are distinct points on a line at stretch 1, where loss is a matter of depth and needs no
    /// tolerance.
    /// </summary>
    public bool IsLine => Line is not null;

    /// <summary>
    /// Whether some link is one-way, or has another length each way that counts. A pair is then bad when either of its
    /// directions is.
    /// </summary>
    public bool IsDirected { get; }

    /// <summary>
    /// The pairs that can never be bad, because the reference is intact and they have no path without the added links.
    /// </summary>
    public long ExemptPairs => exemptPairs.Value;

    /// <summary>
    /// The number of things that can fail as one. Failure sets and results name them by the numbers from 0 up to this.
    /// By default unit i is vertex i. Disks are listed on first use, which <see cref="ListUnits"/> can stop.
    /// </summary>
    public int UnitCount => Units.Count;

    internal FailureUnits Units { get; }

    internal Ends? Ends { get; }

    /// <summary>Null unless the measure is demand.</summary>
    internal Traffic? Traffic { get; }

    /// <summary>Whether vertices fail and harmed survivors are counted.</summary>
    internal bool HarmsByVertices => Units.AreVertices && Settings.Measure == Measure.Harmed;

    /// <summary>Whether, besides that, every pair counts and is held to a stretch, as in the paper.</summary>
    internal bool IsPlain => HarmsByVertices && Ends is null && Settings.Within is null && !IsDirected;

    /// <summary>Whether every pair that counts is good, by its definition, while nothing has failed.</summary>
    internal bool StartsWithoutLoss => Against == Reference.Intact || Settings.Measure.AddsUpPairs();

    /// <summary>Whether one failure is quick to evaluate, as it is small and changes only the paths near it.</summary>
    internal bool FailsLocally => Against == Reference.Intact && Settings is { Radius: null, Within: null };

    /// <summary>About how long one search for paths takes, where a step is one edge looked at.</summary>
    internal double StepsPerSearch => Network.EdgeCount + (20.0 * VertexCount);

    /// <summary>Whether each edge is exactly as long as the distance between its ends.</summary>
    internal bool HasStraightEdges => Lengths == Lengths.Geometry && !Network.HasRoutes && !IsDirected;

    /// <summary>The searches that judge a vertex's pairs, by whether they run backward.</summary>
    internal bool[] Directions => IsDirected ? [false, true] : [false];

    /// <summary>Whether a pair is bad only when it has no path at all.</summary>
    internal bool AnyPathWillDo => Allowed(reference: 0) == double.MaxValue;

    /// <summary>No pair allows more than this, so a search for paths may stop there.</summary>
    internal double LongestGoodPath => Settings.Within is null ? double.PositiveInfinity : Allowed(0);

    /// <summary>The most by which one more failure can lower a loss, as it may take harmed vertices down.</summary>
    internal int MostRelief => Settings.Measure switch
    {
        Measure.Harmed => Units.MostVertices,
        Measure.Pairs or Measure.Demand => 0,
    };

    /// <summary>Whether the clusters and the matrix can dismiss its sets without evaluating them.</summary>
    internal bool HasBounds => Settings.Measure.HasBounds() && !IsDirected;

    internal int VertexCount => Network.VertexCount;

    internal LineGraph? Line { get; }

    internal Adjacency Adjacency => adjacency.Value;

    /// <summary>The graph without its added links, whose paths are the intact reference.</summary>
    internal Adjacency Original => original.Value;

    /// <summary>Lists the things that can fail, unless that is done. Only disks take long.</summary>
    /// <exception cref="InputException">There are too many disks, or rounding would hide some.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled. A later call starts again.</exception>
    public void ListUnits(CancellationToken cancellation = default) => Units.List(cancellation);

    /// <summary>All that these units take down.</summary>
    /// <exception cref="InputException">There is no such unit.</exception>
    public Outage OutageOf(IEnumerable<int> units) => Outage.Of(Units.Distinct(units).Select(unit => Units[unit]));

    /// <summary>A graph of the caller's own, in which nothing has failed yet.</summary>
    /// <param name="cutsLinks">Whether links will be cut, which needs parallel ones apart.</param>
    internal LiveGraph NewLiveGraph(bool cutsLinks) =>
        cutsLinks ? new(byLinks.Value, Network.Links) : new(Adjacency, []);

    /// <summary>What some units leave of the graph.</summary>
    internal LiveGraph Without(ReadOnlySpan<int> units)
    {
        var graph = NewLiveGraph(Units.CutLinks);
        Units.Set(graph, units, isDown: true);
        return graph;
    }

    /// <summary>The same problem, in which this outage is unit 0 and nothing else can fail.</summary>
    internal Problem WithOnly(Outage outage)
    {
        var units = FailureUnits.Only(Network, outage);
        var doubt = Network.Doubts.FirstOrDefault(doubt => doubt.About == Aspect.ParallelLinks);
        return units.CutLinks && doubt is not null ? throw doubt.Error : new(Network, Settings, useLine: false, units);
    }

    /// <summary>No set of that many units, or of more, loses more than this. A lone survivor is never harmed.</summary>
    internal long MostLoss(int failures) => Settings.Measure switch
    {
        Measure.Harmed => Math.Max(0, VertexCount - (Units.AreVertices ? failures : 0) - 1),
        Measure.Pairs => Network.PairCount,
        Measure.Demand => Traffic!.Total,
    };

    /// <summary>
    /// A loss as users see it. Inside the library every loss is a whole number, for demand of quanta.
    /// </summary>
    internal decimal Amount(long loss) => Traffic?.Amount(loss) ?? loss;

    /// <summary>Refuses a problem that is not the paper's, for a method that knows no other.</summary>
    internal void RequireHarmByVertices(string method)
    {
        RequireUndirected(method);
        if (HarmsByVertices)
            return;
        string given = Units.AreVertices ? $"the measure {Settings.Measure}" : $"the failure of a {Units.Noun}";
        throw new InputException($"{method} fails only vertices and counts only harmed ones, so it cannot take "
            + given.ToLowerInvariant());
    }

    internal void RequireUndirected(string method)
    {
        if (IsDirected)
        {
            throw new InputException($"{method} takes no one-way links, and no lengths that differ by direction; "
                + $"{OptionName.Directions.Set("ignore")} lets every link serve both ways");
        }
    }

    /// <summary>Refuses a graph that is too large for a method that holds something for every pair.</summary>
    internal void RequireAllPairs(string method)
    {
        if (VertexCount > MostGeneralVertices)
        {
            throw new InputException(FormattableString.Invariant(
                $"{method} takes at most {MostGeneralVertices:N0} vertices off a line, not {VertexCount:N0}"));
        }
    }

    /// <summary>Whether a loss could change with this part of the network.</summary>
    internal bool DependsOn(Aspect aspect)
    {
        bool isOwnReference = Against == Reference.Intact && Network is { Added: [], Doubling: [] };
        if (Settings.NothingFails && isOwnReference)
            return aspect == Aspect.Links;
        bool lengthsMatter = double.IsFinite(Stretch) || Settings.Within is not null;
        bool linksFail = Settings.Failing != Failing.Nodes || Settings.Groups is not null;
        return aspect switch
        {
            Aspect.Weights => Lengths == Lengths.Weights && lengthsMatter,
            Aspect.Routes =>
                (Lengths == Lengths.Geometry && lengthsMatter) || (Settings.Radius is not null && linksFail),
            Aspect.ParallelLinks => linksFail,
            _ => true,
        };
    }

    /// <summary>The length of the shortest link from one vertex to another. It is infinite if all are closed.</summary>
    internal double EdgeLength(int u, int v) => Lengths switch
    {
        _ when arcsDiffer => Network.LinksBetween(u, v).Min(link => ArcLength(link, from: u)),
        Lengths.Geometry when Network.HasRoutes => Network.LinksBetween(u, v).Min(Network.RouteLength),
        Lengths.Geometry => Straight(u, v),
        Lengths.Weights => Network.Weight(u, v) ?? double.PositiveInfinity,
        _ => 1,
    };

    internal double LinkLength(int link)
    {
        var (u, v, weight) = Network.Links[link];
        return Lengths switch
        {
            Lengths.Geometry when Network.HasRoutes => Network.RouteLength(link),
            Lengths.Weights => weight ?? double.PositiveInfinity,
            Lengths.Geometry => Straight(u, v),
            _ => 1,
        };
    }

    /// <summary>The length of a link when it is entered at this end. It is infinite if that way is closed.</summary>
    internal double ArcLength(int link, int from)
    {
        bool isForth = from == Network.Links[link].U;
        return !Network.LeadsFrom(link, from) ? double.PositiveInfinity
            : Lengths == Lengths.Weights && Network.Detail(link).Weights is var (forth, back) ? (isForth ? forth : back)
            : LinkLength(link);
    }

    /// <summary>
    /// The distance between two points. It is 0 without points, which only an infinite stretch allows.
    /// </summary>
    internal double Straight(int u, int v) => Network.Vertices.Points?.Distance(u, v) ?? 0;

    /// <summary>
    /// The longest good path for a reference. No path counts as infinite, so only an exempt pair is allowed infinity.
    /// </summary>
    internal double Allowed(double reference) =>
        double.IsInfinity(reference) ? double.PositiveInfinity
        : Settings.Within is { } limit ? Math.Min(limit * Slack, double.MaxValue)
        : double.IsInfinity(Stretch) ? double.MaxValue
        : Math.Min(Stretch * reference * Slack, double.MaxValue);

    /// <summary>A limit for every pair takes the place of the stretch, and exempts by the intact distances.</summary>
    private static Settings CheckedLimit(Settings settings) => settings switch
    {
        { Within: null } => settings,
        { Within: not (>= 0 and < double.PositiveInfinity) } =>
            throw new InputException("the limit 'within' must be a finite length that is not negative"),
        { Stretch: not (null or double.PositiveInfinity) } or { Against: Reference.Straight } =>
            throw new InputException("'within' is the limit of every pair, so it goes with no stretch or reference"),
        _ => settings with { Stretch = double.PositiveInfinity, Against = Reference.Intact },
    };

    private double OriginalLength(int u, int v, int _) => Network.Doubling.Count == 0
        ? EdgeLength(u, v)
        : Network.LinksBetween(u, v).Where(link => !Network.Detail(link).Doubles).Min(link => ArcLength(link, u));

    // The caller's lists may change later.
    private static Settings Frozen(Settings settings) => settings with
    {
        Sources = settings.Sources?.Distinct().Order().ToArray(),
        Targets = settings.Targets?.Distinct().Order().ToArray(),
        Failing = settings.Groups is null ? settings.Failing : Failing.Nodes,
        Groups = settings.Groups?.Select(group => group with
        {
            Vertices = [.. group.Vertices],
            Links = [.. group.Links],
            LinkNumbers = [.. group.LinkNumbers],
        }).ToArray(),
    };

    private static T? Recorded<T>(Network network, string name)
        where T : struct, Enum => Enum.TryParse(network.Origin?[name], ignoreCase: true, out T value) ? value : null;
}
