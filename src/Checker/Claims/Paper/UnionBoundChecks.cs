using System.Numerics;
using SpannerVerify.Checker.Claims.Checks;
using SpannerVerify.Checker.Claims.Structure;
using SpannerVerify.Checker.Claims.Transcription;
using SpannerVerify.Constructions.Parts;
using static SpannerVerify.Checker.Claims.Checks.Declare;

namespace SpannerVerify.Checker.Claims.Paper;

/// <summary>
/// The union bound behind the sharp profile, against exact counting. A bipartite graph is a word here, with the bit
/// row·smaller + column for an edge. Rows are the larger side.
/// </summary>
internal static class UnionBoundChecks
{
    private const int Draws = 12_000;

    private static readonly Rational[] Shares = [Over(1, 6), Over(1, 4), Over(1, 3), Over(1, 2), Over(2, 3)];

    public static ClaimCheck Terms { get; } = ForAll(
        "union-terms",
        "the union bound: its count of rectangles, and its chance that a matching misses one, "
            + "against a list of all of them",
        _ => Domain.Every("all sides of up to 6, at 5 values of ξ", AllSides(6, (_, _) => true)),
        c =>
        {
            var bound = c.Bound();
            ulong[] rectangles = c.Rectangles();
            ulong[] matchings = c.Matchings(round: 0);
            double counted = Math.Exp(bound.LogRectangles(c.Larger, c.Smaller));
            double likeliestMiss = rectangles.Max(rectangle =>
                matchings.Average(edges => (edges & rectangle) == 0 ? 1.0 : 0));
            return Bound.LengthAtMost(likeliestMiss, Math.Exp(bound.LogMiss(c.Larger, c.Smaller)))
                .And(Math.Abs(counted - rectangles.Length) < 1e-6)
                .MattersIf(likeliestMiss > 0);
        });

    public static ClaimCheck Chance { get; } = ForAll(
        "union-chance",
        "the union bound: the exact chance that 1 to 8 matchings are no expander",
        _ => Domain.Every("all sides of up to 5 with at most 16 pairs, at 5 values of ξ",
            AllSides(5, (larger, smaller) => larger * smaller <= 16)),
        c => All(ExactChances(c, 8).Select((exact, round) =>
        {
            double logRectangles = c.Bound().LogRectangles(c.Larger, c.Smaller);
            double logMiss = c.Bound().LogMiss(c.Larger, c.Smaller);
            double bound = Math.Exp(logRectangles + ((round + 1) * logMiss));
            return Bound.LengthAtMost(exact, bound).MattersIf(exact > 0 && bound < 1);
        })));

    public static ClaimCheck LeastDegree { get; } = ForAll(
        "union-degree",
        "the union bound: in whole numbers, the sharp degree is the least that keeps it below 2^-64",
        Samples("sides of up to 1,024, ξ from 1/16 to 1/3, among up to 2^30 expanders", 200, AnySize, _ => []),
        c =>
        {
            int degree = Expander.Sharp(Over(1, c.OverXi), 1L << c.LogExpanders).Degree(c.Smaller, c.Larger)!.Value;
            if (degree < c.Smaller && !IsSafe(c, degree))
                throw new Violation($"{degree} matchings leave a chance of 2^-64 or more");
            if (degree > 1 && IsSafe(c, degree - 1))
                throw new Violation($"it takes {degree} matchings, where {degree - 1} are enough");
            return Bound.That(true).MattersIf(degree < c.Smaller);
        });

    /// <summary>The bound is about uniform matchings, so it says nothing of a generator that favours some.</summary>
    public static ClaimCheck FairMatchings { get; } = ForAll(
        "fair",
        $"the union bound: in {Draws:N0} draws, the library's expander gives each union of one or two matchings "
            + "as often as it should",
        InTurn("sides of 4 and 4, 5 and 2, and 4 and 3", 6, (index, random) =>
        {
            var (larger, smaller) = (index % 3) switch { 0 => (4, 4), 1 => (5, 2), _ => (4, 3) };
            int degree = index is 3 or 5 ? 2 : 1;
            return new Frequencies(new Sides(larger, smaller, "1/2"), degree, random.Below(1000));
        }),
        c =>
        {
            var expected = Distributions(c.Sides).ElementAt(c.Degree - 1);
            var drawn = Range(0, Draws).CountBy(draw => c.Draw(draw)).ToDictionary();
            foreach (ulong edges in expected.Keys.Union(drawn.Keys))
            {
                int count = drawn.GetValueOrDefault(edges);
                double mean = Draws * expected.GetValueOrDefault(edges);

                // Each tail has a chance below 2^-100 for a fair generator.
                if (ExpanderEdges.IsImplausible(count, mean) || mean - count > Math.Sqrt(140 * mean))
                    throw new Violation($"one graph was drawn {count} times, where {mean:F0} are expected");
            }

            return Bound.That(true);
        });

