namespace SpannerVerify.Designer.Budgets;

/// <summary>
/// Tries every choice of links, where there are few. Known scenarios never overstate a curve, so a choice that they put
/// behind the best needs no review.
/// </summary>
internal static class EveryChoice
{
    private const int MostChoices = 3000;

    /// <summary>Returns whether it tried them all before that share was used.</summary>
    public static bool Try(Workshop shop, double until)
    {
        int count = shop.Candidates.Count;
        var sizes = Enumerable.Range(0, Math.Min(shop.MostLinks, count) + 1);
        bool areFew = shop.Candidates.AreAllNumbered && sizes.Sum(size => Subsets.Count(count, size)) <= MostChoices;
        return areFew && Extend(shop.Known.Assess([], earlier: null), first: 0);

        bool Extend(Outlook outlook, int first)
        {
            for (int link = first; link < count && outlook.Links.Length < shop.MostLinks; link++)
            {
                int[] links = [.. outlook.Links, link];
                if (!shop.Candidates.Fit(links))
                    continue;
                if (shop.Pace.Used > until || !Extend(shop.Offer(shop.Known.Assess(links, outlook)), link + 1))
                    return false;
            }

            return true;
        }
    }
}
