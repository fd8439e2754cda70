namespace SpannerVerify.Checker.Claims.Checks;

/// <summary>
/// Ends a case of many steps at the first that breaks the claim. The runner makes it the counterexample.
/// </summary>
/// <param name="message">What is wrong, in words that complete a description of the case.</param>
#pragma warning disable CA1064 // It never leaves the runner of checks.
internal sealed class Violation(string message) : Exception(message);
#pragma warning restore CA1064
