namespace SpannerVerify.Search.Proofs;

/// <summary>
/// The kinds of step in a proof. The numbers are a stored format, which docs/internals/proofs.md defines, and which
/// the rechecker states a second time because it may refer to nothing.
/// </summary>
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

/// <summary>What a <see cref="Step.Tree"/> says of one of its nodes.</summary>
internal enum TreeRule
{
    Skip,
    SplitAt,
    SplitOff,
    AllDown,
    GoodSet,
    Fragile,
    Charges,
}
