using SpannerVerify.Recheck.Definitions;
using SpannerVerify.Recheck.Rules;
using SpannerVerify.Recheck.Subject;

namespace SpannerVerify.Recheck;

/// <summary>The kinds of step in a proof.</summary>
internal enum Step
{
    Tree = 1,
    Witness,
    Line,
    Robust,
    Pair,
    Cut,
    Cover,
    Order,
    Links,
}

/// <summary>Follows a proof step by step, and then says how much of the claim those steps have shown.</summary>
internal sealed class ProofChecker(PlainProblem problem, Claim claim, ProofReader proof, Lazy<DesignRules>? design)
{
    private readonly TreeRules trees = new(problem, claim, proof);
    private readonly LineRules? lines = problem.Graph.Line is null ? null : new(new PlainLine(problem.Graph), proof);
    private readonly HashSet<Example> shown = [];
    private bool unitsAreConfirmed;

    public Outcome Check()
    {
        try
        {
            FollowAll();
            return Conclusion();
        }
        catch (OperationCanceledException)
        {
            return Ended("undecided", null, "The recheck was stopped before it had finished.");
        }
        catch (Exception fault) when (fault is FormatException or InvalidDataException)
        {
            return Ended("undecided", false, $"The proof does not hold: {fault.Message.TrimEnd('.')}.");
        }
    }

    private void FollowAll()
    {
        // A design is read here, so that a false account of it rejects the certificate.
        _ = design?.Value;
        foreach (var example in claim.Examples)
            Measure(example);
        if (claim.Range >= 0)
            problem.Units.ConfirmList();
        unitsAreConfirmed = true;
        while (proof.HasMore)
        {
            switch ((Step)proof.Number(int.MaxValue))
            {
                case Step.Order:
                    trees.FollowOrder();
                    break;
                case Step.Tree:
                    trees.FollowTree();
                    break;
                case Step.Line:
                    Require(lines is not null, "it takes a graph for a line that is none");
                    lines!.Follow();
                    break;
                case Step.Robust:
                    trees.Fragile.FollowRobust();
                    break;
                case Step.Pair:
                    trees.Fragile.FollowPair();
                    break;
                case Step.Witness:
                    FollowWitness(claim.Examples[proof.Number(claim.Examples.Length)]);
                    break;
                case Step.Links when design is not null:
                    design.Value.FollowLinks();
                    break;
                case Step.Cut when design is not null:
                    design.Value.FollowCut();
                    break;
                case Step.Cover when design is not null:
                    design.Value.FollowCover();
                    break;
                default:
                    throw new FormatException("it has a step that is not known");
            }
        }
    }

    private void Measure(Example example)
    {
        var valid = example.Units.Where(unit => unit >= 0 && unit < problem.Units.Count).Distinct();
        Require(valid.Count() == example.Units.Length, "the failures of a set are not distinct units of the graph");
        Array.ForEach(example.Units, problem.Units.ConfirmCentre);
        var (down, cut) = problem.Units.Outage(example.Units);
        long? loss = problem.PlainLoss(down, cut);
        Require(!(loss < example.Loss), "a set loses less than is stated");
        Require(!(loss > example.Loss && example.IsExact), "a set loses more than is stated");
        if (loss is not null || example is { Loss: 0, IsExact: false })
            shown.Add(example);
    }

    /// <summary>A lower bound on the harm of a set, and for an exact one, that many survivors to give up on.</summary>
    private void FollowWitness(Example example)
    {
        Require(problem.CountsHarm && problem.Graph.Line is null, "a step does not suit the measure");
        var (down, cut) = problem.Units.Outage(example.Units);
        var bad = problem.Pairs.BadPairs(down, cut);
        long least = HarmRules.LeastLoss(proof, Array.ConvertAll(down, isDown => !isDown), bad);
        Require(least >= example.Loss, "a set is not shown to lose as much as is stated");
        bool[] harmed = proof.Set(down.Length);
        bool CoversAll() => harmed.Count(true) <= example.Loss && bad.All(pair => harmed[pair.U] || harmed[pair.V]);
        Require(!example.IsExact || CoversAll(), "a set is not shown to lose as little as is stated");
        shown.Add(example);
    }

    private bool IsBounded(int failures) =>
        claim.Allowed(failures) >= problem.MostLoss(failures) || trees.Bounds(failures)
        || lines?.Bounds(failures, claim.Allowed(failures)) is true;

    private int ConfirmedUpTo()
    {
        var sizes = Enumerable.Range(0, unitsAreConfirmed ? claim.Range + 1 : 0);
        var unshown = claim.Examples.Except(shown).Select(example => example.Units.Length).ToHashSet();
        return sizes.TakeWhile(failures => IsBounded(failures) && !unshown.Contains(failures)).Count() - 1;
    }

    private Outcome Conclusion()
    {
        Require(design?.Value.IsShown ?? true, "it does not show the design's lower bound");
        int confirmed = ConfirmedUpTo();
        Require(confirmed == claim.Range, $"it does not cover the sets of {confirmed + 1} failure(s)");
        string also = design is null ? "" : " All that is claimed of the design holds.";
        if (claim.Verdict == "undecided")
            return Ended("undecided", null, $"The certificate leaves its claim open. Its proof holds so far.{also}");
        if (claim.Verdict == "proved")
            return Ended("proved", true, $"Every step of the proof follows.{problem.Remark()}{also}");

        Require(claim.Examples is [var set] && shown.Contains(set), "it does not show what any set of failures loses");
        var (failed, loss, _) = claim.Examples[0];
        bool isTooMuch = failed.Length <= claim.MaxFailures && loss - problem.RoundedUp > claim.Allowed(failed.Length);
        Require(failed.Length <= claim.MaxFailures, "the failures are more than the claim covers");
        Require(isTooMuch, "the failures lose no more than the claim allows");
        string reason = $"The {failed.Length} failure(s) of the certificate do lose more than the claim allows.";
        return new Outcome("refuted", true, "evidence", reason + problem.Rounding, confirmed);
    }

    private Outcome Ended(string verdict, bool? isAccepted, string reason) =>
        new(verdict, isAccepted, "proof", reason, ConfirmedUpTo());
}
