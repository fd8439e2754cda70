using SpannerVerify.Checker.Claims.Structure;
using static SpannerVerify.Checker.Claims.Checks.Declare;

namespace SpannerVerify.Checker.Claims.Paper;

/// <summary>The graphs that the paper's are compared with. A comparison with a broken one would mislead.</summary>
internal static class BaselineClaims
{
    private static readonly string[] Fixed = ["path", "band", "doubling", "clique"];

    public static Claim Baselines { get; } = new Claim(
        "baselines",
        "The path, the band, the doubling graph, the clique and DRSample have the edges of their definitions, "
            + "and the greedy spanner has its stretch.",
        Stretch(overEps: 1),
        ForAll("edges", "structure: the fixed graphs have their edges and no others",
            InTurn("each on up to 300 points in no order", 24, AnyFixed),
            JustItsEdges),
        ForAll("parents",
            "structure: DRSample has the path, and one more parent for each place, from every class of distance",
            InTurn("DRSample on 3,000 to 4,096 places", 8, (_, random) =>
                new BuildCase("drsample", "tuned", random.Between(3000, 4096), Seed: random.Below(1000))),
            Parents))
        .WithControl("The greedy spanner has half the detour.", Stretch(overEps: 2));

    private static BuildCase AnyFixed(int index, SeededRandom random)
    {
        int n = random.Between(2, 300);
        string knobs = index % 8 < 4 ? "" : $"band={random.Between(1, 9)}";
        return new BuildCase(Fixed[index % 4], "tuned", n, knobs, "signed");
    }

    private static BuildCase AnyGreedy(int index, SeededRandom random)
    {
        int n = random.Between(20, 80);
        string knobs = $"eps={random.Between(1, 10)}/10";
        int dimension = random.Between(2, 3);
        int seed = random.Below(1000);
        return new BuildCase("greedy", "tuned", n, knobs, PointSamples.Layouts[index % 6], dimension, seed);
    }

    private static CaseCheck<BuildCase> Stretch(int overEps) => ForAll(
        "greedy",
        "the greedy spanner's longest detour",
        InTurn("layouts of up to 80 points in 2 and 3 dimensions, ε from 1/10 to 1", 24, AnyGreedy),
        build =>
        {
            var network = build.Build();
            double eps = Rational.Parse(build.Knobs["eps=".Length..]).ToDouble();
            double stretch = new Problem(network).MeasureStretch(new CheckOptions { Threads = 1 });
            return Bound.LengthAtMost(stretch, 1 + (eps / overEps)).MattersIf(!network.IsComplete);
        });

    private static Bound JustItsEdges(BuildCase build)
    {
        var network = build.Build();
        var paper = build.Specify();
        EdgeInspection.Run(network, paper, new InspectionTally());
        var layer = paper.Layers.Single();
        int demanded = Range(1, Math.Min(layer.Band, build.N)).Union(layer.Steps).Sum(distance => build.N - distance);
        return Bound.That(network.EdgeCount == demanded);
    }

    // Each of the 12 classes of distance has a chance of about 1/12 at each of over 900 places.
    private static Bound Parents(BuildCase build)
    {
        var network = build.Build();
        EdgeInspection.Run(network, build.Specify(), new InspectionTally());
        (int U, int V)[] far = [.. network.Edges.Where(edge => edge.V - edge.U > 1)];
        bool oneEach = far.Select(edge => edge.V).Order().SequenceEqual(Range(2, build.N - 2));
        var classes = far.Select(edge => int.Log2(edge.V - edge.U - 1) + 1).ToHashSet();
        return Bound.That(oneEach && classes.IsSupersetOf(Range(1, 12)));
    }
}
