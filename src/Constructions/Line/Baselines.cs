using System.Numerics;
using SpannerVerify.Constructions.Building;
using SpannerVerify.Constructions.Parts;

namespace SpannerVerify.Constructions.Line;

/// <summary>Simple graphs on a line, to compare the paper's with.</summary>
internal static class Baselines
{
    public static LinePlan Path(int n, Knobs _) => BandOf(n, 1);

    public static LinePlan Band(int n, Knobs knobs) => BandOf(n, knobs.BandOrDegree(3));

    public static LinePlan CliqueInOrder(int n) => BandOf(n, n) with { IsClique = true };

    public static Plan Clique(int n)
    {
        return new Plan(() => Subsets.Pairs(n), (joiner, _) => joiner.JoinBand([.. Enumerable.Range(0, n)], n))
        {
            Stretch = 1,
            Guarantee = "Every pair has its own edge, so no failure harms anyone.",
        };
    }

    /// <summary>Joins the places that are a power of two apart.</summary>
    public static LinePlan Doubling(int n, Knobs _)
    {
        double edges = Blocks.Sizes(1, n).Sum(step => (double)n - step);
        return new LinePlan(edges, (order, joiner, _) =>
        {
            foreach (int step in Blocks.Sizes(1, n))
            {
                for (int i = step; i < n; i++)
                    joiner.JoinPair(order[i - step], order[i]);
            }
        });
    }

    /// <summary>
    /// DRSample (Alwen, Blocki and Harsha): the previous vertex, and one more parent from a random distance class.
    /// </summary>
    public static LinePlan DrSample(int n, Knobs _) => new(Math.Max(0, (2.0 * n) - 3), (order, joiner, seed) =>
    {
        joiner.JoinBand(order, 1);
        var random = new SeededRandom(seed);
        for (int v = 2; v < n; v++)
        {
            int distanceClass = random.Between(1, BitOperations.Log2((uint)v - 1) + 1);
            int farthest = (int)Math.Min(v, 1L << distanceClass);
            int distance = random.Between(Math.Max(2, farthest / 2), farthest);
            joiner.JoinPair(order[v - distance], order[v]);
        }
    });

    private static LinePlan BandOf(int n, int width) =>
        new(Blocks.BandEdges(n, width), (order, joiner, _) => joiner.JoinBand(order, width));
}
