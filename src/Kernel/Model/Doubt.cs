namespace SpannerVerify.Kernel.Model;

/// <summary>A part of a network that a question may depend on.</summary>
internal enum Aspect
{
    /// <summary>Which links there are, and what they join. Every question depends on this.</summary>
    Links,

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
/// <param name="SurvivesWriting">Whether a file that we write shows its reader the same doubt.</param>
internal sealed record Doubt(Aspect About, InputException Error, bool SurvivesWriting = false);
