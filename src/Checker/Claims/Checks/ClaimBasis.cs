namespace SpannerVerify.Checker;

/// <summary>What the verdict of a claim or of a check rests on, from the weakest support to the strongest.</summary>
public enum ClaimBasis
{
    /// <summary>Something that no check establishes, named by <see cref="Claim.Assumption"/>.</summary>
    Assumption,

    /// <summary>Cases drawn at random.</summary>
    Samples,

    /// <summary>Every case of a finite range.</summary>
    FiniteRange,

    /// <summary>A proof by Z3 that holds at every size: an induction, or inequalities for all reals.</summary>
    AllN,
}
