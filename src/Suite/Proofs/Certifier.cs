using System.Diagnostics;
using System.Text.Json.Nodes;
using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Problems;
using SpannerVerify.Search.Proofs;
using SpannerVerify.Search.Runs;
using SpannerVerify.Suite.Storage;

namespace SpannerVerify.Suite.Proofs;

/// <summary>Whom to tell what becomes of a certificate.</summary>
/// <param name="Failed">When set, one that cannot be written is told here. Otherwise that throws.</param>
/// <param name="Warn">Told when it will hold less than the result does, or take a second search.</param>
internal sealed record CertificateNotices(Action<InputException>? Failed = null, Action<string>? Warn = null);

/// <summary>
/// Collects the proof of one search, and makes the certificate of its result. Where the search left gaps in the proof,
/// as a solver does, or a run that began without one, it is done again in the time that is left.
/// </summary>
internal sealed class Certifier(Problem problem, string path, CheckOptions? options, CancellationToken cancellation)
    : IDisposable
{
    private const string ClaimsLess = "no whole proof was found in time, so the certificate claims less than this";

    private readonly CheckOptions asked = options ?? new CheckOptions();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly MemoryStream witnesses = new();
    private ProofSpool? spool;

    public static TimeSpan DefaultGrace => TimeSpan.FromSeconds(1);

    /// <summary>A search that was stopped still gets this long to prove what its sets lose.</summary>
    public TimeSpan Grace { get; init; } = DefaultGrace;

    public CertificateNotices Notices { get; init; } = new();

    /// <summary>Changes the JSON before it is written.</summary>
    public Action<JsonObject>? Amend { get; set; }

    /// <summary>Further steps, which end the proof.</summary>
    public Stream Closing { get; init; } = Stream.Null;

    public ProofSpool Spool
    {
        get => spool ??= ProofSpool.Temporary(path);
        set => spool = value;
    }

    public ProofLog Log => Spool.Log;

    /// <summary>Those of a search that writes its proof here.</summary>
    public CheckOptions Options => asked with { Proof = Log };

    private bool MayHoldCharges =>
        Log.HasCharges || (Spool.HasOlderSteps && problem is { Units.AreVertices: true, HarmsByVertices: false });

    private TimeSpan? TimeLeft =>
        asked.TimeLimit is { } limit ? Budget.Longer(limit - clock.Elapsed, TimeSpan.Zero) : null;

    /// <summary>Notes that the proof so far has gaps, so that the result will be proved afterwards.</summary>
    public void ExpectSecondSearch() => Log.MarkPartial();

    /// <summary>As <see cref="ProofLog.Secure"/>.</summary>
    public long? SecureProof() => Log.Secure();

    public Verification Write(Verification result)
    {
        if (result.Counterexample is { } set)
        {
            WriteRefutation(result, set.Finding);
            return result;
        }

        int provedUpTo = Log.IsWhole ? result.Coverage.ProvedUpTo : ProvedAgain(result);
        if (provedUpTo < result.Coverage.ProvedUpTo && FallsBack(result))
            return result;
        var claim = StoredClaim.Of(result);
        if (provedUpTo < claim.MaxFailures)
            claim = claim with { Verdict = Verdict.Undecided, ProvedUpTo = provedUpTo };
        Save(claim, evidence: null, Spool.Written);
        return result;
    }

    public LossCurve Write(LossCurve result)
    {
        var proved = Log.IsWhole ? result : ProvedAgain(result);
        using var deadline = WitnessDeadline();
        int provedUpTo = Log.IsWhole ? Math.Min(proved.Coverage.ProvedUpTo, result.Coverage.ProvedUpTo) : -1;
        StoredSet[] rows = [.. proved.Points.Take(provedUpTo + 1).Select(Row)];
        bool isWhole = provedUpTo == result.Coverage.ProvedUpTo && rows.All(row => row.LossAtMost is null);
        if (!isWhole)
            Notices.Warn?.Invoke(ClaimsLess);
        var verdict = isWhole ? result.Verdict : Verdict.Undecided;
        var claim = new StoredClaim
        {
            MaxFailures = result.Coverage.MaxFailures,
            Verdict = verdict,
            ProvedUpTo = verdict == Verdict.Proved ? null : provedUpTo,
            Curve = rows,
        };
        Save(claim, evidence: null, Spool.Written);
        return result;

        StoredSet Row(CurvePoint point)
        {
            long shown = Shown(point.Failures, SetOf(point), deadline.Token);
            return StoredSet.Of(problem, point.Failed, shown) with
            {
                Failures = point.Failures,
                LossAtMost = shown < point.Quanta ? point.Amount : null,
            };
        }
    }

    /// <summary>Keeps a shard's steps, in a certificate that claims nothing. Returns whether it was written.</summary>
    public bool WritePart(StoredRun shard)
    {
        Amend = json => json["shard"] = shard.Checksum;
        return Save(StoredClaim.Open(shard.Question), evidence: null, Spool.Written);
    }

    public void Dispose()
    {
        spool?.Dispose();
        witnesses.Dispose();
    }

    private static Finding SetOf(CurvePoint point) =>
        new([.. point.Failed], new LossBounds(point.Quanta, point.Quanta), Harmed: []);

    private void WriteRefutation(Verification result, Finding set)
    {
        using var deadline = WitnessDeadline();
        long shown = Shown(index: 0, set, deadline.Token);
        var evidence = StoredSet.Of(problem, set.Failed, shown) with { Exact = shown == set.Loss.AtMost };
        if (shown > result.Allowed(set.Failed.Length))
        {
            Save(StoredClaim.Of(result), evidence, search: () => Stream.Null);
            return;
        }

        witnesses.SetLength(0);
        if (!FallsBack(result))
            Save(StoredClaim.Of(result) with { Verdict = Verdict.Undecided }, evidence: null, () => Stream.Null);
    }

    /// <summary>
    /// Without a whole proof, writes the bare claim if version 1 can hold it. Otherwise it only warns.
    /// </summary>
    private bool FallsBack(Verification result)
    {
        if (StoredFile.VersionFor(problem, result.MaxLoss) != FileVersion.Plain || Amend is not null)
        {
            Notices.Warn?.Invoke(ClaimsLess);
            return false;
        }

        Notices.Warn?.Invoke("no whole proof was found in time, so the certificate has none, and recheck must search");
        Guarded(() => StoredCertificate.WriteWithoutProof(problem, result, path));
        return true;
    }

    private int ProvedAgain(Verification result)
    {
        var again = result.MaxLoss is { } most
            ? problem.VerifyAtMost(most, Again(result.Coverage), cancellation)
            : problem.Verify(result.Theta, Again(result.Coverage), cancellation);
        if (again.Counterexample is { Failed.Count: var size } set && size <= result.Coverage.ProvedUpTo)
            new Contradictions(problem, result.Coverage.Solver).Check(set.Finding, size, result.Allowed(size));
        return Log.IsWhole ? Math.Min(again.Coverage.ProvedUpTo, result.Coverage.ProvedUpTo) : -1;
    }

    private LossCurve ProvedAgain(LossCurve result)
    {
        var again = problem.Curve(Again(result.Coverage), cancellation);
        var contradictions = new Contradictions(problem, result.Coverage.Solver);
        foreach (var (first, second) in result.Points.TakeWhile(point => point.IsExact).Zip(again.Points))
            contradictions.Check(SetOf(second), first.Failures, first.Quanta);
        return again;
    }

    private CheckOptions Again(Coverage coverage)
    {
        spool?.Dispose();
        spool = null;
        return new CheckOptions
        {
            MaxFailures = Math.Max(0, coverage.ProvedUpTo),
            Threads = asked.Threads,

            // The first search may have used up all the time, and still have settled something.
            TimeLimit = TimeLeft is { } left
                ? Budget.Longer(left, new[] { asked.TimeLimit!.Value, Grace }.Min())
                : null,
            Progress = asked.Progress,
            Proof = Log,
        };
    }

    private long Shown(int index, Finding set, CancellationToken stop) =>
        WitnessProof.Write(new ProofWriter(new ProofLog(witnesses)), problem, index, set, asked.ThreadCount, stop);

    private Budget WitnessDeadline() =>
        Budget.Grace(TimeLeft is { } left ? Budget.Longer(left, Grace) : null, afterStop: Grace, cancellation);

    // The sets come first, so that a recheck that is stopped early has confirmed some rows of a curve.
    private bool Save(StoredClaim claim, StoredSet? evidence, Func<Stream> search) => Guarded(() =>
    {
        var steps = search();
        var proof = StoredProof.Store(path, witnesses, steps, Closing);
        var least = steps.Length > 0 && MayHoldCharges ? FileVersion.Maps : FileVersion.Outages;
        var version = StoredFile.VersionFrom(least, problem);
        var certificate = StoredCertificate.Of(problem, claim, version);
        var json = (certificate with { Evidence = evidence, Proof = proof }).ToJson(version);
        Amend?.Invoke(json);
        StoredFile.Write(path, json);
    });

    private bool Guarded(Action write)
    {
        try
        {
            write();
            return true;
        }
        catch (InputException exception) when (Notices.Failed is not null)
        {
            Notices.Failed(exception);
            return false;
        }
    }
}
