using SpannerVerify.Checker;

namespace SpannerVerify.Cli.Reports;

/// <summary>One failure set to draw, with its witness pair's shortest path before and after.</summary>
internal sealed record Scene(LossResult Loss, List<int> Before, List<int> After)
{
    public static Scene Of(Problem problem, LossResult loss)
    {
        var (before, after) = problem.WitnessPaths(loss);
        return new Scene(loss, before, after);
    }

    public int[] Ends => Loss.Witness is { } pair ? [pair.From, pair.To] : [];
}
