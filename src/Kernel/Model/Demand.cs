namespace SpannerVerify.Constructions;

/// <summary>Traffic from one vertex to another. The demands of a pair add up, in both directions.</summary>
/// <param name="Source">A vertex number.</param>
/// <param name="Target">Another.</param>
/// <param name="Amount">How much, in any unit. It cannot be negative.</param>
public readonly record struct Demand(int Source, int Target, decimal Amount);
