using SpannerVerify.Checker.Claims.Checks;

namespace SpannerVerify.Checker;

/// <summary>
/// One part of a <see cref="Claim"/>, such as a <see cref="CaseCheck{T}"/> or a <see cref="RealCheck"/>.
/// </summary>
public abstract class ClaimCheck
{
    private protected ClaimCheck(string name) => Name = name;

    /// <summary>What is checked, in words.</summary>
    public string Name { get; }

    /// <summary>
    /// How a corpus case names this check within its claim, so it never changes. Only the catalogue's checks of cases
    /// have one. It is a number for those that the first release stored by their position.
    /// </summary>
    internal string? Id { get; init; }

    /// <summary>Whether the claim's verdict waits for this check.</summary>
    internal virtual bool Counts => true;

    /// <summary>
    /// The catalogue's checks call the library with valid input, so an exception there shows a fault in the library and
    /// refutes the claim about it. In a user's own check it shows nothing about the conjecture.
    /// </summary>
    private protected bool IsRefutedBy(Exception exception) =>
        Id is not null && exception is not (OutOfMemoryException or OperationCanceledException);

    /// <summary>Never throws: an exception becomes part of the result.</summary>
    internal ClaimCheckResult Run(ClaimOptions options, CancellationToken cancellation)
    {
        try
        {
            return Examine(options, cancellation);
        }
        catch (Exception exception)
        {
            return new ClaimCheckResult(Name, "the check could not finish", ClaimBasis.Samples)
            {
                Error = Describe(exception),
                Counterexample = IsRefutedBy(exception) ? new ClaimCase(Describe(exception), double.NaN, null) : null,
            };
        }
    }

    /// <summary>Judges a stored case again. Null when its hypothesis is not met.</summary>
    internal virtual Bound? Judge(string json) => null;

    private protected static string Describe(Exception exception) =>
        exception is Violation ? exception.Message : $"it threw {exception.GetType().Name}: {exception.Message}";

    private protected abstract ClaimCheckResult Examine(ClaimOptions options, CancellationToken cancellation);
}
