using System.Numerics;
using SpannerVerify.Checker.Claims.Checks;
using SpannerVerify.Checker.Claims.Paths;
using SpannerVerify.Checker.Claims.Structure;
using SpannerVerify.Checker.Claims.Transcription;
using SpannerVerify.Constructions.Fitting;
using SpannerVerify.Constructions.Parts;
using SpannerVerify.Constructions.Proofs;
using static SpannerVerify.Checker.Claims.Checks.Declare;

namespace SpannerVerify.Checker.Claims.Paper;

/// <summary>The fitted spanner is reliable. Its cliques are small here, so that most paths climb.</summary>
internal static class FittedClaims
{
    private const string Name = "wspd-fitted";
    private const string OnAll = "up to 2,400 points of six layouts in 1 to 3 dimensions, θ from 1/3 to 7";
    private const int MostInJoin = 9;

    private static readonly Term Gamma = new("γ");
    private static readonly Term Points = new("n");
    private static readonly Term Failed = new("b");
    private static readonly Term Unreached = new("unreached");
    private static readonly Term Reached = new("reached");
    private static readonly Term SiblingPoints = new("siblingn");
    private static readonly Term SiblingFailed = new("siblingb");
    private static readonly Term Missed = new("missed");

    // How far an edge leads along the line, the gap between its cells, and how far its ends are from the line.
    private static readonly Term Along = new("along");
    private static readonly Term Gap = new("gap");
    private static readonly Term Near = new("a");
    private static readonly Term Far = new("c");

    private static readonly BuildCase[] Builds =
    [
        new(Name, "tuned", 2400, "theta=2 eps=6 clique=60", "uniform", 2),
        new(Name, "tuned", 1500, "theta=1 eps=2 clique=24", "nested", 2),
        new(Name, "tuned", 2000, "theta=1/3 eps=2 clique=100", "uniform", 1),
        new(Name, "tuned", 600, "theta=2 eps=1 clique=40", "clustered", 3),
        new(Name, "tuned", 400, "theta=7 eps=1/2 clique=4", "signed", 2),
        new(Name, "tuned", 300, "theta=3/2 eps=1 clique=8", "exponential", 2),
        new(Name, "tuned", 900, "theta=1 eps=3 clique=30", "grid", 2),
    ];

    public static Claim Reliable { get; } = new Claim(
        Name,
        "In the fitted spanner, any two points outside the 1/(1 + θ)-shadow have a path of stretch 1 + ε, "
            + "so it is θ-reliable.",
        ForAll("numbers", "structure: each cell's bad points, climb and degree are at least those of the definition",
            InTurn(OnAll, Builds.Length, AnyBuild), HasItsNumbers),
        Served(shareOfEps: 1),
        ForAll("joins", "paths: a join that is not random keeps an edge, whichever points of its cells are bad",
            _ => Domain.Every($"two cells of up to {MostInJoin} points, with any numbers of bad ones", JoinCases()),
            KeepsAnEdge),
        ForAll("shadow", "the shadow: the proof's harmed set is that of the definition, and at most θ times B",
            Links.FailureSets($"runs of failures among {OnAll}", 4 * Builds.Length, Builds), HasItsShadow),
        ForAll("routes", "paths: the climbing route on the drawn edges",
            Links.FailureSets($"failure sets on {OnAll}, with 10 points at the shadow's edge each", 21, Builds),
            Routes),
        Induction(),
        new RealCheck("the length of an edge between two cells", [Gap > 0, Along >= Gap, Near >= 0, Far >= 0],
            Gap * (Near + Far) * (Near + Far) <= 2 * Along * ((Near * Near) + (Far * Far))),
        new RealCheck("ξ + γ < 1, so that something is reached", [Gamma > 0, Gamma < 1],
            (Gamma * (1 - Gamma) / 2) + Gamma < 1))
    {
        Assumption = Links.GoodExpanders,
    }.WithControl("Every pair is served at stretch 1 + ε/2.", Served(shareOfEps: 0.5));

    private static BuildCase AnyBuild(int index, SeededRandom random) =>
        Builds[index] with { Seed = random.Below(1000) };

    private static Request RequestOf(BuildCase build) => new(Name, build.Profile, build.Points(), build.Knobs);

    private static FittedProof ProofOf(Network network) => (FittedProof)Construction.ProofOf(network)!;

    private static CaseCheck<BuildCase> Served(double shareOfEps) => ForAll(
        "served",
        "structure: the drawn graph serves every pair of points, and calls itself certain only if nothing is random",
        InTurn(OnAll, Builds.Length, AnyBuild),
        build =>
        {
            var (request, tally) = (RequestOf(build), new InspectionTally());
            var spanner = Construction.Named(Name).Build(request.Points, build.Options());
            var network = spanner.Network;
            double stretch = 1 + (shareOfEps * request.Eps.ToDouble());
            FittedInspection.Run(network, request, stretch, tally, default);
            bool isCertain = spanner.Guarantee!.Contains("certain", StringComparison.Ordinal);
            bool statesItsStretch = network.Origin!.Stretch == (1 + request.Eps).ToDouble();
            return Bound.That(statesItsStretch && (!isCertain || tally.Inexact == 0)).MattersIf(!network.IsComplete);
        });

