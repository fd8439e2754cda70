using SpannerVerify.Checker.Claims.Checks;
using SpannerVerify.Checker.Claims.Paper;
using SpannerVerify.Constructions.Proofs;

namespace SpannerVerify.Checker.Claims.Retired;

/// <summary>
/// Checks that no claim runs, because they say too little about the real constructions. Users' corpora hold cases of
/// them, which must replay with the same answer, so each can still judge one case.
/// </summary>
internal static class RetiredChecks
{
    /// <summary>The check that a corpus case names, or null.</summary>
    public static ClaimCheck? Find(string claim, string check) => (claim, check) switch
    {
        ("3.6", "0") => RetiredTreeChecks.Paths(overXi: 3, pathAlone: false),
        ("3.6", "1") => RetiredTreeChecks.Shares(overXi: 3, overAlpha: 6, pathAlone: false),
        ("3.6-control", "0") => RetiredTreeChecks.Shares(overXi: 3, overAlpha: 6, pathAlone: true),
        ("sharp-h", "0") => RetiredTreeChecks.Paths(overXi: 4, pathAlone: false),
        ("sharp-h", "1") => RetiredTreeChecks.Shares(overXi: 4, overAlpha: 4, pathAlone: false),
        ("sharp-h-control", "0") => RetiredTreeChecks.Paths(overXi: 4, pathAlone: true),
        ("sharp-h", "paths") => OnBuilds(c => TreeClaims.Paths(c, TwelfthShadow, lost: null)),
        ("sharp-h", "routes") => OnBuilds(c => TreeClaims.Routes(c, TwelfthShadow)),
        ("sharp-h-control", "paths") => OnBuilds(c => TreeClaims.Paths(c, TwelfthShadow, new(1, 2))),
        ("3.9", "0") => RetiredShiftChecks.GrowingBlocks(most: 64),
        ("3.9-control", "0") => RetiredShiftChecks.GrowingBlocks(most: 12),
        ("3.10", "0") => RetiredShiftChecks.MeetingBlocks(quarters: 1),
        ("3.10-control", "0") => RetiredShiftChecks.MeetingBlocks(quarters: 4),
        ("3.11", "0") => RetiredShiftChecks.GivenPaths(overTheta: 1),
        ("3.11-control", "0") => RetiredShiftChecks.GivenPaths(overTheta: 4),
        ("4.2", "0") => RetiredSpaceChecks.Detour(overDelta: 4, rounds: 1, hops => 2 * hops / 4.0),
        ("4.2-control", "0") => RetiredSpaceChecks.Detour(overDelta: 4, rounds: 1, _ => 0.25 / 1000),
        ("4.3", "0") => RetiredSpaceChecks.Detour(overDelta: 16, rounds: 4, _ => 1),
        ("4.3-control", "0") => RetiredSpaceChecks.Detour(overDelta: 16, rounds: 4, _ => 1e-4),
        ("5.4", "1") => RetiredSpaceChecks.PairsPerPoint(),
        ("5.9", "0") => RetiredSpaceChecks.Climb(quarters: 1),
        ("5.9-control", "0") => RetiredSpaceChecks.Climb(quarters: 3),
        ("5.10", "0") => RetiredSpaceChecks.Stretch(eps: 1),
        ("5.10-control", "0") => RetiredSpaceChecks.Stretch(eps: 0.001),
        _ => null,
    };

    public static ClaimCheck Judging<T>(Func<T, Bound> conclusion, Func<T, bool>? hypothesis = null) =>
        new CaseCheck<T>("retired", _ => Domain.Every<T>("no cases", []), conclusion) { Hypothesis = hypothesis };

    // With an id, a violation that a check throws counts as a failed case.
    private static CaseCheck<FailureCase> OnBuilds(Func<FailureCase, Bound> conclusion) =>
        Declare.ForAll("retired", "retired", _ => Domain.Every<FailureCase>("no cases", []), conclusion);

    // The paper's proof for sharp H, with α = 1/4, sets aside more than the block shadow.
    private static LineProof TwelfthShadow(LineProof proof) => new(proof.Order, new(1, 12));
}
