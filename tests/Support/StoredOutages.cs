namespace SpannerVerify.Tests;

/// <summary>Each thing that a stored file may have to hold.</summary>
public enum Novelty
{
    /// <summary>A plain problem, so that only a fixed allowance is new.</summary>
    None,
    Line,
    Links,
    Both,
    Groups,
    Disks,
    Pairs,
    Demand,
    Within,
    Ends,
    Routes,
    DisksOnRoutes,
    NamedLinks,
    Directions,
}

internal static class StoredOutages
{
    public static string File(string name) => Repo.File($"corpus/graphs/outages/{name}");

    /// <summary>A small sparse problem with some parallel links. Units come with any measure.</summary>
    public static Problem Draw(Random random, Novelty novelty)
    {
        int n = novelty switch { Novelty.Disks => 5, Novelty.DisksOnRoutes => 4, _ => 7 };
        if (novelty == Novelty.Line)
            return Sample.DrawLine(random, n).Problem;
        if (novelty == Novelty.Directions)
            return Streets.Directed(random, side: 3);
        var sample = SparseSamples.Draw(random, n, Layout.Plane);
        var doubled = sample.Edges
            .Where(_ => random.Next(3) == 0)
            .Select(edge => (edge.U, edge.V, random.Next(9) / 2d));
        sample = sample with { Edges = [.. sample.Edges, .. doubled] };
        var plain = sample.Settings with { Against = Reference.Intact };
        var measured = WithMeasure((Measure)random.Next(3));
        var settings = novelty switch
        {
            Novelty.Links => measured with { Failing = Failing.Links },
            Novelty.Both => measured with { Failing = Failing.Both },
            Novelty.Groups => measured with { Groups = [.. Enumerable.Range(0, 5).Select(Group)] },
            Novelty.Disks => measured with { Radius = random.NextDouble() / 8, Failing = (Failing)random.Next(2) },
            Novelty.Pairs => WithMeasure(Measure.Pairs),
            Novelty.Demand => WithMeasure(Measure.Demand),
            Novelty.Within => plain with { Stretch = null, Within = 4 * random.NextDouble() },
            Novelty.Ends => plain with { Sources = [random.Next(n), random.Next(n)], Targets = [0, 2, 3, 5] },
            Novelty.Routes =>
                measured with { Lengths = Lengths.Geometry, Stretch = 1.5, Failing = (Failing)random.Next(3) },
            Novelty.DisksOnRoutes => measured with { Radius = random.NextDouble() / 16, Failing = Failing.Links },
            Novelty.NamedLinks => measured with
            {
                Groups = [.. Enumerable.Range(0, 3).Select(Duct)],
                Singles = random.Next(4) is < 3 and int kind ? (Failing)kind : null,
            },
            _ => plain,
        };
        bool isBent = novelty is Novelty.Routes or Novelty.DisksOnRoutes;
        return new Problem(isBent ? Bent.Of(sample.Network, random, Bend, mostBends: 1) : sample.Network, settings);

        double[] Bend() => [random.NextDouble(), random.NextDouble()];

        RiskGroup Duct(int number) =>
            new($"duct {number}", [], []) { LinkNumbers = random.GetItems([.. Enumerable.Range(0, n - 1)], 2) };

        Settings WithMeasure(Measure measure) => plain with
        {
            Measure = measure,
            Demands = measure == Measure.Demand ? [.. Enumerable.Range(0, 9).Select(_ => Demand())] : null,
        };

        // These have more digits than a double.
        Demand Demand() => new(random.Next(n), random.Next(n), random.NextInt64(100_000_000_000_000_000) / 1e15m);

        RiskGroup Group(int number) => new(
            $"duct \"{number}\"",
            [.. Enumerable.Range(0, n).Where(_ => random.Next(n) == 0)],
            [.. sample.Edges.Where(_ => random.Next(4) == 0).Select(edge => (edge.U, edge.V))]);
    }
}
