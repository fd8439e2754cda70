using System.Text.Json;
using SpannerVerify.Recheck.Definitions;
using SpannerVerify.Recheck.Rules;
using SpannerVerify.Recheck.Version1;

namespace SpannerVerify.Recheck;

/// <summary>What the rechecker itself established about a certificate.</summary>
/// <param name="Verdict"><c>proved</c>, <c>refuted</c> or <c>undecided</c>, never copied from the certificate.</param>
/// <param name="IsAccepted">True if the certificate was confirmed, false if shown wrong, and null if neither.</param>
/// <param name="Method"><c>proof</c>, <c>evidence</c>, <c>enumeration</c>, <c>solver</c> or <c>none</c>.</param>
/// <param name="Reason">The same in a sentence.</param>
/// <param name="ProvedUpTo">The bound is confirmed from 0 failures to this many, or for none at −1.</param>
internal sealed record Outcome(string Verdict, bool? IsAccepted, string Method, string Reason, int ProvedUpTo = -1);

/// <summary>Checks a certificate from the definitions, with no other part of SpannerVerify.</summary>
internal static class Rechecker
{
    // A tree may be as deep as there are units.
    private const int StackBytes = 256 << 20;

    private static readonly Outcome Stopped =
        new("undecided", null, "none", "The recheck was stopped before it had finished.");

    /// <param name="root">The certificate.</param>
    /// <param name="openProof">Gives the bytes of its proof, which are not trusted.</param>
    /// <param name="solver">Only for version 1, which has no proof.</param>
    /// <param name="stop">Leaves the certificate undecided.</param>
    /// <exception cref="FormatException">This is not a certificate that this release reads.</exception>
    public static Outcome Check(JsonElement root, Func<Stream> openProof, string? solver, CancellationToken stop)
    {
        var checking = new Task<Outcome>(() => Read(root, openProof, solver, stop));
        new Thread(checking.RunSynchronously, StackBytes) { IsBackground = true }.Start();

        // The rules notice a stop, and say how far they came. Work that does not is left behind.
        var done = ((IAsyncResult)checking).AsyncWaitHandle;
        WaitHandle.WaitAny([done, stop.WaitHandle]);
        return done.WaitOne(TimeSpan.FromSeconds(1)) ? checking.GetAwaiter().GetResult() : Stopped;
    }

    private static Outcome Read(JsonElement root, Func<Stream> openProof, string? solver, CancellationToken stop)
    {
        try
        {
            Require(root.Text("format") == "spannerverify.certificate", "this is not a certificate");
            int version = root.GetProperty("version").GetInt32();
            Require(version is 1 or 2 or 3, "this certificate is from a later release; use a newer one");
            var graph = new PlainGraph(root.GetProperty("graph"), root.GetProperty("settings"));
            if (version == 1)
                return ClaimSearch.Check(root, graph, solver, stop);
            var problem = new PlainProblem(graph, root, stop);
            var claim = new Claim(root, problem);
            using var proof = new ProofReader(openProof(), stop);
            bool isDesign = root.GetProperty("claim").Field("design") is not null;
            Lazy<DesignRules>? design = isDesign ? new(() => new DesignRules(root, problem, claim, proof, stop)) : null;
            return new ProofChecker(problem, claim, proof, design).Check();
        }
        catch (OperationCanceledException)
        {
            return Stopped;
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or ArgumentException)
        {
            string fault = error is KeyNotFoundException ? "a field of the certificate is missing" : error.Message;
            throw new FormatException(fault, error);
        }
    }
}
