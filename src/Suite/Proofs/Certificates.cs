using SpannerVerify.Formats;
using SpannerVerify.Formats.Files;
using SpannerVerify.Recheck;
using SpannerVerify.Recheck.Subject;
using SpannerVerify.Solving;
using SpannerVerify.Suite.Proofs;
using SpannerVerify.Suite.Storage;

namespace SpannerVerify.Suite;

/// <summary>
/// Files that hold a verdict, with its graph and its proof. A proof of over 4 MB is a file of its own beside the
/// certificate, with <c>.proof</c> added to the name.
/// </summary>
public static class Certificates
{
    /// <summary>As <see cref="Reliability.Verify"/>, and writes a certificate of the result.</summary>
    /// <exception cref="InputException">An option is out of range, or the file cannot be written.</exception>
    public static Verification Verify(
        Problem problem,
        Rational theta,
        string path,
        CheckOptions? options = null,
        CancellationToken cancellation = default)
    {
        using var certifier = new Certifier(problem, path, options, cancellation);
        return certifier.Write(problem.Verify(theta, certifier.Options, cancellation));
    }

    /// <summary>As <see cref="Reliability.VerifyAtMost"/>, and writes a certificate of the result.</summary>
    /// <exception cref="InputException">An option is out of range, or the file cannot be written.</exception>
    public static Verification VerifyAtMost(
        Problem problem,
        Rational maxLoss,
        string path,
        CheckOptions? options = null,
        CancellationToken cancellation = default)
    {
        using var certifier = new Certifier(problem, path, options, cancellation);
        return certifier.Write(problem.VerifyAtMost(maxLoss, certifier.Options, cancellation));
    }

    /// <summary>As <see cref="Reliability.Curve"/>, and writes a certificate of its exact rows.</summary>
    /// <exception cref="InputException">An option is out of range, or the file cannot be written.</exception>
    public static LossCurve Curve(
        Problem problem, string path, CheckOptions? options = null, CancellationToken cancellation = default)
    {
        using var certifier = new Certifier(problem, path, options, cancellation);
        return certifier.Write(problem.Curve(certifier.Options, cancellation));
    }

    /// <summary>
    /// Writes a certificate of a result that was found without a proof. For the paper's problem that is one of version
    /// 1, which holds only the claim, so that a recheck must search. Anything else is searched again for its proof.
    /// </summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(Problem problem, Verification result, string path)
    {
        if (StoredFile.VersionFor(problem, result.MaxLoss) == FileVersion.Plain)
        {
            StoredCertificate.WriteWithoutProof(problem, result, path);
            return;
        }

        using var certifier = new Certifier(problem, path, options: null, CancellationToken.None);
        certifier.ExpectSecondSearch();
        certifier.Write(result);
    }

    /// <summary>
    /// Checks a certificate with plain code that shares nothing with the checker. A cancellation leaves it undecided.
    /// </summary>
    /// <param name="path">The certificate.</param>
    /// <param name="solver">
    /// A DIMACS solver, for a certificate of version 1 that is too large to enumerate. By default cadical or kissat, if
    /// on PATH. A proof needs none.
    /// </param>
    /// <param name="cancellation">Stops the recheck.</param>
    /// <exception cref="InputException">
    /// The file is not a certificate, its proof is missing, or the solver does not exist.
    /// </exception>
    /// <exception cref="OperationCanceledException">It was cancelled while a long or stalled read went on.</exception>
    public static RecheckResult Recheck(string path, string? solver = null, CancellationToken cancellation = default) =>
        RecheckFor(readFiles: null, path, solver, cancellation);

    /// <summary>As <see cref="Recheck"/>, but rejects a certificate that is about another graph than this.</summary>
    /// <exception cref="InputException">As for <see cref="Recheck"/>.</exception>
    public static RecheckResult RecheckFor(
        Network graph, string path, string? solver = null, CancellationToken cancellation = default) =>
        RecheckFor(_ => new UserFiles(graph), path, solver, cancellation);

    /// <summary>The same, where the user's files are read once it is known what the certificate needs.</summary>
    internal static RecheckResult RecheckFor(
        Func<CertificateNeeds, UserFiles>? readFiles, string path, string? solver, CancellationToken stop)
    {
        using var grace = Budget.Grace(stop);
        var reading = new ReadOptions { Cancellation = grace.Token };
        var (source, text) = Source.Read(path, reading, opened => (opened, opened.Whole()));
        string? program = solver is null ? OutsideSolver.Installed : OutsideSolver.Locate(solver);
        try
        {
            var certificate = Detached.Run(() => StatedCertificate.Parse(text), grace.Token);
            var files = readFiles?.Invoke(NeedsOf(certificate)).AsStated(certificate);
            var comparison = files is null ? null : Detached.Run(() => new Comparison(certificate, files), grace.Token);
            var proof = new StoredProof { File = certificate.Proof?.File, Data = certificate.Proof?.Data };
            var outcome = comparison?.Difference is { } difference
                ? new Outcome("undecided", IsAccepted: false, "none", $"It is about another network: {difference}.")
                : Rechecker.Check(certificate, () => proof.Open(path), program, stop);
            return new RecheckResult(outcome, certificate, comparison);
        }
        catch (InputException exception) when (exception.File is null)
        {
            throw source.Error(null, exception.Text);
        }
        catch (Exception fault) when (fault is FormatException or OverflowException or InvalidOperationException)
        {
            throw source.Error(null, fault.Message);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw source.Error(null, $"its proof cannot be read: {exception.Message}");
        }
    }

    private static CertificateNeeds NeedsOf(StatedCertificate certificate) => new(
        Weights: certificate.Settings.Lengths == "weights",
        Coordinates: certificate.UsesPoints(),
        EachLink: certificate.UsesEachLink(),
        Demands: certificate.Settings.Demands is not null);
}
