namespace SpannerVerify.Tests;

/// <summary>Samples shaped like real networks, on which bounds from whole clusters have something to cut.</summary>
internal static class SparseSamples
{
    /// <summary>Each vertex joins a near earlier one, and some a second. A few start a new component.</summary>
    public static Sample Draw(Random random, int n, Layout? layout = null)
    {
        var sample = Sample.Draw(random, n, layout);
        var points = sample.Network.Vertices.Points;
        double second = random.NextDouble();
        var edges =
            from u in Enumerable.Range(0, n)
            let count = random.Next(30) == 0 ? 0 : random.NextDouble() < second ? 2 : 1
            from v in Enumerable.Range(0, u).OrderBy(v => points.Distance(u, v)).Take(count)
            select (u, v, (double)random.Next(5));
        var against = random.Next(4) == 0 ? Reference.Straight : Reference.Intact;
        return sample with { Edges = [.. edges], Settings = sample.Settings with { Against = against } };
    }

    /// <summary>Its problem, never as a line. Half the time, one link in eight is marked as added.</summary>
    public static Problem OffALine(Sample sample)
    {
        var plain = sample.Network;
        (int U, int V)[] edges = [.. sample.Edges.Select(edge => (edge.U, edge.V))];
        var network = new Network(plain.Vertices, edges, [.. sample.Edges.Select(edge => edge.Weight)])
        {
            Added = [.. plain.Edges.Where((_, index) => plain.EdgeCount % 2 == 0 && index % 8 == 7)],
        };
        return new Problem(network, sample.Settings, useLine: false);
    }
}
