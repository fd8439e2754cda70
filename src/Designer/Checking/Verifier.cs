using SpannerVerify.Adversary;
using SpannerVerify.Designer.Model;
using SpannerVerify.Search.Engines;

namespace SpannerVerify.Designer.Checking;

/// <summary>What the checker found for a design.</summary>
/// <param name="Verdict">Undecided means that no counterexample was found in the time.</param>
/// <param name="Counterexamples">Sets of the design's units that lose too much.</param>
/// <param name="Verification">The checker's own result, where the target has a θ or a fixed loss.</param>
internal sealed record CheckResult(Verdict Verdict, List<int[]> Counterexamples, Verification? Verification = null)
{
    public static CheckResult Refuted => new(Verdict.Refuted, []);
}

/// <summary>
/// Runs the checker's exact search on designs, which alone can give a proof. It takes each search's limits from the
/// schedule, and charges its cost to the given budget. One instance serves one thread.
/// </summary>
internal sealed class Verifier(Target target, Schedule schedule, Budget work)
{
    private const int MostFromACurve = 3;

    // However long a line is, a design for a few failures gets its proof.
    private const long StepsPerPlace = 2000;

    // Where no search has ever ended, later ones get one part in this many, as they need only catch the small sets.
    private const int PartsWithoutProof = 30;

    private static readonly TimeSpan Slow = TimeSpan.FromMilliseconds(50);

    private readonly Dictionary<string, LossCurve> exactCurves = [];
    private bool hasProved;
    private bool hasRunOut;
    private bool hasLeftCurveOpen;

    /// <summary>Whether attacks may run, which end by the clock.</summary>
    public bool UsesClock => !schedule.CountsWork;

    /// <summary>Whether the last exact search took longer than attacks would.</summary>
    public bool IsSlow { get; private set; }

    /// <summary>The largest share of the whole limit that an exact curve has taken.</summary>
    public double SlowestCurve { get; private set; }

    /// <summary>The set that the heuristics find for each size, in that time each.</summary>
    public static IEnumerable<LossResult> Attack(
        Problem design, IEnumerable<int> sizes, TimeSpan each, CancellationToken stop)
    {
        var propose = Attacks.Heuristics.Against(design, stop);
        return sizes.TakeWhile(_ => !stop.IsCancellationRequested)
            .Select(k => design.Loss(propose(k, each), null, stop));
    }

    /// <summary>The sets that quick attacks find to lose too much.</summary>
    public IEnumerable<int[]> Attack(Problem design) =>
        Attack(design, target.Sizes(design), TimeSpan.FromMilliseconds(2), work.Stop)
            .Where(target.IsExceededBy)
            .Select(loss => loss.Failed.ToArray());

    /// <summary>Tests a design that a search has come upon, on one thread.</summary>
    public CheckResult Search(Problem design)
    {
        using var limit = schedule.ForCheck(hasRunOut && !hasProved ? PartsWithoutProof : 1, work.Stop);
        var (result, steps) = Search(design, Options(design, limit));
        IsSlow = limit.Elapsed > Slow;
        hasProved |= result.Verdict == Verdict.Proved;
        hasRunOut |= result.Verdict == Verdict.Undecided;
        if (result.Verdict != Verdict.Proved || !work.Stop.IsCancellationRequested)
            work.SpendOrThrow(Cost(design, limit, steps));
        return result;
    }

    /// <summary>
    /// Up to that many sets of one size that lose more than this, where the checker lists them quickly.
    /// </summary>
    public List<int[]> Above(Problem design, int failures, long loss, int most)
    {
        using var limit = schedule.ForCheck(parts: 1, work.Stop);
        var (sets, steps) = Ranker.Above(design, failures, loss, most, Options(design, limit), work.Stop);
        work.SpendOrThrow(Cost(design, limit, steps + (20 * sets.Count)));
        return sets;
    }

    /// <summary>The verdict on a short piece of a line, within that many of the checker's steps.</summary>
    public Verification VerifyWindow(Problem window, long steps)
    {
        var shortened = target with { Allowed = [.. target.Allowed.Take(window.VertexCount)] };
        var options = new CheckOptions { Engine = Engine.Search, Threads = 1, MostSteps = steps };
        return shortened.Verify(window, options, work.Stop)!;
    }

    /// <summary>The verdict on a final design, on all threads. Null without a θ or a fixed loss.</summary>
    public Verification? Verify(Problem design, Budget limit) =>
        target.Verify(design, OptionsOnAllThreads(design, limit), limit.Stop);

    /// <summary>
    /// The curve of the design with these links, as far as that share of the limit goes. It never throws for lack of
    /// time.
    /// </summary>
    public LossCurve Curve(int[] links, Problem design, double share, CancellationToken stop, IAdversary? hints = null)
    {
        if (exactCurves.TryGetValue(CandidateLinks.Key(links), out var curve))
            return curve;
        double start = schedule.Used;
        using var limit = schedule.Share(share, stop);
        curve = design.Curve(OptionsOnAllThreads(design, limit, hints), stop);
        work.Spend(Cost(design, limit, curve.Coverage.Steps));
        hasLeftCurveOpen |= curve.Verdict != Verdict.Proved;
        if (curve.Verdict != Verdict.Proved)
            return curve;
        exactCurves.Add(CandidateLinks.Key(links), curve);
        SlowestCurve = Math.Max(SlowestCurve, schedule.Used - start);
        return curve;
    }

    public bool HasExactCurve(int[] links) => exactCurves.ContainsKey(CandidateLinks.Key(links));

    private static long WorkPerStep(Problem design) => design.IsLine
        ? (design.VertexCount <= 64 ? 40 : 400)
        : 200 + ((long)design.VertexCount * design.VertexCount / 2);

    private CheckOptions Options(Problem design, Budget limit)
    {
        long steps = (limit.Steps / WorkPerStep(design)) + (design.IsLine ? StepsPerPlace * design.VertexCount : 0);
        return new CheckOptions
        {
            Engine = Engine.Search,
            Threads = 1,
            MaxFailures = target.MaxFailures,
            TimeLimit = limit.Time,
            MostSteps = UsesClock ? null : steps,
        };
    }

    // Where the exact search does not end, attacks find worse sets than it does.
    private CheckOptions OptionsOnAllThreads(Problem design, Budget limit, IAdversary? hints = null) =>
        Options(design, limit) with
        {
            Threads = schedule.Threads,
            Adversary = UsesClock ? hints ?? (hasLeftCurveOpen ? Attacks.Heuristics : null) : null,
        };

    /// <summary>In the designer's steps, of which one is about a nanosecond.</summary>
    private long Cost(Problem design, Budget limit, long steps)
    {
        long setUp = 20_000 + (design.Network.EdgeCount * (design.IsLine ? 200L : 50L * design.VertexCount));
        return UsesClock ? (long)limit.Elapsed.TotalNanoseconds : setUp + (steps * WorkPerStep(design));
    }

    private (CheckResult Result, long Steps) Search(Problem design, CheckOptions options)
    {
        if (target.Verify(design, options, work.Stop) is { } result)
        {
            List<int[]> found = result.Counterexample is { } loss ? [[.. loss.Failed]] : [];
            return (new CheckResult(result.Verdict, found, result), result.Coverage.Steps);
        }

        var curve = design.Curve(options, work.Stop);
        List<int[]> sets = [.. target.Violations(curve).Take(MostFromACurve).Select(point => point.Failed)];
        return (new CheckResult(sets.Count > 0 ? Verdict.Refuted : curve.Verdict, sets), curve.Coverage.Steps);
    }
}
