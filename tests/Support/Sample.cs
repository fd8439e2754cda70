using FsCheck;
using FsCheck.Fluent;

namespace SpannerVerify.Tests;

internal enum Layout
{
    Line,
    CoincidentLine,
    Plane,
    Grid,
    Space,
    Earth,
}

/// <summary>A small random problem in plain arrays, which shrinks by dropping a vertex or an edge.</summary>
internal sealed record Sample(
    Layout Layout, double[][] Points, (int U, int V, double Weight)[] Edges, Settings Settings)
{
    public int Count => Points.Length;

    public Network Network => new(
        new VertexSet(
            Layout == Layout.Earth
                ? PointSet.Geographic(Points.Select(p => (p[0], p[1])))
                : PointSet.Euclidean(Points)),
        [.. Edges.Select(edge => (edge.U, edge.V))],
        [.. Edges.Select(edge => edge.Weight)]);

    public Problem Problem => new(Network, Settings);

    public static Arbitrary<Sample> Any(int least, int most) =>
        Of(random => Draw(random, random.Next(least, most + 1)));

    public static Arbitrary<Sample> OnLine(int least, int most) =>
        Of(random => DrawLine(random, random.Next(least, most + 1)));

    public static Arbitrary<Sample> Of(Func<Random, Sample> draw) =>
        Arb.From(Gen.Choose(0, int.MaxValue - 1).Select(seed => draw(new Random(seed))), sample => sample.Smaller());

    public static Sample DrawLine(Random random, int n) =>
        Draw(random, n, Layout.Line) with
        {
            Settings = new Settings { Stretch = 1, Against = Reference.Straight, Lengths = Lengths.Geometry }
        };

    public static Sample Draw(Random random, int n, Layout? chosen = null)
    {
        var layout = chosen ?? (Layout)random.Next(6);
        double[][] points = [.. Enumerable.Range(0, n).Select(i => layout switch
        {
            Layout.Line => [i + (random.Next(8) / 10.0)],
            Layout.CoincidentLine => [random.Next((n / 2) + 1)],
            Layout.Plane => [random.NextDouble(), random.NextDouble()],
            Layout.Grid => [random.Next(4), random.Next(4)],
            Layout.Space => [.. Enumerable.Range(0, 4).Select(_ => random.NextDouble())],
            _ => new[] { (random.NextDouble() * 160) - 80, (random.NextDouble() * 360) - 180 },
        })];

        // Sparse draws are disconnected; harmonic ones are near-spanners on a line.
        double density = random.NextDouble();
        double reach = 1 + (3 * random.NextDouble());
        bool harmonic = random.Next(2) == 0;
        int[] name = [.. Enumerable.Range(0, n)];
        random.Shuffle(name);
        var edges =
            from u in Enumerable.Range(0, n)
            from v in Enumerable.Range(0, u)
            where random.NextDouble() < (harmonic ? reach / (u - v) : density)
            select (name[u], name[v], (double)random.Next(5));
        Array.Sort([.. name], points);
        double[] stretches = [1, 1, 1.1, 1.5, 2, 3, double.PositiveInfinity];
        return new Sample(layout, points, [.. edges], new Settings
        {
            Stretch = stretches[random.Next(stretches.Length)],
            Against = (Reference)random.Next(2),
            Lengths = (Lengths)Math.Max(0, random.Next(-2, 3)),
        });
    }

    /// <summary>The same set every time for one sample.</summary>
    public int[] SomeFailures()
    {
        var random = new Random(Edges.Length + Count);
        double share = random.NextDouble() / 2;
        return [.. Enumerable.Range(0, Count).Where(_ => random.NextDouble() < share)];
    }

    public override string ToString() =>
        $"{Layout} {Settings} points {string.Join(" ", Points.Select(p => $"({string.Join(",", p)})"))} edges "
            + $"{string.Join(" ", Edges)}";

    private IEnumerable<Sample> Smaller()
    {
        if (Count > 0)
            yield return this with
            {
                Points = Points[..^1],
                Edges = [.. Edges.Where(edge => Math.Max(edge.U, edge.V) < Count - 1)]
            };
        for (int i = 0; i < Edges.Length && Count <= 20; i++)
            yield return this with { Edges = [.. Edges[..i], .. Edges[(i + 1)..]] };
    }
}
