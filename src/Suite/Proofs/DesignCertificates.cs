using System.Text.Json.Nodes;
using SpannerVerify.Designer;
using SpannerVerify.Formats.Files;
using SpannerVerify.Suite.Proofs;
using SpannerVerify.Suite.Storage;

namespace SpannerVerify.Suite;

/// <summary>Certificates of designs, which <see cref="Certificates.Recheck"/> checks like any other.</summary>
public static class DesignCertificates
{
    /// <summary>
    /// Hardens a network, and writes a certificate of the design's verdict, its lower bound and whether it is optimal.
    /// With a budget, the certificate is of the curve afterwards. The proofs may take the time limit once more.
    /// </summary>
    /// <exception cref="InputException">No design can be made as asked, or the file cannot be written.</exception>
    public static Design Harden(
        Problem problem, DesignOptions options, string path, CancellationToken cancellation = default)
    {
        AtomicFile.Check(path);
        var design = Search(problem, options, cancellation);
        Write(design, options, path, new CertificateNotices(), cancellation);
        return design;
    }

    /// <summary>Finds a design that keeps what <see cref="Write"/> needs.</summary>
    internal static Design Search(Problem problem, DesignOptions options, CancellationToken cancellation) =>
        Designs.Harden(problem, options, keepsProof: true, cancellation);

    internal static void Write(
        Design design, DesignOptions options, string path, CertificateNotices notices, CancellationToken cancellation)
    {
        // After a stop the final check has had its moment too, and the two together must not hold the stop up.
        bool isStopped = cancellation.IsCancellationRequested;
        var grace = isStopped ? Certifier.DefaultGrace / 3 : Certifier.DefaultGrace;
        var time = isStopped ? grace : Budget.Longer(options.TimeLimit ?? Designs.DefaultTime, grace);
        var check = new CheckOptions { Threads = options.Threads, TimeLimit = time };
        var stop = isStopped ? CancellationToken.None : cancellation;
        using var steps = new MemoryStream();
        using var certifier = new Certifier(design.Problem, path, check, stop)
        {
            Notices = notices,
            Closing = steps,
            Grace = grace,
        };

        // Half the time is left for the verdict, which matters more.
        using var deadline = new Budget(check.TimeLimit / 2, stop);
        string? obstacle = design.WriteProof(steps, deadline.Token);
        bool isBounded = obstacle is null;
        if (!isBounded)
            notices.Warn?.Invoke($"the certificate claims no lower bound, since {obstacle}");
        var claim = StoredDesign.Of(design, options);
        certifier.Amend = json => Add(json, isBounded ? claim : claim with { LowerBound = 0 });

        // The designer's own checks write no proof, so the final graph is searched once more.
        certifier.ExpectSecondSearch();
        if (design.After is { } curve)
            certifier.Write(curve);
        else
            certifier.Write(design.Verification!);

        void Add(JsonNode certificate, StoredDesign shown)
        {
            var stated = certificate["claim"]!;
            bool isWhole = isBounded && (string?)stated["verdict"] == "proved";
            stated["design"] = StoredFile.ToNode(shown with { Optimal = design.IsOptimal && isWhole });
            if (MayDouble(design, options))
                certificate["version"] = (int)FileVersion.Maps;
        }
    }

    /// <summary>Whether some candidate, built or not, has an old link beside it. Version 2 knows no such one.</summary>
    private static bool MayDouble(Design design, DesignOptions options)
    {
        var built = design.Added.Select(link => link.Number).ToHashSet();
        var beside = (options.Candidates ?? []).SelectMany(link => design.Network.LinksBetween(link.From, link.To));
        return !beside.All(built.Contains);
    }
}
