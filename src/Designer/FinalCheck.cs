using SpannerVerify.Designer.Checking;
using SpannerVerify.Designer.Export;
using SpannerVerify.Designer.Model;
using SpannerVerify.Designer.Searching;
using SpannerVerify.Designer.Targets;

namespace SpannerVerify.Designer;

/// <summary>
/// Makes a design of the links that were found for a target, with the checker's verdict. Most have their proof from the
/// search. Others get the time that is left, and attacks beyond the range that it proves. What those refute is repaired
/// while there is time, and otherwise stays refuted.
/// </summary>
internal sealed class FinalCheck(DesignSearch search)
{
    private const int MostRepairs = 20;
    private const int MostAttacks = 8;

    private readonly CandidateLinks candidates = search.Context.Candidates;
    private readonly Target target = search.Context.Target;
    private readonly Schedule schedule = search.Context.Schedule;

    public Design Run(CostBound bound, bool keepsProof)
    {
        var (links, design, verification, survived) = CheckBest();
        double cost = CandidateRules.Reported(candidates.Cost(links));
        bool isProved = verification.Verdict == Verdict.Proved;
        double least = CandidateRules.Reported(bound.Proof.LowerBound);
        var reasons = search.Context.Cuts.Reasons(links);
        return new Design(design)
        {
            Added = [.. candidates.InOrder(links)
                .Select(link => new AddedLink(candidates, design.Network, link, reasons.GetValueOrDefault(link)))],
            Verification = verification,
            Survived = survived,
            Program = new CoveringProgram(candidates, search.Context.Cuts),
            ShownBound = isProved ? Math.Min(cost, least) : least,
            IsOptimal = isProved && bound.Proof.ShowsLeast(cost),
            Proof = keepsProof ? new DesignProof(candidates, target, bound) : null,
        };
    }

    private CheckedLinks CheckBest()
    {
        var best = search.Context.Best.Choice;
        if (best is { IsProved: true })
            return new(best.Links, candidates.With(best.Links), best.Result.Verification!, []);
        if (search.Fallback is not { } fallback)
            return Check(best?.Links ?? search.Context.Best.Unfinished);
        if (best is not null && Verify(candidates.With(best.Links)) is { Verdict: Verdict.Proved } proof)
            return new(best.Links, candidates.With(best.Links), proof, []);
        return Check(fallback);
    }

    private Verification Verify(Problem design)
    {
        using var limit = schedule.ForFinalCheck();
        return search.Context.Verifier.Verify(design, limit)!;
    }

    private CheckedLinks Check(int[] links)
    {
        for (int round = 0; ; round++)
        {
            var design = candidates.With(links);
            var result = Verify(design);
            bool isOpen = result.Verdict == Verdict.Undecided && !schedule.CountsWork && !schedule.IsOver;
            var attacks = isOpen && design.Units.AreListed ? Attacked(design, result.Coverage.ProvedUpTo) : [];
            var broken = result.Counterexample ?? attacks.Find(target.IsExceededBy);
            if (broken is null)
                return new(links, design, result, attacks.FindAll(IsSurelyAllowed));
            if (round == MostRepairs || schedule.IsOver || Repaired(links, design, broken, round) is not { } repaired)
                return new(links, design, target.Amended(result, broken), []);
            links = repaired;
        }
    }

    // An evaluation that was cut short has only bounds.
    private bool IsSurelyAllowed(LossResult loss) => loss.Finding.Loss.AtMost <= target.Allowed[loss.Failed.Count];

    private List<LossResult> Attacked(Problem design, int provedUpTo)
    {
        using var deadline = schedule.ForRepair();
        int[] sizes = [.. target.Sizes(design).Where(k => k > provedUpTo)];
        var spread = sizes.Where((_, i) => i % (1 + (sizes.Length / MostAttacks)) == 0);
        return [.. Verifier.Attack(design, spread, TimeSpan.FromMilliseconds(20), deadline.Token)];
    }

    /// <summary>Null if time ran out.</summary>
    private int[]? Repaired(int[] links, Problem design, LossResult broken, int round)
    {
        using var deadline = schedule.ForRepair();
        try
        {
            return search.NewSearch(worker: -1 - round, deadline.Token).Repaired(links, design, [.. broken.Failed]);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    private sealed record CheckedLinks(int[] Links, Problem Design, Verification Result, List<LossResult> Survived);
}
