namespace SpannerVerify.Kernel.Basics;

/// <summary>What a caller may act on. No code decides by the text of an error.</summary>
internal enum ErrorKind
{
    Other,

    /// <summary>It shows a result to be wrong, and so must never be passed over as a warning.</summary>
    Contradiction,

    /// <summary>The question needs points, and the vertices have none.</summary>
    NoCoordinates,

    /// <summary>No choice of the candidates meets a design's target.</summary>
    UnreachableTarget,
}
