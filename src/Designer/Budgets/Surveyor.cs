using SpannerVerify.Adversary;
using SpannerVerify.Designer.Core;

namespace SpannerVerify.Designer.Budgets;

/// <summary>Gets the curves of designs from the checker, and makes their worst sets known scenarios.</summary>
internal sealed class Surveyor(CandidateLinks candidates, Target target, KnownScenarios known, Pace pace, int threads)
{
    private const double ShareOfAReview = 0.03;
    private const int MostAtOnce = 16;

    private readonly Dictionary<string, LossCurve> exact = [];
    private readonly HashSet<string> reviewed = [];
    private bool hasRunOut;

    /// <summary>The share of the whole that reviews have taken.</summary>
    public double Spent { get; private set; }

    /// <summary>The largest share that an exact curve has taken.</summary>
    public double Dearest { get; private set; }

    public CheckOptions Options(Problem design, double share) => Auditor.Options(design, pace.Share(share)) with
    {
        MaxFailures = target.MaxFailures,
        Threads = pace.CountsWork ? 1 : threads,

        // Where the exact search does not end, attacks find worse sets than it does. They end by the clock.
        Adversary = hasRunOut && !pace.CountsWork ? Attacks.Heuristics : null,
    };

    /// <summary>As far as that share of the whole allows. It never throws for lack of time.</summary>
    public LossCurve Curve(int[] links, Problem design, double share, CancellationToken stop, KnownFirst? hints = null)
    {
        if (exact.TryGetValue(Key(links), out var curve))
            return curve;
        double start = pace.Used;
        var options = Options(design, share);
        curve = design.Curve(hints is null || pace.CountsWork ? options : options with { Adversary = hints }, stop);
        pace.Charge(Work(design, curve.Coverage.Steps));
        hasRunOut |= curve.Verdict != Verdict.Proved;
        if (curve.Verdict != Verdict.Proved)
            return curve;
        exact.Add(Key(links), curve);
        Dearest = Math.Max(Dearest, pace.Used - start);
        return curve;
    }

    /// <summary>Whether the known scenarios are shown to include the worst ones for these links.</summary>
    public bool IsSure(int[] links) => known.AreAll || exact.ContainsKey(Key(links));

    /// <summary>The same links, once the scenarios that the checker finds to be worse are known.</summary>
    public Outlook Review(Outlook outlook)
    {
        if (known.AreAll || !reviewed.Add(Key(outlook.Links)))
            return known.Assess(outlook.Links, outlook);
        double start = pace.Used;
        var design = candidates.With(outlook.Links);
        double share = Math.Clamp(2 * Dearest, ShareOfAReview, 4 * ShareOfAReview);
        var curve = Curve(outlook.Links, design, share, pace.Work.Stop);
        foreach (var point in curve.Points.Where(point => point.Quanta > outlook.Curve[point.Failures]))
        {
            known.Add(design, point.Failed);
            if (!known.HasRoom || !point.IsExact || design.IsLine)
                continue;

            // Those that nearly tie would otherwise take a review each.
            long high = Math.Max(outlook.Curve[point.Failures], point.Quanta - 1 - (point.Quanta / 5));
            var options = Options(design, ShareOfAReview) with { Threads = 1 };
            var (sets, steps) = design.Above(point.Failures, high, MostAtOnce, options, pace.Work.Stop);
            pace.Charge(Work(design, steps));
            foreach (int[] failed in sets.TakeWhile(_ => pace.Used < start + (2 * share)))
                known.Add(design, failed);
        }

        Spent += pace.Used - start;
        return known.Assess(outlook.Links, outlook);
    }

    private static long Work(Problem design, long steps) =>
        20_000 + (200L * design.Network.EdgeCount) + (steps * Auditor.WorkPerStep(design));

    private static string Key(int[] links) => string.Join(' ', links.Order());
}
