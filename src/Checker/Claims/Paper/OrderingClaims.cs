using SpannerVerify.Checker.Claims.Checks;
using SpannerVerify.Checker.Claims.Transcription;
using static SpannerVerify.Checker.Claims.Checks.Declare;

namespace SpannerVerify.Checker.Claims.Paper;

/// <summary>Theorem 4.1: the locality-sensitive orderings.</summary>
internal static class OrderingClaims
{
    private static readonly Func<ClaimOptions, Domain<PointCase>> Pairs =
        Samples("32 points around a pair in 1 to 3 dimensions", 1500, PointCase.AroundAPair, PointCase.Smaller);

    public static Claim Locality { get; } = new Claim(
        "4.1",
        "For points p and q, ℓ apart, some ordering has between them only points within δℓ of p, "
            + "and then points within δℓ of q.",
        ForAll("0", "the reach needed, at δ = 3/4", Pairs, c => Between(c.ToPoints(), 0, 1)),
        ForAll("boundaries", "the same where only some shifts serve",
            Samples("pairs 1e-5 apart across the cell boundaries of up to 3 shifts", 1500,
                PointSamples.AcrossBoundaries, _ => []),
            c => Between(c.ToPoints(), 0, 1)),
        ForAll("1", "the same on a line",
            _ => Domain.Every("every two of the points 0 to 127, δ = 3/4",
                from q in Range(0, 128) from p in Range(0, q) select new Pair(p, q)),
            c => Between(PointSet.Line(128), c.P, c.Q)),
        ForAll("family",
            "structure: the family has every shift, level and zigzag, "
                + "and each ordering is a depth-first walk of its tree",
            InTurn("layouts of up to 60 points in 1 to 4 dimensions, with grids up to 32", 48, AnyFamily), SameFamily),
        ForAll("dimensions", "the reach needed where a child's number outgrows a machine word",
            Samples("32 points around a pair in 10 to 14 dimensions", 100,
                random => PointCase.AroundAPair(random, random.Between(10, 14)), PointCase.Smaller),
            c => Between(c.ToPoints(), 0, 1)),
        ForAll("serving", "structure: there too, the ordering that serves a pair is that of the definition",
            InTurn("layouts of 40 points in 13 dimensions, with a grid of 32", 6, (index, random) =>
                new Family(PointSamples.Layouts[index], 40, Dimension: 13, GridBits: 5, random.Below(1000))),
            SameServing),
        ForAll("earth",
            "structure: latitudes and longitudes become the ends of their chords, with the grid of three dimensions",
            Samples("20 places on the Earth", 20, AnyPlaces, _ => []), OnEarth))
        .WithControl("A grid of 2 is enough for δ = 1/8.",
            ForAll("0", "the reach needed",
                Pairs, c => Between(OrderingFamily.WithGrid(c.ToPoints(), 2), 0, 1, 0.125)));

    private static Bound Between(PointSet points, int p, int q) =>
        Between(OrderingFamily.ForDelta(points, Over(3, 4)), p, q, 0.75);

    private static Bound Between(OrderingFamily family, int p, int q, double delta)
    {
        int[] order = family.Serving(p, q).Sort();
        int placeOfP = Array.IndexOf(order, p);
        int placeOfQ = Array.IndexOf(order, q);
        int[] run = order[Math.Min(placeOfP, placeOfQ)..(Math.Max(placeOfP, placeOfQ) + 1)];
        double reach = Range(1, run.Length - 1).Min(ReachNeeded);
        return Bound.LengthAtMost(reach, delta * family.Points.Distance(p, q)).MattersIf(run.Length > 2);

        // The points before the cut must be near one end, and the others near the other.
        double ReachNeeded(int cut) => Math.Max(Farthest(run[0], run[..cut]), Farthest(run[^1], run[cut..]));

        double Farthest(int end, int[] others) => others.Max(v => family.Points.Distance(end, v));
    }

    // No graph is drawn on these places, so the seed holds 1/δ.
    private static PointCase AnyPlaces(SeededRandom random)
    {
        double[][] places = [.. Range(0, 20).Select(_ => AnyPlace())];
        return new PointCase(places, Failed: [], Seed: random.Between(1, 100));

        double[] AnyPlace()
        {
            double latitude = 180 * (random.Fraction() - 0.5);
            double longitude = 360 * (random.Fraction() - 0.5);
            return [latitude, longitude];
        }
    }

    private static Bound OnEarth(PointCase c)
    {
        const double diameter = 2 * 6371;
        var places = PointSet.Geographic(c.Points.Select(point => (point[0], point[1])));
        var delta = Over(1, c.Seed);
        var family = OrderingFamily.ForDelta(places, delta);
        if (family.Grid != Plain.TwoTo(PlainOrderings.GridBitsFor(delta, dimension: 3)).Numerator)
            throw new Violation($"a grid of {family.Grid} is not the one for δ = {delta} in three dimensions");
        return Bound.That(Range(1, places.Count - 1).All(v => IsTheChord(v - 1, v)));

        bool IsTheChord(int u, int v)
        {
            double chord = diameter * Math.Sin(places.Distance(u, v) / diameter);
            return Math.Abs(family.Points.Distance(u, v) - chord) < 1e-6;
        }
    }

    private static Family AnyFamily(int index, SeededRandom random)
    {
        int dimension = 1 + (index % 4);
        string layout = PointSamples.Layouts[index / 4 % PointSamples.Layouts.Length];
        int n = random.Between(20, 60);
        int gridBits = random.Between(1, 5 / dimension);
        return new Family(layout, n, dimension, gridBits, random.Below(1000));
    }

    private static Bound SameFamily(Family c)
    {
        var points = PointSamples.Draw(c.Layout, c.N, c.Dimension, c.Seed);
        var library = OrderingFamily.WithGrid(points, 1 << c.GridBits);
        var plain = new PlainOrderings(points, c.GridBits);
        int[][] orders = [.. library.All.Select(ordering => ordering.Sort())];
        if (orders.Length != plain.Count)
            throw new Violation($"there are {orders.Length} orderings, and there must be {plain.Count}");
        foreach (var (index, order) in plain.All().Index())
        {
            if (!orders.Any(other => other.SequenceEqual(order)))
                throw new Violation($"ordering {index} of the definition is not in the library's family");
        }

        return Bound.That(true);
    }

    private static Bound SameServing(Family c)
    {
        var points = PointSamples.Draw(c.Layout, c.N, c.Dimension, c.Seed);
        var library = OrderingFamily.WithGrid(points, 1 << c.GridBits);
        var plain = new PlainOrderings(points, c.GridBits);
        var serving = Range(1, 8).Select(v => library.Serving(0, v));
        return Bound.That(serving.All(ordering => ordering.Sort().SequenceEqual(plain.At(ordering.Index))));
    }

    private sealed record Pair(int P, int Q)
    {
        public override string ToString() => $"p = {P}, q = {Q}";
    }

    private sealed record Family(string Layout, int N, int Dimension, int GridBits, int Seed)
    {
        public override string ToString() => $"{N} {Layout} points in R^{Dimension}, grid {1 << GridBits}, seed {Seed}";
    }
}
