using System.Diagnostics;
using SpannerVerify.Adversary;

namespace SpannerVerify.Designer.Core;

/// <summary>What the checker made of a design.</summary>
/// <param name="Verdict">Undecided means that no counterexample was found in the time.</param>
/// <param name="Counterexamples">Sets of the design's units that lose too much.</param>
/// <param name="Verification">The checker's own result, where the target is a claim.</param>
internal sealed record Audit(Verdict Verdict, List<int[]> Counterexamples, Verification? Verification = null)
{
    public static Audit Refuted => new(Verdict.Refuted, []);
}

/// <summary>How long one exact search may take: by the clock, or where the work is counted, in steps.</summary>
internal readonly record struct Patience(TimeSpan? Time, long? Steps)
{
    public Patience DividedBy(int parts) => new(Time / parts, Steps / parts);
}

/// <summary>
/// Puts a design to the checker's exact search, which alone can give a proof. Once that has run out of patience without
/// ever ending, later searches get a thirtieth of it, as they need only catch the small sets.
/// </summary>
internal sealed class Auditor(Target target, Patience patience, Budget work)
{
    private const int MostFromACurve = 3;

    // However long a line is, a design for a few failures gets its proof.
    private const long StepsPerPlace = 2000;

    private static readonly TimeSpan Slow = TimeSpan.FromMilliseconds(50);

    private bool hasProved;
    private bool hasRunOut;

    /// <summary>Whether attacks may run, which end by the clock.</summary>
    public bool UsesClock => patience.Steps is null;

    /// <summary>Whether the last exact search took longer than attacks would.</summary>
    public bool IsSlow { get; private set; }

    /// <summary>Numbers of failures that can break the bound: all the small ones, and then ever fewer.</summary>
    public static IEnumerable<int> Sizes(Target target, Problem design)
    {
        int most = Math.Min(target.MaxFailures, design.UnitCount);
        for (int k = 0; k <= most && target.Allowed[k] < design.MostLoss(k); k += 1 + (k / 24))
            yield return k;
    }

    /// <summary>The options of a search that ends within that patience.</summary>
    public static CheckOptions Options(Problem design, Patience patience) => new()
    {
        Engine = Engine.Search,
        Threads = 1,
        TimeLimit = patience.Time,
        MostSteps = (patience.Steps / WorkPerStep(design)) + (design.IsLine ? StepsPerPlace * design.VertexCount : 0),
    };

    public Audit Search(Problem design)
    {
        var clock = Stopwatch.StartNew();
        var options = Options(design, hasRunOut && !hasProved ? patience.DividedBy(30) : patience);
        var (audit, steps) = Search(design, options);
        IsSlow = clock.Elapsed > Slow;
        hasProved |= audit.Verdict == Verdict.Proved;
        hasRunOut |= audit.Verdict == Verdict.Undecided;
        if (audit.Verdict != Verdict.Proved || !work.Stop.IsCancellationRequested)
            Charge(design, clock, steps);
        return audit;
    }

    /// <summary>Up to that many sets of one size that lose too much, where the checker can list them quickly.</summary>
    public List<int[]> More(Problem design, int failures, int most)
    {
        var clock = Stopwatch.StartNew();
        var options = Options(design, patience);
        var (sets, steps) = design.Above(failures, target.Allowed[failures], most, options, work.Stop);
        Charge(design, clock, steps + (20 * sets.Count));
        return sets;
    }

    /// <summary>The sets that quick attacks find to lose too much.</summary>
    public IEnumerable<int[]> Attack(Problem design)
    {
        var propose = Attacks.Heuristics.Against(design, work.Stop);
        return Sizes(target, design).TakeWhile(_ => !work.Stop.IsCancellationRequested)
            .Select(k => propose(k, TimeSpan.FromMilliseconds(2)).ToArray())
            .Where(failed => design.Loss(failed, null, work.Stop).Finding.Loss.AtLeast > target.Allowed[failed.Length]);
    }

    public static long WorkPerStep(Problem design) => design.IsLine
        ? (design.VertexCount <= 64 ? 40 : 400)
        : 200 + ((long)design.VertexCount * design.VertexCount / 2);

    private void Charge(Problem design, Stopwatch clock, long steps)
    {
        long setUp = 20_000 + (design.Network.EdgeCount * (design.IsLine ? 200L : 50L * design.VertexCount));
        work.SpendOrThrow(UsesClock ? (long)clock.Elapsed.TotalNanoseconds : setUp + (steps * WorkPerStep(design)));
    }

    private (Audit Audit, long Steps) Search(Problem design, CheckOptions options)
    {
        if (target.Verify(design, options, work.Stop) is { } result)
        {
            List<int[]> found = result.Counterexample is { } loss ? [[.. loss.Failed]] : [];
            return (new Audit(result.Verdict, found, result), result.Coverage.Steps);
        }

        var curve = design.Curve(options with { MaxFailures = target.MaxFailures }, work.Stop);
        var tooMuch = curve.Points.Where(point => point.Quanta > target.Allowed[point.Failures]);
        List<int[]> sets = [.. tooMuch.Take(MostFromACurve).Select(point => point.Failed.ToArray())];
        return (new Audit(sets.Count > 0 ? Verdict.Refuted : curve.Verdict, sets), curve.Coverage.Steps);
    }
}
