namespace SpannerVerify.Constructions.Building;

/// <summary>
/// Turns a promise into a guarantee that says what it assumes. A promise is a sentence without its full stop.
/// </summary>
internal static class Assumptions
{
    // The bounds on a chance are for ideal draws. With only 2^64 seeds, none of them is a theorem about the seeds.
    private const string IdealRandomness =
        "That chance assumes ideal randomness, with independent and exactly uniform draws. "
        + "The graph is in fact drawn from a 64-bit seed by SplitMix64, which is not cryptographic, "
        + "and rounding biases a draw by less than 2^-33.";

    /// <summary>For a graph that keeps its promise unless the draws are bad.</summary>
    /// <param name="promise">What holds when the draws are good.</param>
    /// <param name="bad">The bad event, as a clause.</param>
    /// <param name="bits">Its chance, over the whole graph, is below 2 to the minus this.</param>
    public static string Unless(string promise, string bad, int bits) =>
        FormattableString.Invariant($"{promise}, unless {bad}, a chance below 2^-{bits}. {IdealRandomness}");

    /// <summary>For a graph of expanders, which are not random where they join every pair.</summary>
    public static string OfExpanders(string promise, bool complete, int bits) =>
        complete ? Complete(promise) : Unless(promise, "a random expander is bad", bits);

    /// <summary>For a graph that joins every pair.</summary>
    public static string Complete(string promise) => $"{promise}. The graph is complete, so nothing is random.";
}
