using System.Numerics;

namespace SpannerVerify.Recheck.Subject;

/// <summary>
/// Refuses a certificate with a number out of range, or with a field that no rule would read. What passes can be used
/// and printed without further care.
/// </summary>
internal static class Validity
{
    private const double MostMagnitude = 1e290;
    private const string OutOfRange = "the number of a vertex or a link is out of range";

    private static readonly BigInteger MostDemand = BigInteger.Pow(10, 27) * Numbers.Parts;

    public static void Check(StatedCertificate certificate)
    {
        var (_, version, claim, settings, graph, evidence, disks, _, proof) = certificate;
        CheckGraph(graph);
        CheckSettings(settings, graph);
        CheckClaim(claim, evidence);
        if (claim.Design is { } design)
            CheckDesign(design, graph);
        Require(claim.Design is null || !certificate.IsDirected(), "a design has no directions");
        Require(disks is null == settings.Radius is null, "the disks go with a radius");
        Require(All(disks, disk => AreVertices(disk.Vertices, graph) && AreLinks(disk.Links, graph)), OutOfRange);

        // An older release would skip what it does not know, and so confirm another claim.
        bool isFirst = settings.IsPlain() && proof is null
            && claim is { Theta: not null, ProvedUpTo: null, Design: null };
        bool isSecond = graph is { Bends: null, Doubling: null, OneWay: null, BackWeights: null }
            && settings.Singles is null
            && claim.Design?.LinkNumbers is null && All(settings.Groups, group => group.LinkNumbers is null);
        Require(version == 3 || (isSecond && (version == 2 || isFirst)), "it has a field that its version lacks");
    }

    private static void CheckGraph(StatedGraph graph)
    {
        int vertices = graph.Ids.Length, links = graph.Edges.Length;
        Require(All(graph.Ids, _ => true), "an id is null");
        Require(graph.Ids.Distinct().Count() == vertices, "two vertices have the same id");
        Require(All(graph.Edges, edge => IsPair(edge, graph)), "an edge is not a pair of vertex numbers");
        Require(AreEdges(graph.Added, graph) && AreLinks(graph.Doubling, graph), "an added link is not an edge");
        Require((graph.Weights?.Length ?? links) == links, "the weights do not fit the edges");
        double[] weights = [.. graph.Weights ?? [], .. graph.BackWeights ?? []];
        Require(weights.All(IsLength), "an edge has a length that is negative or too large");
        bool waysFit = (graph.OneWay?.Length ?? links) == links && All(graph.OneWay, way => way is >= -1 and <= 1);
        bool backWeightsFit = graph.BackWeights is null || graph.BackWeights.Length == graph.Weights?.Length;
        Require(waysFit && backWeightsFit, "the directions do not fit the edges");
        Require((graph.Points?.Length ?? vertices) == vertices, "the points do not fit the vertices");
        Require(All(graph.Points, IsPoint), "a point is missing or out of range");
        bool bendsFit = graph.Bends is null || (graph.Points is not null && graph.Bends.Length == links);
        Require(bendsFit && All(graph.Bends, route => All(route, IsPoint)), "the bends do not fit the edges");

        bool IsPoint(double[] point) => graph.Geographic is true
            ? point is [>= -90 and <= 90, >= -180 and <= 360]
            : point.Length > 0 && point.Length == graph.Points![0]?.Length && point.All(x => IsLength(Math.Abs(x)));
    }

