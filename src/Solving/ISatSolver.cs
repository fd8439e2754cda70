namespace SpannerVerify.Solving;

/// <summary>Solves one <see cref="Cnf"/>, which may gain clauses between calls.</summary>
internal interface ISatSolver : IDisposable
{
    /// <summary>
    /// The values by variable, or null when there are none. Null is a proof, so a solver that stops short must throw.
    /// </summary>
    /// <exception cref="OperationCanceledException">It was interrupted.</exception>
    bool[]? Solve(CancellationToken cancellation);
}
