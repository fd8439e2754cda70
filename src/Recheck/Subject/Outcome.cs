namespace SpannerVerify.Recheck.Subject;

/// <summary>What the rechecker itself established about a certificate.</summary>
/// <param name="Verdict"><c>proved</c>, <c>refuted</c> or <c>undecided</c>, never copied from the certificate.</param>
/// <param name="IsAccepted">True if the certificate was confirmed, false if shown wrong, and null if neither.</param>
/// <param name="Method"><c>proof</c>, <c>evidence</c>, <c>enumeration</c>, <c>solver</c> or <c>none</c>.</param>
/// <param name="Reason">The same in a sentence.</param>
/// <param name="ProvedUpTo">The bound is confirmed from 0 failures to this many, or for none at −1.</param>
internal sealed record Outcome(string Verdict, bool? IsAccepted, string Method, string Reason, int ProvedUpTo = -1);
