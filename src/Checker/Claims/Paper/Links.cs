using SpannerVerify.Checker.Claims.Checks;
using SpannerVerify.Checker.Claims.Structure;
using SpannerVerify.Checker.Claims.Transcription;
using static SpannerVerify.Checker.Claims.Checks.Declare;

namespace SpannerVerify.Checker.Claims.Paper;

/// <summary>
/// The links that the theorems' chains share. A chain shows that the real build has the paper's structure, that its
/// expanders meet their contract, and that the contract alone gives the proof's paths. These are links 1, 2 and 3, and
/// each can fail by itself.
/// </summary>
internal static class Links
{
    /// <summary>What no chain can show, since the exact test of an expander takes exponential time.</summary>
    public const string GoodExpanders =
        "The expanders that are too large for an exact test meet their contract, "
            + "as the union bound of claim 2.4 makes all but certain.";

    /// <summary>Draws the build with a given number, so that a list of builds can be taken in turn.</summary>
    public delegate BuildCase Builds(int index, SeededRandom random);

    public static ClaimCheck Layout(string range, int count, Builds builds) => ForAll(
        "layout",
        "structure: the builder has the paper's constants, and asks for every band and expander that the paper demands",
        InTurn(range, count, builds.Invoke),
        build => Bound.That(true).MattersIf(OutlineInspection.Run(build.Outline(), build.Specify()).Passed > 0));

    /// <summary>For builds that are complete, where only the constants can be wrong.</summary>
    public static ClaimCheck Constants(string range, int count, Builds builds) => ForAll(
        "constants",
        "structure: the constants, the shadow's share and the guarantee are the paper's",
        InTurn(range, count, builds.Invoke),
        build =>
        {
            OutlineInspection.Run(build.Outline(), build.Specify());
            return Bound.That(true);
        });

    public static ClaimCheck Edges(string range, int count, Builds builds) => ForAll(
        "edges",
        "structure: the drawn graph has every band edge, and an expander's edges on every demanded pair",
        InTurn(range, count, builds.Invoke),
        build =>
        {
            var network = build.Build();
            EdgeInspection.Run(network, build.Specify(), new InspectionTally());
            return Bound.That(true).MattersIf(!network.IsComplete);
        });

    public static ClaimCheck Contracts(string range, int count, Builds builds) => ForAll(
        "contracts",
        "expanders: those of the drawn graph meet their contract at the profile's ξ",
        InTurn(range, count, builds.Invoke),
        build =>
        {
            var tally = new ContractInspection(new InspectionTally()).Run(build.Build(), build.Specify());
            return Bound.That(true).MattersIf(tally.Sparse > tally.Inexact);
        });

    /// <summary>
    /// The harmed set of a construction on a line is the shadow of the definition, and so is large enough.
    /// </summary>
    public static ClaimCheck LineShadow(string range, Builds builds) => ForAll(
        "shadow",
        "the shadow: the proof's harmed set is that of the definition",
        InTurn($"runs of failures among up to 400 points in no order, {range}", 60, (index, random) =>
        {
            var build = builds(index, random) with { N = random.Between(50, 400), Layout = "signed" };
            return new FailureCase(build, random.Below(1000));
        }),
        c =>
        {
            var network = c.Build.Build();
            int[] order = LineSpecifications.ByPosition(network.Vertices.Points!);
            var paper = c.Build.Specify();
            var alpha = paper.ShadowShare!.Value;
            int longest = Plain.Share(alpha, order.Length) / (paper.ByBlocks ? 12 : 2);
            bool[] failed = Runs(order, longest, c.Seed);
            bool[] shadow = paper.ByBlocks
                ? PlainShadows.AroundBlocks(order, failed, alpha)
                : PlainShadows.Along(order, failed, alpha);
            return SameHarmed(network, failed, shadow);
        });

    /// <summary>A few runs of failures along an order.</summary>
    public static bool[] Runs(int[] order, int longest, int seed)
    {
        var random = new SeededRandom((ulong)seed);
        bool[] failed = new bool[order.Length];
        for (int runs = random.Between(1, 3); runs > 0; runs--)
        {
            foreach (int v in order.Skip(random.Below(order.Length)).Take(random.Between(1, Math.Max(1, longest))))
                failed[v] = true;
        }

        return failed;
    }

    public static Bound SameHarmed(Network network, bool[] failed, bool[] shadow)
    {
        int[] vertices = Range(0, failed.Length);
        int[] expected = [.. vertices.Where(v => shadow[v] && !failed[v])];
        var actual = network.HarmedByProof(vertices.Where(v => failed[v]))
            ?? throw new Violation("the build has no proof");
        if (expected.Except(actual).Concat(actual.Except(expected)).ToArray() is [int wrong, ..])
        {
            throw new Violation(
                $"vertex {wrong} is {(shadow[wrong] ? "missing from" : "wrongly in")} the library's harmed set");
        }

        return Bound.That(true).MattersIf(expected.Length > 0 && shadow.Contains(false));
    }

    /// <summary>Failure sets on each of a few builds in turn.</summary>
    public static Func<ClaimOptions, Domain<FailureCase>> FailureSets(
        string range, int count, params BuildCase[] builds) =>
        InTurn(range, count, (index, random) =>
            new FailureCase(builds[index % builds.Length], random.Below(1_000_000)));
}