    private static void CheckSettings(StatedSettings settings, StatedGraph graph)
    {
        bool areKnown = settings is
        {
            Against: "straight" or "intact",
            Lengths: "geometry" or "weights" or "hops",
            Failing: null or "links" or "both",
            Singles: null or "nodes" or "links" or "both",
            Measure: null or "pairs" or "demand",
        };
        bool failsOneKind = settings is { Groups: null, Singles: null } or { Groups: { }, Failing: null, Radius: null };
        bool hasOneLimit = settings is { Within: null } or { Against: "intact", Stretch: "inf" };
        bool areLengths = new[] { settings.Within, settings.Radius }.All(
            text => text is null || Numbers.Real(text) is >= 0 and <= double.MaxValue);
        bool isValid = areKnown && failsOneKind && hasOneLimit && areLengths && Numbers.Real(settings.Stretch) >= 1;
        Require(isValid, "the settings are not valid or not known");
        Require(settings is not ({ Sources: [] } or { Targets: [] }), "the sources or the targets are empty");
        Require(AreVertices(settings.Sources, graph) && AreVertices(settings.Targets, graph), OutOfRange);

        var groups = settings.Groups ?? [];
        Require(All(groups, risk => AreVertices(risk.Vertices, graph)), OutOfRange);
        Require(All(groups, risk => AreLinks(risk.LinkNumbers, graph)), OutOfRange);
        Require(AreEdges([.. groups.SelectMany(risk => risk.Links)], graph), "a link of a group is not an edge");
        Require(groups.DistinctBy(risk => risk.Name).Count() == groups.Length, "two groups have the same name");

        Require(settings is { Measure: "demand", Demands: [_, ..] } or { Measure: not "demand", Demands: null },
            "demands go with the measure 'demand' only");
        Require(All(settings.Demands, demand => AreVertices([demand.Source, demand.Target], graph)), OutOfRange);
        Require(Numbers.Total(settings.Demands ?? []) <= MostDemand, "the demands are out of range, at over 1e27");
    }

    private static void CheckClaim(StatedClaim claim, StatedSet? evidence)
    {
        object?[] kinds = [claim.Theta, claim.MaxLoss, claim.Curve];
        Require(kinds.Count(kind => kind is not null) == 1, "a claim has one of θ, a loss and a curve");
        _ = Numbers.Fraction(claim.Theta ?? claim.MaxLoss ?? "0");
        bool isVerdict = claim.Verdict is "proved" or "refuted" or "undecided";
        Require(isVerdict, "the verdict is not proved, refuted or undecided");
        bool rangeFits = claim.ProvedUpTo is null
            || (claim.Verdict != "proved" && claim.ProvedUpTo >= -1 && claim.ProvedUpTo <= claim.MaxFailures);
        Require(claim.MaxFailures >= 0 && rangeFits, "the claim's range is not valid");
        Require(evidence is null or { LossAtMost: null, Failures: null }, "evidence has no 'lossAtMost' or 'failures'");
        Require(All(claim.Curve, row => row is { Exact: null, Failures: not null }), "a row of the curve is not valid");
    }

    private static void CheckDesign(StatedDesign design, StatedGraph graph)
    {
        Require(design.Minimize is "links" or "length" or "cost", "it is not known what the design keeps small");
        bool arePairs = All(design.Links, ends => IsPair(ends, graph))
            && All(design.Candidates, link => IsPair(link.Ends, graph));
        Require(arePairs, "a link of the design is not a pair of vertex numbers");
        double?[] amounts =
        [
            design.Cost, design.LowerBound, design.MaxLength, design.MaxDegree,
            .. (design.Candidates ?? []).SelectMany(link => new[] { link.Cost, link.Length }),
        ];
        Require(amounts.All(amount => amount is null or (>= 0 and < 1e300)), "a number of the design is out of range");
    }

    // JSON's reader lets null into a list.
    private static bool All<T>(T[]? items, Func<T, bool> isValid) =>
        items?.All(item => item is not null && isValid(item)) ?? true;

    private static bool IsLength(double length) => length is >= 0 and <= MostMagnitude;

    private static bool AreVertices(int[]? numbers, StatedGraph graph) => All(numbers, v => (uint)v < graph.Ids.Length);

    private static bool AreLinks(int[]? links, StatedGraph graph) => All(links, at => (uint)at < graph.Edges.Length);

    private static bool IsPair(int[] ends, StatedGraph graph) =>
        ends is [var u, var v] && u != v && (uint)u < graph.Ids.Length && (uint)v < graph.Ids.Length;

    private static bool AreEdges(int[][]? pairs, StatedGraph graph) => pairs is null or []
        || (All(pairs, ends => IsPair(ends, graph))
            && !pairs.Select(StatedGraph.Ends).Except(graph.Edges.Select(StatedGraph.Ends)).Any());
}
