using System.Text.Json;
using SpannerVerify.Suite.Proofs;
using SpannerVerify.Suite.Storage;

namespace SpannerVerify.Suite;

/// <summary>The answer of all the shards of a run together.</summary>
public sealed class MergeResult
{
    // Shards may stand for days of work, which a merge must not repeat unasked.
    private static readonly TimeSpan DefaultTimeToProve = TimeSpan.FromMinutes(1);

    private readonly (string Path, StoredRun Run)[] shards;

    internal MergeResult(Problem problem, (string, StoredRun)[] shards, LossCurve? curve, Verification? verification)
    {
        this.shards = shards;
        Problem = problem;
        Curve = curve;
        Verification = verification;
    }

    /// <summary>What was checked.</summary>
    public Problem Problem { get; }

    /// <summary>Set when the shards were of a curve.</summary>
    public LossCurve? Curve { get; }

    /// <summary>Set when the shards were of a verification.</summary>
    public Verification? Verification { get; }

    /// <summary>
    /// Writes a certificate that joins the proofs of the shards. If a shard has none, the whole search is done again
    /// for its proof, within the time limit of the options or else a minute.
    /// </summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public void WriteCertificate(string path, CheckOptions? options = null, CancellationToken cancellation = default) =>
        WriteCertificate(path, options ?? new CheckOptions(), new CertificateNotices(), cancellation);

    internal void WriteCertificate(
        string path, CheckOptions options, CertificateNotices notices, CancellationToken cancellation)
    {
        var limited = options with { TimeLimit = options.TimeLimit ?? DefaultTimeToProve };
        using var certifier = new Certifier(Problem, path, limited, cancellation) { Notices = notices };
        foreach (var (shardPath, shard) in Verification?.Verdict == Verdict.Refuted ? [] : shards)
        {
            using var proof = ProofOf(shardPath, shard, out string lack);
            if (proof is null)
            {
                notices.Warn?.Invoke($"{shardPath} {lack}, so the proof takes a second search");
                certifier.ExpectSecondSearch();
                break;
            }

            certifier.Spool.Append(proof);
        }

        if (Curve is not null)
            certifier.Write(Curve);
        else
            certifier.Write(Verification!);
    }

    /// <summary>Shards are often gathered into one folder, so their certificates are looked for there first.</summary>
    private static Stream? ProofOf(string shardPath, StoredRun shard, out string lack)
    {
        // Only the command line is told of this.
        lack = $"has no proof, which {OptionName.Certificate.ForCommandLine} beside {OptionName.Shard.ForCommandLine} "
            + "would have written";
        if (shard is not { Certificate: { } given, ProofBytes: { } length })
            return null;
        string quoted = JsonSerializer.Serialize(given, StoredFile.Options);
        lack = $"has its proof in {quoted}, which is missing, damaged or from another run";
        string folder = Path.GetDirectoryName(shardPath) ?? "";
        string[] places = [Path.Combine(folder, Path.GetFileName(given)), Path.Combine(folder, given), given];
        return places.Where(place => File.Exists(place) && new FileInfo(place).Length > 0)
            .Select(place => Open(place, shard, length))
            .FirstOrDefault(proof => proof is not null);
    }

    private static Stream? Open(string path, StoredRun shard, long length)
    {
        try
        {
            var part = StoredFile.Read(path, "certificate", (StoredCertificate certificate) => certificate);
            var proof = part.Shard == shard.Checksum ? part.Proof?.Open(path) : null;
            if (proof?.Length == length)
                return proof;
            proof?.Dispose();
            return null;
        }
        catch (InputException)
        {
            return null;
        }
    }
}
