using SpannerVerify.Designer.Searching;

namespace SpannerVerify.Designer.Plans;

/// <summary>
/// Tries every choice of links, where there are few. Known scenarios never overstate a curve, so a choice that they put
/// behind the best needs no review.
/// </summary>
internal static class ExhaustiveSearch
{
    private const int MostChoices = 3000;

    /// <summary>Returns whether it tried them all before that share was used.</summary>
    public static bool Try(SearchContext context, ScenarioPool pool, double until)
    {
        var candidates = context.Candidates;
        int count = candidates.Count;
        var sizes = Enumerable.Range(0, Math.Min(candidates.MostLinks, count) + 1);
        bool areFew = candidates.AreAllNumbered && sizes.Sum(size => Subsets.Count(count, size)) <= MostChoices;
        return areFew && Extend(pool.Assess([]), first: 0);

        bool Extend(CurveEstimate estimate, int first)
        {
            for (int link = first; link < count && estimate.Links.Length < candidates.MostLinks; link++)
            {
                int[] links = [.. estimate.Links, link];
                if (!candidates.Fit(links))
                    continue;
                if (context.Schedule.Used > until || !Extend(pool.Offer(pool.Assess(links, estimate)), link + 1))
                    return false;
            }

            return true;
        }
    }
}
