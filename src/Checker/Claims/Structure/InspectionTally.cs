namespace SpannerVerify.Checker.Claims.Structure;

/// <summary>
/// What an inspection of one graph has got through so far. It stays valid when the inspection throws.
/// </summary>
internal sealed class InspectionTally
{
    /// <summary>The bands and the pairs of blocks that passed.</summary>
    public long Passed { get; set; }

    /// <summary>The pairs among them that had nothing to show, as a complete pair has no contract to miss.</summary>
    public long Vacuous { get; set; }

    /// <summary>The pairs among them that need not be complete.</summary>
    public long Sparse { get; set; }

    /// <summary>The pairs among those that were too large for an exact answer.</summary>
    public long Inexact { get; set; }
}
