using SpannerVerify.Checker;
using SpannerVerify.Constructions;
using SpannerVerify.Formats.Files;
using SpannerVerify.Recheck;
using SpannerVerify.Solving;
using SpannerVerify.Suite.Storage;

namespace SpannerVerify.Suite;

/// <summary>What a recheck established.</summary>
public sealed class RecheckResult
{
    internal RecheckResult(Outcome outcome)
    {
        Verdict = Enum.Parse<Verdict>(outcome.Verdict, ignoreCase: true);
        IsAccepted = outcome.IsAccepted;
        Method = outcome.Method;
        Reason = outcome.Reason;
    }

    /// <summary>The rechecker's own verdict on the claim. It is never copied from the certificate.</summary>
    public Verdict Verdict { get; }

    /// <summary>
    /// True when the certificate was confirmed, false when it was shown wrong, and null when neither was possible.
    /// </summary>
    public bool? IsAccepted { get; }

    /// <summary><c>evidence</c>, <c>enumeration</c>, <c>solver</c> or <c>none</c>.</summary>
    public string Method { get; }

    /// <summary>The same in a sentence.</summary>
    public string Reason { get; }
}

/// <summary>Files that hold a verdict with all that is needed to check it again.</summary>
public static class Certificates
{
    /// <summary>
    /// Refuses a claim that <see cref="Recheck"/> cannot judge, so that a caller can find out before a long search.
    /// </summary>
    /// <param name="problem">What is to be verified.</param>
    /// <param name="maxLoss">The fixed allowance, if that takes the place of θ.</param>
    /// <exception cref="InputException">The claim is not about harmed vertices under a stretch and θ.</exception>
    public static void CheckSupported(Problem problem, Rational? maxLoss = null)
    {
        if (StoredFile.VersionFor(problem, maxLoss) == FileVersion.Plain)
            return;
        string given = problem.Settings switch
        {
            _ when !problem.Units.AreVertices => $"the failure of a {problem.Units.Noun}",
            { Measure: not Measure.Harmed and var measure } => $"the measure {measure}".ToLowerInvariant(),
            { Within: not null } => "the limit 'within'",
            _ when maxLoss is not null => "a fixed allowance",
            _ => "sources and targets",
        };
        throw new InputException("a certificate covers only failed and harmed vertices, with every pair held to a "
            + $"stretch and the loss to θ, so it cannot take {given}");
    }

    /// <summary>Writes the graph, the settings, the claim and the evidence.</summary>
    /// <exception cref="InputException">
    /// <see cref="CheckSupported"/> refuses the claim, or the file cannot be written.
    /// </exception>
    public static void Write(Problem problem, Verification result, string path)
    {
        CheckSupported(problem, result.MaxLoss);
        var json = StoredFile.ToJson("certificate", FileVersion.Plain, new
        {
            Claim = new { Theta = result.Theta.ToString(), result.Coverage.MaxFailures, result.Verdict },
            Settings = StoredSettings.Of(problem),
            Evidence = result.Counterexample is { } loss
                ? new { Failed = loss.Failed.Select(problem.Network.Vertices.Id), loss.Loss, Exact = loss.IsExact }
                : null,
            Graph = StoredGraph.Of(problem.Network, FileVersion.Plain),
        });
        json.TryAdd("evidence", null);
        StoredFile.Write(path, json);
    }

    /// <summary>
    /// Checks a certificate with plain code that shares nothing with the checker. A cancellation leaves it undecided.
    /// </summary>
    /// <param name="path">The certificate.</param>
    /// <param name="solver">
    /// A DIMACS solver for proofs too large to enumerate. By default cadical or kissat, if on PATH.
    /// </param>
    /// <param name="cancellation">Stops the recheck.</param>
    /// <exception cref="InputException">The file is not a certificate, or the solver does not exist.</exception>
    public static RecheckResult Recheck(string path, string? solver = null, CancellationToken cancellation = default) =>
        Source.Read(path, null, source => RecheckSource(source, solver, cancellation));

    private static RecheckResult RecheckSource(Source source, string? solver, CancellationToken cancellation)
    {
        try
        {
            string json = source.Whole();
            string? program = solver is null ? OutsideSolver.Installed : OutsideSolver.Locate(solver);
            return new RecheckResult(Rechecker.Check(json, program, cancellation));
        }
        catch (Exception exception) when (exception is FormatException or OverflowException)
        {
            throw source.Error(null, exception.Message);
        }
    }
}
