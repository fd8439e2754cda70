using SpannerVerify.Adversary;
using SpannerVerify.Designer.Core;

namespace SpannerVerify.Designer;

/// <summary>
/// The checker's verdict on the final links. Most have their proof from the search. Others get the time that is left,
/// and attacks beyond the range that it proves. What those refute is mended while there is time, and otherwise stays
/// refuted.
/// </summary>
internal sealed class FinalCheck(
    DesignSearch search, CandidateLinks candidates, Target target, Schedule schedule, int threads)
{
    private const int MostMendings = 20;
    private const int MostAttacks = 8;

    public (int[] Links, Problem Design, Verification Result, List<LossResult> Survived) Run()
    {
        if (search.Best.Choice is { IsProved: true } best)
            return (best.Links, candidates.With(best.Links), best.Audit.Verification!, []);
        if (search.Best.Reserve is not { } reserve)
            return Check(search.Best.Choice?.Links ?? search.Best.Unfinished);
        int[]? rival = search.Best.Choice?.Links;
        if (rival is not null && Verify(candidates.With(rival)) is { Verdict: Verdict.Proved } proof)
            return (rival, candidates.With(rival), proof, []);
        return Check(reserve);
    }

    private Verification Verify(Problem design)
    {
        var options = Auditor.Options(design, schedule.LastPatience);
        return target.Verify(design, options with { Threads = schedule.CountsWork ? 1 : threads }, schedule.LastStop)!;
    }

    private (int[] Links, Problem Design, Verification Result, List<LossResult> Survived) Check(int[] links)
    {
        for (int round = 0; ; round++)
        {
            var design = candidates.With(links);
            var result = Verify(design);
            bool isOpen = result.Verdict == Verdict.Undecided && !schedule.CountsWork && !schedule.IsOver;
            var attacks = isOpen ? Attacked(design, result.Coverage.ProvedUpTo) : [];
            var broken = result.Counterexample ?? attacks.Find(LosesTooMuch);
            if (broken is null)
                return (links, design, result, attacks.FindAll(IsSurelyAllowed));
            if (round == MostMendings || schedule.IsOver || Mended(links, design, broken, round) is not { } mended)
                return (links, design, result.RefutedBy(broken), []);
            links = mended;
        }
    }

    private bool LosesTooMuch(LossResult loss) => loss.Finding.Loss.AtLeast > target.Allowed[loss.Failed.Count];

    // An evaluation that was cut short has only bounds.
    private bool IsSurelyAllowed(LossResult loss) => loss.Finding.Loss.AtMost <= target.Allowed[loss.Failed.Count];

    private List<LossResult> Attacked(Problem design, int provedUpTo)
    {
        using var deadline = schedule.ForMending();
        if (!design.Units.AreListed)
            return [];
        var propose = Attacks.Heuristics.Against(design, deadline.Token);
        int[] sizes = [.. Auditor.Sizes(target, design).Where(k => k > provedUpTo)];
        var spread = sizes.Where((_, i) => i % (1 + (sizes.Length / MostAttacks)) == 0)
            .TakeWhile(_ => !deadline.IsSpent);
        return [.. spread.Select(k => design.Loss(propose(k, TimeSpan.FromMilliseconds(20)), null, deadline.Token))];
    }

    /// <summary>Null if time ran out.</summary>
    private int[]? Mended(int[] links, Problem design, LossResult broken, int round)
    {
        using var deadline = schedule.ForMending();
        try
        {
            var mender = search.NewSearch(search.NewBench(worker: -1 - round, deadline.Token));
            mender.Judge.Learn(links, design, [.. broken.Failed]);
            return mender.Mended(links);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }
}
