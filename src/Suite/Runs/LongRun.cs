using SpannerVerify.Adversary;
using SpannerVerify.Formats.Files;
using SpannerVerify.Search.Engines;
using SpannerVerify.Search.Runs;
using SpannerVerify.Suite.Proofs;
using SpannerVerify.Suite.Storage;

namespace SpannerVerify.Suite;

/// <summary>
/// Checks that can be resumed after a kill, or split across machines. They run one engine, with no adversary beside it.
/// </summary>
/// <param name="problem">What to check.</param>
/// <param name="options">The range and the means.</param>
/// <param name="checkpoint">A file to resume from if it exists, and to keep up to date.</param>
public sealed class LongRun(Problem problem, CheckOptions? options = null, string? checkpoint = null)
{
    private readonly CheckOptions options = (options ?? new CheckOptions()) with { Auditor = Attacks.Heuristics };

    /// <summary>
    /// Where to write a certificate of the result. That of a shard holds its part of the proof, for a merge to join.
    /// With a checkpoint, the proof so far is kept beside it, under its name with <c>.proof</c> added.
    /// </summary>
    public string? Certificate { get; init; }

    internal CertificateNotices Notices { get; init; } = new();

    /// <summary>
    /// When set, a checkpoint that cannot be written is told here, and the search goes on. Otherwise that throws.
    /// </summary>
    internal Action<InputException>? CheckpointFailed { get; init; }

    /// <summary>As <see cref="Reliability.Curve"/>.</summary>
    /// <exception cref="InputException">The checkpoint is damaged, or belongs to another run.</exception>
    public LossCurve Curve(CancellationToken cancellation = default)
    {
        using var certifier = NewCertifier(cancellation);
        var curve = Run(Ask(theta: null), Share.Whole, certifier, given => problem.Curve(given, cancellation), out _);
        return certifier?.Write(curve) ?? curve;
    }

    /// <summary>As <see cref="Reliability.Verify"/>.</summary>
    /// <exception cref="InputException">The checkpoint is damaged, or belongs to another run.</exception>
    public Verification Verify(Rational theta, CancellationToken cancellation = default) =>
        Verify(Ask(theta), prepared => problem.Verify(theta, prepared, cancellation), cancellation);

    /// <summary>As <see cref="Reliability.VerifyAtMost"/>.</summary>
    /// <exception cref="InputException">The checkpoint is damaged, or belongs to another run.</exception>
    public Verification VerifyAtMost(Rational maxLoss, CancellationToken cancellation = default) =>
        Verify(AskAtMost(maxLoss), prepared => problem.VerifyAtMost(maxLoss, prepared, cancellation), cancellation);

    /// <summary>
    /// Searches share <paramref name="index"/>, from 1, of <paramref name="count"/>: of a verification, or without θ of
    /// a curve.
    /// </summary>
    /// <exception cref="InputException">
    /// The share does not exist, or the checkpoint is damaged or belongs to another run.
    /// </exception>
    public ShardResult Shard(int index, int count, Rational? theta = null, CancellationToken cancellation = default) =>
        RunShard(Ask(theta), index, count, prepared => theta is { } bound
            ? problem.Verify(bound, prepared, cancellation).Verdict
            : problem.Curve(prepared, cancellation).Verdict);

    /// <summary>As <see cref="Shard"/>, for a share of <see cref="VerifyAtMost"/>.</summary>
    /// <exception cref="InputException">As for <see cref="Shard"/>.</exception>
    public ShardResult ShardAtMost(int index, int count, Rational maxLoss, CancellationToken cancellation = default) =>
        RunShard(AskAtMost(maxLoss), index, count, prepared =>
            problem.VerifyAtMost(maxLoss, prepared, cancellation).Verdict);

    private SearchQuestion Ask(Rational? theta) => SearchQuestion.Of(problem, theta, options);

    private SearchQuestion AskAtMost(Rational maxLoss) => Ask(maxLoss) with { IsFixed = true };

    private FileVersion VersionFor(SearchQuestion asked) =>
        StoredFile.VersionFor(problem, asked.IsFixed ? asked.Theta : null);

    private Certifier? NewCertifier(CancellationToken cancellation) =>
        Certificate is null ? null : new Certifier(problem, Certificate, options, cancellation) { Notices = Notices };

