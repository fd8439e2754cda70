using SpannerVerify.Constructions;

namespace SpannerVerify.Checker;

/// <summary>The catalogue: the claims of <i>A Spanner for the Day After</i>, and two that sharpen them.</summary>
public static class PaperClaims
{
    /// <summary>Every claim, in the paper's order. Each has a <see cref="Claim.Control"/>.</summary>
    public static IReadOnlyList<Claim> All { get; } =
    [
        SizeClaims.Expanders, ShadowClaims.Any, ShadowClaims.NearOne, SizeClaims.Tree, ShadowClaims.Contamination, TreeClaims.Reliable,
        SizeClaims.Shifted, ShiftClaims.Growth, ShiftClaims.ShortPaths, ShiftClaims.Reliable,
        OrderingClaims.Locality, OrderingClaims.Basic, OrderingClaims.Improved,
        CellClaims.Decomposition, CellClaims.Size, CellClaims.Shadow, CellClaims.Climbing, CellClaims.Reliable,
        ShadowClaims.Sharp, TreeClaims.Sharp,
    ];

    /// <summary>The claim or the control with this id.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public static Claim Named(string id) =>
        All.SelectMany(claim => new[] { claim, claim.Control! }).FirstOrDefault(claim => claim.Id.Equals(id, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException($"there is no claim '{id}'; choose from {string.Join(", ", All.Select(claim => claim.Id))}");
}
