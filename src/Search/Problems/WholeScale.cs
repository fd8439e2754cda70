namespace SpannerVerify.Search.Problems;

/// <summary>
/// Turns lengths into whole numbers, for the searches that work in vectors. Lengths are rounded up and limits down, so
/// a path that is good in these numbers is truly good, and a close call is left to the evaluator. Any scale is sound.
/// </summary>
/// <param name="Scale">The whole numbers in one unit of length.</param>
/// <param name="Far">Stands for no path. It exceeds every limit, and no length exceeds it.</param>
/// <param name="AnyPathWillDo">Whether lengths play no part, so that every link may be free.</param>
internal readonly record struct WholeScale(double Scale, long Far, bool AnyPathWillDo = false)
{
    /// <summary>A scale of 0, or a product that underflows, must not make a link free.</summary>
    public long Length(double exact) =>
        Math.Clamp(long.CreateSaturating(Math.Ceiling(exact * Scale)), exact > 0 && !AnyPathWillDo ? 1 : 0, Far);

    public long Limit(double allowed) => allowed == double.MaxValue
        ? Far - 1
        : Math.Min(long.CreateSaturating(Math.Floor(allowed / Problem.Rounding * Scale)), Far - 1);
}
