using SpannerVerify.Designer.Core;

namespace SpannerVerify.Designer.Lines;

/// <summary>
/// Designs a line that is too long to be searched link by link. For a few failures it repeats a pattern and trims it,
/// and for many it takes layers. Each stage has its share of the limit, and the rest is left for the final check,
/// which alone gives the verdict. The links are left in <see cref="BestDesign.Unfinished"/>.
/// </summary>
internal sealed class LongLine
{
    // Up to here a proof for every number of failures may be in reach.
    private const int LeastPlaces = 52;
    private const int MostPlacesToExchange = 256;
    private const int MostFailuresForPatterns = 12;
    private const int MostLengthsForPatterns = 32;

    // A step of the exact search takes about this much work.
    private const long WorkPerStep = 400;

    private readonly Workbench bench;
    private readonly Schedule schedule;
    private readonly LineLinks links;
    private readonly int longest;
    private readonly int longestInBound;
    private readonly bool hasFewFailures;

    public LongLine(Workbench bench, Schedule schedule)
    {
        (this.bench, this.schedule) = (bench, schedule);
        var target = bench.Target;
        int places = bench.Candidates.Base.VertexCount;

        // A path that takes a longer link misses too much.
        longest = (int)Math.Min(places - 1, target.MaxFailures + Math.Min(places, target.Allowed[^1]) + 1);
        hasFewFailures = target.MaxFailures <= MostFailuresForPatterns;
        longest = hasFewFailures ? Math.Min(longest, MostLengthsForPatterns) : longest;
        longestInBound = ShiftedBound.Longest(places, schedule.Effort);
        links = new LineLinks(bench.Candidates, hasFewFailures ? longest : longestInBound);
    }

    public CostBound Bound { get; private set; } = CostBound.None;

    /// <summary>
    /// Whether the search link by link starts from nothing beside the layers. It is far sparser where it gets a proof,
    /// but without one it fits itself to its own attacks.
    /// </summary>
    private bool RivalsExchange =>
        !hasFewFailures && links.Places <= MostPlacesToExchange && bench.Candidates.Base.Network.EdgeCount == 0;

    public static bool Suits(CandidateLinks candidates, Target target) =>
        candidates.Base.Line?.Count >= LeastPlaces && (target.Theta ?? target.MaxLoss) is not null;

    /// <summary>Returns whether the design is final. If not, the search link by link is to go on from it.</summary>
    public bool Run()
    {
        var (best, candidates) = (bench.Best, bench.Candidates);
        try
        {
            if (!hasFewFailures && NarrowBand() is { } band)
            {
                best.Unfinished = band;
                return links.Places > MostPlacesToExchange;
            }

            int[]? found = hasFewFailures ? Repeated() : Layered();
            bool fits = found is not null && candidates.Fit(found);
            best.Unfinished = fits ? found! : [];
            if (fits && RivalsExchange)
                (best.Reserve, best.Unfinished) = (found, []);
            return fits && links.Places > MostPlacesToExchange;
        }
        catch (OperationCanceledException)
        {
            return true;
        }
    }

    /// <summary>
    /// Where very much may be lost, no links or a band of one or two may do. Null unless that is proved.
    /// </summary>
    private int[]? NarrowBand() => Enumerable.Range(0, Math.Min(longest, 2) + 1)
        .Select(width => Links(Pattern.Band(width)))
        .Where(bench.Candidates.Fit)
        .FirstOrDefault(band => bench.Auditor.Search(bench.Candidates.With(band)).Verdict == Verdict.Proved);

    private int[] Layered()
    {
        double share = RivalsExchange ? 0.5 : 1;
        var layers = new LayeredDesign(bench, links, longest);
        try
        {
            FindBound(0.08 * share);
            layers.Run(seeks: Until(0.5 * share), confirms: Until(0.65 * share));
        }
        catch (OperationCanceledException)
        {
            // The layers so far are the answer.
        }

        // Where little may be lost, a band can be the cheaper, and it is sure to do.
        int[] chosen = layers.Chosen;
        var band = Pattern.Band(Math.Min(longest, bench.Target.MaxFailures + 1));
        long mostEdges = chosen.Length + bench.Candidates.Base.Network.EdgeCount;
        bool isCheaper = band.Classes.Sum(kind => (long)links.Places - kind.Length) <= mostEdges
            && band.Edges(links.Places).Sum(edge => links.Cost(edge.U, edge.V)) <= bench.Candidates.Cost(chosen);
        return isCheaper ? Links(band) : chosen;
    }

    private void FindBound(double share)
    {
        Bound = new ShiftedBound(bench, links, longestInBound).Run(Until(share));

        // The exported program must hold what the bound rests on.
        foreach (var cut in Bound.Cuts)
            bench.Cuts.Add(cut);
    }

    private int[]? Repeated()
    {
        var band = Pattern.Band(Math.Min(longest, bench.Target.MaxFailures + 1));
        Keep(band);
        FindBound(0.1);

        long stepsPerPlace = 50 + (schedule.Effort / WorkPerStep / links.Places);
        var search = new PatternSearch(bench, links, longest, stepsPerPlace);
        search.Run(Until(0.4));
        var pattern = search.Best ?? Pattern.Band(longest);
        Keep(pattern);
        if (search.Best is null && new LineJudge(bench).Check(Links(pattern)).Verdict == Verdict.Refuted)
            return null;
        return new WindowTrim(bench, links, longest, 2 * stepsPerPlace).Run(pattern.Edges(links.Places), Until(0.6));
    }

    private Func<bool> Until(double share) => () => schedule.IsWithin(share, bench.Work);

    private int[] Links(Pattern pattern) =>
        [.. pattern.Edges(links.Places).Select(edge => links.Number(edge.U, edge.V)).Where(link => link >= 0)];

    /// <summary>In case the search is stopped.</summary>
    private void Keep(Pattern pattern)
    {
        if (Links(pattern) is var chosen && bench.Candidates.Fit(chosen))
            bench.Best.Unfinished = chosen;
    }
}
