global using static SpannerVerify.Recheck.Subject.Faults;

namespace SpannerVerify.Recheck.Subject;

internal static class Faults
{
    /// <summary>Every check ends here, with words that say what is wrong.</summary>
    public static void Require(bool condition, string fault)
    {
        if (!condition)
            throw new FormatException(fault);
    }
}