    private Verification Verify(
        SearchQuestion asked, Func<CheckOptions, Verification> check, CancellationToken cancellation)
    {
        using var certifier = NewCertifier(cancellation);
        var result = Run(asked, Share.Whole, certifier, check, out _);
        return certifier?.Write(result) ?? result;
    }

    private ShardResult RunShard(SearchQuestion asked, int index, int count, Func<CheckOptions, Verdict> check)
    {
        if (index < 1 || index > count)
            throw new InputException($"a shard is I/N with I from 1 to N, not {index}/{count}");
        using var certifier = NewCertifier(CancellationToken.None);
        var verdict = Run(asked, new Share(index - 1, count), certifier, check, out var last);
        var version = VersionFor(asked);
        var stored = StoredRun.Of(last.Question, index, last.State with { Memo = [] }) with
        {
            Settings = StoredSettings.Of(problem),
            Graph = StoredGraph.Of(problem, version),
        };
        if (certifier?.WritePart(stored) is true)
            stored = stored with { ProofBytes = last.ProofBytes, Certificate = Certificate };
        return new ShardResult(stored, version, verdict == Verdict.Refuted);
    }

    private T Run<T>(
        SearchQuestion asked, Share share, Certifier? certifier, Func<CheckOptions, T> check, out StoredRun last)
    {
        int index = share.Index + 1;
        var version = VersionFor(asked);
        var graph = StoredGraph.Of(problem, version);
        string fingerprint = StoredRun.Fingerprint(StoredSettings.Of(problem), graph, problem);
        var earlier = ReadCheckpoint();
        var split = (WorkSplit?)earlier?.Question.Dealing
            ?? Planner.Choose(asked, options, proves: certifier is not null).Split;
        var question = Question.Of(fingerprint, asked, share.Count, split);
        if (earlier is not null)
            RequireSameRun(earlier, question, index);
        var proving = certifier is null ? options : WithProof(certifier, earlier);
        StoredRun? saved = null;
        var result = check(proving with { Share = share, Split = split, Resume = earlier?.State, Save = Save });
        last = saved!;
        return result;

        void Save(Snapshot state)
        {
            saved = StoredRun.Of(question, index, state) with { ProofBytes = certifier?.SecureProof() };
            WriteCheckpoint(saved, version);
        }
    }

    /// <summary>Carries on the proof that a checkpoint counts. Without it, the result is proved afterwards.</summary>
    private CheckOptions WithProof(Certifier certifier, StoredRun? earlier)
    {
        long? bytesKept = earlier is null ? 0 : earlier.ProofBytes;
        if (checkpoint is null)
            return certifier.Options;
        if (bytesKept is not null && ProofSpool.Beside(checkpoint, bytesKept.Value) is { } spool)
        {
            certifier.Spool = spool;
            return certifier.Options;
        }

        certifier.ExpectSecondSearch();
        Notices.Warn?.Invoke("the checkpoint has no proof of its work, so the proof will take a second search");
        return options;
    }

    private void RequireSameRun(StoredRun earlier, Question question, int index)
    {
        string? difference = question.Difference(earlier.Question) ?? (earlier.Shard == index ? null : "another shard");
        if (difference is not null)
        {
            throw new InputException(
                checkpoint!,
                null,
                $"this checkpoint is from {difference}; name another file, or delete it to start again");
        }
    }

    private StoredRun? ReadCheckpoint()
    {
        if (checkpoint is null)
            return null;
        var target = AtomicFile.Check(checkpoint);
        if (target.IsStream)
        {
            throw new InputException(
                AtomicFile.Name(checkpoint), null, "a checkpoint is read back, so it must be an ordinary file");
        }

        return File.Exists(target.FullPath) ? StoredRun.Read(checkpoint, "checkpoint") : null;
    }

    private void WriteCheckpoint(StoredRun state, FileVersion version)
    {
        try
        {
            if (checkpoint is not null)
                StoredFile.Write(checkpoint, StoredFile.ToJson("checkpoint", version, state));
        }
        catch (InputException exception) when (CheckpointFailed is not null)
        {
            CheckpointFailed(exception);
        }
    }
}
