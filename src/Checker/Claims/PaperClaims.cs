using SpannerVerify.Checker.Claims.Paper;
using SpannerVerify.Checker.Claims.Retired;

namespace SpannerVerify.Checker;

/// <summary>
/// The catalogue: the claims of <i>A Spanner for the Day After</i>, two that sharpen them, two on the harmonic graph,
/// one on the fitted spanner, the paper's remarks, and the graphs to compare with.
/// </summary>
public static class PaperClaims
{
    /// <summary>
    /// Every claim, the numbered ones first and in the paper's order. Each has a <see cref="Claim.Control"/>.
    /// </summary>
    public static IReadOnlyList<Claim> All { get; } =
    [
        ExpanderClaims.Expanders, ShadowClaims.Any, ShadowClaims.NearOne,
        SizeClaims.Tree, ContaminationClaims.Contamination, TreeClaims.Reliable,
        SizeClaims.Shifted, ShiftClaims.Growth, ShiftClaims.ShortPaths, ShiftClaims.Reliable,
        OrderingClaims.Locality, OrderingSpannerClaims.Basic, OrderingSpannerClaims.Improved,
        DecompositionClaims.Decomposition, DecompositionClaims.Size,
        CellShadowClaims.Size, CellClaims.Climbing, CellClaims.Reliable,
        ShadowClaims.Sharp, SharpTreeClaims.Reliable, HarmonicClaims.Reliable, HarmonicChanceClaims.Chance,
        FittedClaims.Reliable,
        SpectralClaims.Deterministic, SpectralClaims.Regular,
        DecompositionClaims.QuadraticWeight, BaselineClaims.Baselines,
    ];

    /// <summary>The claim or the control with this id.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public static Claim Named(string id) =>
        All.SelectMany(claim => new[] { claim, claim.Control! })
            .FirstOrDefault(claim => claim.Id.Equals(id, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException(
            $"there is no claim '{id}'; choose from {string.Join(", ", All.Select(claim => claim.Id))}");

    /// <summary>The check that a corpus case names, whether or not the claim still runs it.</summary>
    internal static ClaimCheck? Check(string claimId, string checkId)
    {
        var claim = Named(claimId);
        return claim.Checks.FirstOrDefault(check => check.Id == checkId) ?? RetiredChecks.Find(claim.Id, checkId);
    }
}
