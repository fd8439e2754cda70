namespace SpannerVerify.Checker.Core;

/// <summary>Proven bounds on the loss of one failure set.</summary>
internal readonly record struct LossBounds(int AtLeast, int AtMost)
{
    public bool IsExact => AtLeast == AtMost;
}
