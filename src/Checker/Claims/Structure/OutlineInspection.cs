using SpannerVerify.Checker.Claims.Checks;
using SpannerVerify.Checker.Claims.Paper;
using SpannerVerify.Checker.Claims.Transcription;
using SpannerVerify.Constructions.Proofs;

namespace SpannerVerify.Checker.Claims.Structure;

/// <summary>
/// Checks link 1 of <see cref="Links"/> on an <see cref="Outline"/>: the build has the paper's constants, and asks for
/// every demanded band and expander. Unlike a count of edges, this misses no expander whose absence the edges of others
/// would hide. It looks each demanded pair up in the outline, and draws no edge.
/// </summary>
internal static class OutlineInspection
{
    /// <exception cref="Violation">Something is wrong or missing.</exception>
    public static InspectionTally Run(Outline outline, Specification paper)
    {
        EdgeInspection.RequireConstants(outline.Origin, paper);
        RequireProof(outline, paper);
        var tally = new InspectionTally();
        if (outline.Plan.Forgone is { } forgone)
            RequireForgone(forgone, paper);
        if (outline.IsComplete)
            return tally;
        foreach (var layer in paper.Layers)
        {
            var built = outline.Along(layer.Order) ?? throw new Violation($"nothing is joined along {layer.Name}");
            if (built.Band < Math.Min(layer.Band, layer.Order.Length - 1))
                throw new Violation($"the band along {layer.Name} has width {built.Band}, and must have {layer.Band}");
            Func<BlockPair, string?> lackOf = pair => Lack(built, pair);
            foreach (var pair in layer.Expanders)
            {
                if (pair.Fault(lackOf) is { } lack)
                    throw new Violation($"{layer.Describe(pair)} {lack}");
                tally.Passed++;
            }
        }

        return tally;
    }

    private static string? Lack(OutlineLayer built, BlockPair pair)
    {
        if (built.BandCovers(pair.Left, pair.Right))
            return null;
        return built.Between(pair.Left, pair.Right) is { } expander ? Lack(expander, pair) : "have no expander";
    }

    // A complete graph has every edge, but the same expander would be drawn on more points.
    private static void RequireForgone(Expander expander, Specification paper)
    {
        var layer = paper.Layers.First();
        if (layer.Expanders.FirstOrDefault() is { } pair && Lack(expander, pair) is { } lack)
            throw new Violation($"{layer.Describe(pair)} would {lack}");
    }

    private static string? Lack(Expander expander, BlockPair pair)
    {
        int left = pair.Left.Size;
        int right = pair.Right.Size;
        if (pair.Rule is MatchingRule matchings)
        {
            int wanted = Math.Min(matchings.Degree(left, right), Math.Min(left, right));
            int? degree = expander.Degree(left, right);
            return degree >= wanted ? null : $"have degree {degree ?? 0}, and must have {wanted}";
        }

        var rule = (DrawRule)pair.Rule;
        return LackOfDraws(left, right) ?? LackOfDraws(right, left);

        string? LackOfDraws(int side, int other) => expander.Draws(side, other) >= rule.Draws(side, other)
            ? null
            : $"draw {expander.Draws(side, other)} neighbours per vertex, and must draw {rule.Draws(side, other)}";
    }

    private static void RequireProof(Outline outline, Specification paper)
    {
        if (outline.Proof?.Share != paper.ShadowShare)
        {
            throw new Violation(
                $"the proof sets aside the {outline.Proof?.Share}-shadow, "
                + $"and must set aside the {paper.ShadowShare}-shadow");
        }

        if (outline.Proof is OrderingProof orderings && orderings.Rounds != paper.Rounds)
            throw new Violation($"the proof takes {orderings.Rounds} rounds of shadows, and must take {paper.Rounds}");
        if (outline.Origin.Stretch is null)
            throw new Violation($"no stretch is recorded, and it must be {paper.Stretch}");

        string? guarantee = outline.Plan.Guarantee;
        if (paper.Promises.Length == 0 && guarantee is not null)
            throw new Violation($"a tuned graph has no guarantee, but this one says \"{guarantee}\"");
        string[] assumed = guarantee is null ? []
            : outline.Plan.WhyComplete is null ? ["a chance below 2^-", "ideal randomness"]
            : ["nothing is random"];
        if (paper.Promises.Concat(assumed).FirstOrDefault(promise => !IsStated(promise)) is { } unstated)
            throw new Violation($"the guarantee must say \"{unstated.Trim()}\", but is \"{guarantee}\"");

        bool IsStated(string promise) => guarantee?.Contains(promise, StringComparison.Ordinal) == true;
    }
}
