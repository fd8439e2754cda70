namespace SpannerVerify.Constructions;

/// <summary>A link that a design may add.</summary>
/// <param name="From">A vertex number.</param>
/// <param name="To">Another. If the two have a link already, this one would lie beside it and fail apart.</param>
/// <param name="Cost">What it costs to build, in any unit.</param>
/// <param name="Length">Its weight once it is built. Paths use that where the lengths are weights.</param>
public readonly record struct Candidate(int From, int To, double? Cost = null, double? Length = null);
