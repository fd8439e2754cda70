namespace SpannerVerify.Designer.Export;

/// <summary>
/// Drops each cut that holds all the links of another, since whatever meets the other meets it too. Cuts are taken from
/// the shortest, and each that stays is filed under its rarest link. A subset of a cut is then filed under one of that
/// cut's own links. The cost is quadratic at worst, so after a fixed number of steps the rest are kept unexamined.
/// </summary>
internal static class MinimalCuts
{
    private const long MostSteps = 300_000_000;

    /// <summary>The shortest first.</summary>
    public static List<int[]> Of(int[][] cuts, int linkCount, CancellationToken stop)
    {
        int[] uses = new int[linkCount];
        foreach (int link in cuts.SelectMany(cut => cut))
            uses[link]++;
        var filed = new List<int[]>?[linkCount];
        bool[] isInCut = new bool[linkCount];
        List<int[]> kept = [];
        long steps = 0;
        foreach (int[] cut in cuts.OrderBy(cut => cut.Length))
        {
            stop.ThrowIfCancellationRequested();
            if (steps < MostSteps && HoldsAnother(cut))
                continue;
            kept.Add(cut);
            int rarest = cut.MinBy(link => uses[link]);
            (filed[rarest] ??= []).Add(cut);
        }

        return kept;

        bool HoldsAnother(int[] cut)
        {
            Array.ForEach(cut, link => isInCut[link] = true);
            bool holds = Array.Exists(cut, link => filed[link]?.Exists(IsInside) ?? false);
            Array.ForEach(cut, link => isInCut[link] = false);
            return holds;
        }

        bool IsInside(int[] other)
        {
            foreach (int link in other)
            {
                steps++;
                if (!isInCut[link])
                    return false;
            }

            return true;
        }
    }
}
