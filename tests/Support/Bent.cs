namespace SpannerVerify.Tests;

internal static class Bent
{
    /// <summary>The same network, in which each link has up to a few bends.</summary>
    public static Network Of(Network network, Random random, Func<double[]> place, int mostBends = 3)
    {
        return new Network(network.Vertices, [.. network.Links.Select(link => (link, Detail()))], network.HasWeights);

        LinkDetail Detail()
        {
            double[][] bends = [.. Enumerable.Range(0, random.Next(mostBends + 1)).Select(_ => place())];
            return new LinkDetail { Bends = bends is [] ? null : network.Vertices.Points.Like(bends) };
        }
    }
}
