using SpannerVerify.Designer.Checking;
using SpannerVerify.Designer.Model;
using SpannerVerify.Designer.Searching;

namespace SpannerVerify.Designer.Lines;

/// <summary>What is to be done with the links that were found for a long line.</summary>
internal enum LineRole
{
    /// <summary>They are the design.</summary>
    Final,

    /// <summary>The search link by link goes on from them.</summary>
    Start,

    /// <summary>That search starts from nothing, and they are taken unless it finds a design with a proof.</summary>
    Fallback,
}

internal sealed record LineDesign(int[] Links, CostBound Bound, LineRole Role);

/// <summary>
/// Designs a line that is too long to be searched link by link. For a few failures it repeats a pattern and trims it,
/// and for many it takes layers. Each phase has its share of the limit, and the rest is left for the final check,
/// which alone gives the verdict. After a stop, the best links so far are final.
/// </summary>
internal sealed class LongLine
{
    // On a shorter line, a proof for every number of failures may be in reach.
    private const int LeastPlaces = 52;
    private const int MostPlacesToExchange = 256;
    private const int MostFailuresForPatterns = 12;
    private const int MostLengthsForPatterns = 32;

    // A step of the exact search takes about this much work.
    private const long WorkPerStep = 400;

    private readonly SearchContext context;
    private readonly LineLinks links;
    private readonly int longest;
    private readonly int longestInBound;
    private readonly bool hasFewFailures;

    public LongLine(SearchContext context)
    {
        this.context = context;
        var target = context.Target;
        int places = context.Candidates.Base.VertexCount;

        // A path over a link longer than this skips more places than may fail or be harmed.
        longest = (int)Math.Min(places - 1, target.MaxFailures + Math.Min(places, target.Allowed[^1]) + 1);
        hasFewFailures = target.MaxFailures <= MostFailuresForPatterns;
        longest = hasFewFailures ? Math.Min(longest, MostLengthsForPatterns) : longest;
        longestInBound = ShiftedBound.Longest(places, context.Schedule.Effort);
        links = new LineLinks(context.Candidates, hasFewFailures ? longest : longestInBound);
    }

    private LineRole FinalOrStart => links.Places > MostPlacesToExchange ? LineRole.Final : LineRole.Start;

    /// <summary>The band that withstands the failures without any harm, unless its links would be too long.</summary>
    private Pattern FullBand => Pattern.Band(Math.Min(longest, context.Target.MaxFailures + 1));

    public static bool Suits(CandidateLinks candidates, Target target) =>
        candidates.Base.Line?.Count >= LeastPlaces && (target.Theta ?? target.MaxLoss) is not null;

    public LineDesign Run()
    {
        var soFar = new LineDesign([], CostBound.None, LineRole.Final);
        try
        {
            if (!hasFewFailures)
                return NarrowBand() is { } band ? new(band, CostBound.None, FinalOrStart) : Layered();
            soFar = WithPattern(soFar, FullBand);
            soFar = soFar with { Bound = Bound(share: 0.1) };

            long stepsPerPlace = 50 + (context.Schedule.Effort / WorkPerStep / links.Places);
            var proved = new PatternSearch(context, links, longest, stepsPerPlace).Run(Until(0.4));
            var pattern = proved ?? Pattern.Band(longest);
            soFar = WithPattern(soFar, pattern);
            if (proved is null && new LineJudge(context).Check(Links(pattern)).Verdict == Verdict.Refuted)
                return new([], soFar.Bound, LineRole.Start);
            var trim = new WindowTrim(context, links, longest, 2 * stepsPerPlace);
            return IfItFits(trim.Run(pattern.Edges(links.Places), Until(0.6)), soFar.Bound, FinalOrStart);
        }
        catch (OperationCanceledException)
        {
            return soFar;
        }
    }

    /// <summary>
    /// Where very much may be lost, no links or a band of one or two may do. Null unless that is proved.
    /// </summary>
    private int[]? NarrowBand() => Enumerable.Range(0, Math.Min(longest, 2) + 1)
        .Select(width => Links(Pattern.Band(width)))
        .Where(context.Candidates.Fit)
        .FirstOrDefault(band => context.Verifier.Search(context.Candidates.With(band)).Verdict == Verdict.Proved);

    private LineDesign Layered()
    {
        // The search link by link is far sparser where it gets a proof, but without one it overfits to its attacks.
        int oldEdges = context.Candidates.Base.Network.EdgeCount;
        var role = FinalOrStart == LineRole.Start && oldEdges == 0 ? LineRole.Fallback : FinalOrStart;
        double share = role == LineRole.Fallback ? 0.5 : 1;
        var layers = new LayeredDesign(context, links, longest);
        var bound = CostBound.None;
        try
        {
            bound = Bound(0.08 * share);
            layers.Run(seeks: Until(0.5 * share), confirms: Until(0.65 * share));
        }
        catch (OperationCanceledException)
        {
            // The layers so far are the answer.
        }

        // Where little may be lost, a band can be the cheaper, and it is sure to do.
        var (chosen, band) = (layers.Chosen, FullBand);
        bool isCheaper = band.Classes.Sum(kind => (long)links.Places - kind.Length) <= chosen.Length + oldEdges
            && band.Edges(links.Places).Sum(edge => links.Cost(edge.U, edge.V)) <= context.Candidates.Cost(chosen);
        return IfItFits(isCheaper ? Links(band) : chosen, bound, role);
    }

    private CostBound Bound(double share) => new ShiftedBound(context, links, longestInBound).Run(Until(share));

    private Func<bool> Until(double share) => () => context.Schedule.IsWithin(share);

    private int[] Links(Pattern pattern) => links.Numbers(pattern.Edges(links.Places));

    /// <summary>Links that break a limit on degrees are of no use, and the search link by link starts afresh.</summary>
    private LineDesign IfItFits(int[] chosen, CostBound bound, LineRole role) =>
        context.Candidates.Fit(chosen) ? new(chosen, bound, role) : new([], bound, LineRole.Start);

    private LineDesign WithPattern(LineDesign design, Pattern pattern) =>
        Links(pattern) is var chosen && context.Candidates.Fit(chosen) ? design with { Links = chosen } : design;
}
