namespace SpannerVerify.Search.Problems;

/// <summary>Proven bounds on the loss of one failure set.</summary>
internal readonly record struct LossBounds(long AtLeast, long AtMost)
{
    public bool IsExact => AtLeast == AtMost;

    /// <summary>The lower bound, for a method that counts only harmed vertices.</summary>
    public int Harmed => checked((int)AtLeast);
}
