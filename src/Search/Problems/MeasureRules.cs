namespace SpannerVerify.Search.Problems;

/// <summary>
/// What a search may assume of a measure. Each switch names every measure, so a new one does not compile until it has
/// an answer to each.
/// </summary>
internal static class MeasureRules
{
    /// <summary>
    /// Whether it adds up the pairs that were good and are not now. It then starts at 0, and never falls as more fails.
    /// </summary>
    public static bool AddsUpPairs(this Measure measure) => measure switch
    {
        Measure.Harmed => false,
        Measure.Pairs or Measure.Demand => true,
    };

    /// <summary>
    /// Whether the clusters and the matrix have bounds of their own for it. If not, every set is evaluated.
    /// </summary>
    public static bool HasBounds(this Measure measure) => measure switch
    {
        Measure.Harmed or Measure.Pairs or Measure.Demand => true,
    };
}
