using SpannerVerify.Recheck.Definitions;
using SpannerVerify.Recheck.Rules;
using SpannerVerify.Recheck.Subject;
using SpannerVerify.Recheck.Version1;

namespace SpannerVerify.Recheck;

/// <summary>Checks a certificate from the definitions, with no other part of SpannerVerify.</summary>
internal static class Rechecker
{
    // A tree may be as deep as there are units.
    private const int StackBytes = 256 << 20;

    private static readonly Outcome Stopped =
        new("undecided", null, "none", "The recheck was stopped before it had finished.");

    /// <param name="certificate">What is claimed.</param>
    /// <param name="openProof">Gives the bytes of its proof, which are not trusted.</param>
    /// <param name="solver">Only for version 1, which has no proof.</param>
    /// <param name="stop">Leaves the certificate undecided.</param>
    /// <exception cref="FormatException">Its parts do not fit together.</exception>
    public static Outcome Check(
        StatedCertificate certificate, Func<Stream> openProof, string? solver, CancellationToken stop)
    {
        var checking = new Task<Outcome>(() => Follow(certificate, openProof, solver, stop));
        new Thread(checking.RunSynchronously, StackBytes) { IsBackground = true }.Start();

        // The rules notice a stop, and say how far they came. Work that does not is left behind.
        var done = ((IAsyncResult)checking).AsyncWaitHandle;
        WaitHandle.WaitAny([done, stop.WaitHandle]);
        return done.WaitOne(TimeSpan.FromSeconds(1)) ? checking.GetAwaiter().GetResult() : Stopped;
    }

    private static Outcome Follow(
        StatedCertificate certificate, Func<Stream> openProof, string? solver, CancellationToken stop)
    {
        try
        {
            if (certificate.Version == 1)
                return ClaimSearch.Check(certificate, solver, stop);
            var problem = new PlainProblem(certificate, stop);
            var claim = new Claim(certificate, problem);
            using var proof = new ProofReader(openProof(), stop);
            Lazy<DesignRules>? design = certificate.Claim.Design is null
                ? null
                : new(() => new DesignRules(certificate, problem, claim, proof, stop));
            return new ProofChecker(problem, claim, proof, design).Check();
        }
        catch (OperationCanceledException)
        {
            return Stopped;
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException)
        {
            throw new FormatException(error.Message, error);
        }
    }
}
