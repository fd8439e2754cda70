using SpannerVerify.Checker;
using SpannerVerify.Constructions;

namespace SpannerVerify.Cli;

/// <summary>One failure set to draw, with its witness pair's shortest path before and after.</summary>
internal sealed record Scene(LossResult Loss, List<int> Before, List<int> After)
{
    public static Scene Of(Problem problem, LossResult loss) => loss.Witness is { } pair
        ? new(loss, Router.Shortest(problem, pair.From, pair.To, new bool[problem.VertexCount]),
        Router.Shortest(problem, pair.From, pair.To, VertexSet.Mask(problem.VertexCount, loss.Failed)))
        : new(loss, [], []);

    public int[] Ends => Loss.Witness is { } pair ? [pair.From, pair.To] : [];
}
