using SpannerVerify.Recheck;
using SpannerVerify.Recheck.Subject;

namespace SpannerVerify.Suite;

/// <summary>What a recheck established.</summary>
public sealed class RecheckResult
{
    internal RecheckResult(Outcome outcome, StatedCertificate subject, Comparison? comparison)
    {
        Verdict = Enum.Parse<Verdict>(outcome.Verdict, ignoreCase: true);
        IsAccepted = outcome.IsAccepted;
        Method = outcome.Method;
        Reason = outcome.Reason;
        ProvedUpTo = outcome.ProvedUpTo;
        Subject = subject;
        Comparison = comparison;
        Statement = [.. Recheck.Subject.Statement.Lines(subject)];
    }

    /// <summary>The rechecker's own verdict on the claim. It is never copied from the certificate.</summary>
    public Verdict Verdict { get; }

    /// <summary>
    /// True when the certificate was confirmed, false when it was shown wrong, and null when neither was possible.
    /// </summary>
    public bool? IsAccepted { get; }

    /// <summary><c>proof</c>, <c>evidence</c>, <c>enumeration</c>, <c>solver</c> or <c>none</c>.</summary>
    public string Method { get; }

    /// <summary>The same in a sentence.</summary>
    public string Reason { get; }

    /// <summary>
    /// The claim is confirmed from 0 failures to this many, also after a cancellation. It is −1 if it is for none.
    /// </summary>
    public int ProvedUpTo { get; }

    /// <summary>
    /// What the certificate is about, in sentences: its claim and range, its settings, and its graph with its hash.
    /// </summary>
    public IReadOnlyList<string> Statement { get; }

    /// <summary>Whether the certificate is about the graph that it was compared with. Null if there was none.</summary>
    public bool? IsAboutGraph => Comparison is null ? null : Comparison.Difference is null;

    internal Comparison? Comparison { get; }

    internal StatedCertificate Subject { get; }
}
