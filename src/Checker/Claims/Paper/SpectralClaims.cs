using System.Numerics;
using SpannerVerify.Checker.Claims.Checks;
using SpannerVerify.Checker.Claims.Transcription;
using static SpannerVerify.Checker.Claims.Checks.Declare;

namespace SpannerVerify.Checker.Claims.Paper;

/// <summary>The remark after Lemma 2.4: expanders need no randomness, and regular ones are reliable.</summary>
internal static class SpectralClaims
{
    private const string MixingLemma = "The expander mixing lemma: "
        + "sets X and Y with no edge between them have |X|·|Y| ≤ (λ/d)²·(n − |X|)·(n − |Y|).";

    private static readonly Term X = new("x");
    private static readonly Term Y = new("y");
    private static readonly Term K = new("k");
    private static readonly Term Ratio = new("ρ");

    public static Claim Deterministic { get; } = new Claim(
        "xor-expander",
        "Joining u to u XOR g, for fixed numbers g, gives an expander for ξ as soon "
            + "as its exact spectrum has λ/d below ξ/(1 − ξ).",
        Spectrum(overXi: 1),
        ForAll("contracts", "expanders: no empty rectangle, by an exact search",
            _ => Domain.Every("sides of 16 to 64, ξ from 1/8 to 1/2",
                from bits in Range(4, 3) from over in Range(2, 7) select new XorCase(bits, over)).Costly(),
            MeetsItsContract),
        new RealCheck("an empty rectangle of shares x and y contradicts the mixing lemma at ρ = λ/d",
            [Xi > 0, X >= Xi, Y >= Xi, X <= 1, Y <= 1, Ratio >= 0, Ratio * (1 - Xi) < Xi],
            Ratio * Ratio * (1 - X) * (1 - Y) < X * Y))
    {
        Assumption = MixingLemma,
    }.WithControl("The same generators are enough for half that ξ.", Spectrum(overXi: 2));

    public static Claim Regular { get; } = new Claim(
        "regular-expander",
        "In a regular graph with λ/d ≤ 1/3, any k ≤ n/4 failures leave all but k/4 of the survivors "
            + "in one connected part.",
        CutOff(overFailures: 4),

        // So no union of parts holds from a third to a half of the survivors. One part then holds over half, and x is
        // the rest.
        new RealCheck("if the survivors split into shares x ≤ y of n with no edge between them, x is small",
            [X >= 0, X <= Y, K >= 0, K <= Over(1, 4), X + Y + K >= 1, X + Y + K <= 1, 9 * X * Y <= (1 - X) * (1 - Y)],
            X <= K / 4, X < (1 - K) / 3))
    {
        Assumption = MixingLemma,
    }.WithControl("All but k/1000 of the survivors are in one part.", CutOff(overFailures: 1000));

    private static CaseCheck<XorCase> Spectrum(int overXi) => ForAll(
        "spectrum",
        "the certificate: λ, worked out again from the definition, against d·ξ/(1 − ξ)",
        _ =>
        {
            var small = from bits in Range(6, 7) from log in Range(2, 2) select new XorCase(bits, 1 << log);
            var all = small.Append(new XorCase(19, 4));
            return Domain.Every("sides of 2^6 to 2^12 at ξ = 1/4 and 1/8, and of 2^19 at 1/4", all).Costly();
        },
        c =>
        {
            var expander = c.Certify();
            int[] generators = [.. expander.Generators];
            int second = Range(1, expander.Side - 1).Max(k => Math.Abs(Eigenvalue(k, generators)));
            if (second != expander.SecondEigenvalue || generators.Distinct().Count() != generators.Length)
            {
                throw new Violation(
                    $"λ is {second} for these generators, which must be distinct, "
                    + $"and the certificate says {expander.SecondEigenvalue}");
            }

            var xi = Over(1, c.OverXi * overXi);
            var limit = generators.Length * xi / (1 - xi);
            return Bound.AtMostExactly(second, limit).And(second < limit).MattersIf(generators.Length < expander.Side);
        });

    /// <summary>The eigenvector is −1 to the number of bits that a vertex shares with k.</summary>
    private static int Eigenvalue(int k, int[] generators)
    {
        int odd = 0;
        foreach (int generator in generators)
            odd += BitOperations.PopCount((uint)(k & generator)) & 1;
        return generators.Length - (2 * odd);
    }

    private static Bound MeetsItsContract(XorCase c)
    {
        var expander = c.Certify();
        int side = expander.Side;
        var network = expander.Join(rightStart: side);
        var edges = from u in Range(0, side) from generator in expander.Generators select (u, side + (u ^ generator));
        if (!edges.ToHashSet().SetEquals(network.Edges))
            throw new Violation("the edges are not those from u to u XOR g");
        int share = Plain.Share(Over(1, c.OverXi), side);
        return Bound.That(EmptyRectangles.Search(network, Range(0, side), Range(side, side)).Find(share, share) is null)
            .MattersIf(network.EdgeCount < side * side);
    }

    /// <summary>Fails the neighbours of a few vertices, taken so that they share as many as they can.</summary>
    private static CaseCheck<CutOffCase> CutOff(int overFailures) => ForAll(
        "cut-off",
        "the survivors outside the largest part, on the library's regular XOR expander",
        InTurn("failures around up to 8 vertices, on 2^9 to 2^12 vertices", 32, (index, random) =>
            new CutOffCase(9 + (index % 4), random.Below(1000))),
        c =>
        {
            var network = new XorCase(c.Bits, OverXi: 4).Certify().Join(rightStart: 0);
            var graph = new Problem(network).Adjacency;
            var random = new SeededRandom((ulong)c.Seed);
            int n = network.VertexCount;
            HashSet<int> inside = [];
            HashSet<int> failed = [];
            int next = random.Below(n);
            int most = random.Between(1, 8);
            while (inside.Count < most && failed.Count + Cost(next) <= n / 4)
            {
                inside.Add(next);
                failed.UnionWith(graph.Neighbours(next).ToArray());
                next = Range(0, n).Where(v => !inside.Contains(v) && !failed.Contains(v)).MinBy(Cost);
            }

            int cutOff = n - failed.Count - LargestPart(graph, failed);
            return Bound.AtMost(cutOff * overFailures, failed.Count).MattersIf(cutOff > 0);

            int Cost(int v) => graph.Neighbours(v).ToArray().Count(u => !failed.Contains(u));
        });

    private static int LargestPart(Adjacency graph, HashSet<int> failed)
    {
        HashSet<int> seen = [.. failed];
        int largest = 0;
        foreach (int start in Range(0, graph.VertexCount).Where(seen.Add))
        {
            List<int> part = [start];
            for (int i = 0; i < part.Count; i++)
                part.AddRange(graph.Neighbours(part[i]).ToArray().Where(seen.Add));
            largest = Math.Max(largest, part.Count);
        }

        return largest;
    }

    private sealed record XorCase(int Bits, int OverXi)
    {
        public XorExpander Certify() => XorExpander.Certified(1 << Bits, Over(1, OverXi));

        public override string ToString() => $"sides of 2^{Bits}, ξ = 1/{OverXi}";
    }

    private sealed record CutOffCase(int Bits, int Seed)
    {
        public override string ToString() => $"2^{Bits} vertices, seed {Seed}";
    }
}