    private static IEnumerable<Sides> AllSides(int most, Func<int, int, bool> fits) =>
        from larger in Range(2, most - 1)
        from smaller in Range(2, larger - 1)
        where fits(larger, smaller)
        from xi in Shares
        select new Sides(larger, smaller, xi.ToString());

    /// <summary>The chance of each graph, after one matching, after two, and so on.</summary>
    private static IEnumerable<Dictionary<ulong, double>> Distributions(Sides sides)
    {
        Dictionary<ulong, double> chances = new() { [0] = 1 };
        for (int round = 0; ; round++)
        {
            ulong[] matchings = sides.Matchings(round);
            Dictionary<ulong, double> next = [];
            foreach (var (edges, chance) in chances)
            {
                foreach (ulong matching in matchings)
                    next[edges | matching] = next.GetValueOrDefault(edges | matching) + (chance / matchings.Length);
            }

            chances = next;
            yield return chances;
        }
    }

    private static IEnumerable<double> ExactChances(Sides sides, int rounds)
    {
        ulong[] rectangles = sides.Rectangles();
        return Distributions(sides).Take(rounds).Select(chances =>
            chances.Where(graph => HasAnEmptyRectangle(graph.Key)).Sum(graph => graph.Value));

        bool HasAnEmptyRectangle(ulong edges) => rectangles.Any(rectangle => (edges & rectangle) == 0);
    }

    private static ExpanderSize AnySize(SeededRandom random)
    {
        int larger = random.Between(8, 1024);
        int smaller = random.OneOf(larger, random.Between(2, larger));
        return new ExpanderSize(larger, smaller, OverXi: random.Between(3, 16), LogExpanders: random.Between(0, 30));
    }

    /// <summary>Whether expanders × rectangles × (missing ways / all ways)^degree is below 2⁻⁶⁴.</summary>
    private static bool IsSafe(ExpanderSize c, int degree)
    {
        int rows = Plain.Share(Over(1, c.OverXi), c.Larger);
        int columns = Plain.Share(Over(1, c.OverXi), c.Smaller);
        var allWays = Choose(c.Larger, rows);
        var missingWays = Choose(c.Larger - (columns * (c.Larger / c.Smaller)), rows);
        var rectangles = allWays * Choose(c.Smaller, columns);
        var badOutcomes = rectangles * BigInteger.Pow(missingWays, degree);
        var allOutcomes = BigInteger.Pow(allWays, degree);
        return (badOutcomes << (64 + c.LogExpanders)) < allOutcomes;
    }

    private static BigInteger Choose(int n, int k) =>
        k > n ? 0 : Range(0, k).Aggregate(BigInteger.One, (ways, i) => ways * (n - i) / (i + 1));

    private sealed record Sides(int Larger, int Smaller, string Xi)
    {
        public UnionBound Bound() => new(Rational.Parse(Xi), expanders: 1);

        public ulong[] Rectangles() =>
        [
            .. from rows in Subsets(Larger)
               from columns in Subsets(Smaller)
               select ShadowCase.Places(rows).Aggregate(0UL, (edges, row) => edges | (columns << (row * Smaller))),
        ];

        /// <summary>
        /// One for each order of dealing. The deal goes round the columns, and each round starts where the last ended.
        /// </summary>
        public ulong[] Matchings(int round) => [.. Deal(Range(round * Larger, Larger), row: 0)];

        public override string ToString() => $"sides {Larger} and {Smaller}, ξ = {Xi}";

        private IEnumerable<ulong> Deal(int[] cards, int row) => cards.Length == 0 ? [0] :
            from card in cards
            from rest in Deal([.. cards.Where(other => other != card)], row + 1)
            select rest | (1UL << ((row * Smaller) + (card % Smaller)));

        private IEnumerable<ulong> Subsets(int side)
        {
            int size = Plain.Share(Rational.Parse(Xi), side);
            return Range(0, 1 << side).Where(set => int.PopCount(set) == size).Select(set => (ulong)set);
        }
    }

    private sealed record ExpanderSize(int Larger, int Smaller, int OverXi, int LogExpanders)
    {
        public override string ToString() =>
            $"sides {Larger} and {Smaller}, ξ = 1/{OverXi}, 2^{LogExpanders} expanders";
    }

    private sealed record Frequencies(Sides Sides, int Degree, int Seed)
    {
        public ulong Draw(int number)
        {
            ulong seed = SeededRandom.Derive((ulong)Seed, number);
            var network = Expander.Matchings(Degree).Draw(Sides.Larger, Sides.Smaller, seed);
            ulong edges = 0;
            foreach (var (u, v) in network.Edges)
                edges |= 1UL << ((u * Sides.Smaller) + v - Sides.Larger);
            return edges;
        }

        public override string ToString() => $"sides {Sides.Larger} and {Sides.Smaller}, degree {Degree}, seed {Seed}";
    }
}
