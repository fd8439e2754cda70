namespace SpannerVerify.Constructions.Model;

/// <summary>A part of a network that only some questions depend on.</summary>
internal enum Aspect
{
    /// <summary>Which way a link can be used.</summary>
    Directions,

    /// <summary>The links' weights.</summary>
    Weights,

    /// <summary>Where the links run between their ends.</summary>
    Routes,

    /// <summary>How many links join two vertices.</summary>
    ParallelLinks,
}

/// <summary>
/// Something that a reader had to guess. It travels with the network, and stops every question that depends on it.
/// </summary>
/// <param name="About">What was guessed.</param>
/// <param name="Error">Names the cause, and what settles it.</param>
internal sealed record Doubt(Aspect About, InputException Error);