    private static Bound HasItsNumbers(BuildCase build)
    {
        var request = RequestOf(build);
        var proof = (FittedProof)Construction.Named(Name).Settle(request.Points, build.Options()).Plan.Proof()!;
        var climbs = proof.NewPairs().Climbs;
        var (fitting, root) = FittedInspection.Transcribe(request, proof.Tree);
        return Compare(proof.Tree.Root, root);

        Bound Compare(BoxCell built, FittedCell plain) => All(
        [
            Bound.AtMost(plain.Bad, climbs.Bad(built)),
            Bound.LengthAtMost(plain.Climb, climbs.Length(built)),
            plain is { IsClique: false, Halves: [var a, var b] }
                ? Bound.AtMost(fitting.DegreeOfHalves(a, b), climbs.Degree(built))
                : Bound.Nothing,
            .. built.Halves.Zip(plain.Halves, Compare),
        ]);
    }

    private static IEnumerable<JoinCase> JoinCases() =>
        from rows in Range(1, MostInJoin)
        from badRows in Range(0, rows)
        from columns in Range(1, MostInJoin)
        from badColumns in Range(0, columns)
        select new JoinCase(rows, badRows, columns, badColumns);

    private static Bound KeepsAnEdge(JoinCase c)
    {
        int n = c.Rows + c.Columns;
        var climbs = new Climbs(new BoxTree(PointSet.Line(n), grain: 1, default), gamma: 1, clique: n);
        var join = CellJoin.Of(Cell(0, c.Rows), c.BadRows, Cell(c.Rows, c.Columns), c.BadColumns, climbs);
        if (join.Wiring == Wiring.Matchings)
            return Bound.Nothing;
        var edges = new EdgeSet(n);
        var (rows, columns) = (join.RowCell.Block, join.ColumnCell.Block);
        join.Emit(Range(rows.Start, rows.Size), Range(columns.Start, columns.Size), new EdgeJoiner(edges));
        var network = new Network(new VertexSet(PointSet.Line(n)), edges, origin: null);
        int fewest = Range(0, 1 << c.Rows).Where(bad => BitOperations.PopCount((uint)bad) == c.BadRows).Min(Reach);
        return Bound.AtMost(c.BadColumns + 1, fewest).And(join.Rows <= rows.Size && join.Columns <= columns.Size);

        int Reach(int bad) => network.Edges.Where(edge => ((bad >> edge.U) & 1) == 0).DistinctBy(e => e.V).Count();

        static BoxCell Cell(int start, int size) => new(new Block(start, size), [0], [0], halves: []);
    }

    private static Bound HasItsShadow(FailureCase c)
    {
        var (network, request) = (c.Build.SharedProblem().Network, RequestOf(c.Build));
        var (fitting, root) = FittedInspection.Transcribe(request, ProofOf(network).Tree);
        bool[] failed = Links.Runs(fitting.Order, longest: c.Build.N / 12, c.Seed);
        bool[] shadow = PlainShadows.InCells(fitting.Order, root.All.Select(cell => cell.Block), failed, fitting.Gamma);
        var size = Bound.AtMostExactly(shadow.Count(true) - failed.Count(true), request.Theta * failed.Count(true));
        return Links.SameHarmed(network, failed, shadow).And(size);
    }

    private static Bound Routes(FailureCase c)
    {
        var problem = c.Build.SharedProblem();
        var failures = new CellFailures(ProofOf(problem.Network), ends: 10, c.Seed);
        return All(failures.Pairs.Select(pair =>
            RealRoutes.Follow(problem, RouteMethod.Climbing, pair, failures.Failed, leastHops: 3)));
    }

    /// <summary>One step climbs from a half to its cell. The expander needs more than a share 1 − γ − ξ.</summary>
    private static InductionCheck Induction()
    {
        var gained = Term.If(Reached >= (1 - Gamma - Xi) * Points, SiblingPoints - SiblingFailed - Missed, 0);
        var climb = new Recurrence(
            (Points, 1, Points + SiblingPoints),
            (Failed, 0, Failed + SiblingFailed),
            (Unreached, 0, Unreached + Missed),
            (Reached, 1, Reached + gained));
        return new InductionCheck("all n: the points reached along any climb outside the shadow", climb)
        {
            Given =
            [
                Xi > 0, Gamma > 0, SiblingPoints >= 0, Missed <= Xi * SiblingPoints,
                Failed + SiblingFailed <= Gamma * (Points + SiblingPoints),
            ],
            Invariant = [Failed <= Gamma * Points, Unreached <= Xi * Points, Reached >= Points - Failed - Unreached],
            Conclusion = [Reached >= (1 - Gamma - Xi) * Points],
        };
    }

    private sealed record JoinCase(int Rows, int BadRows, int Columns, int BadColumns);
}
