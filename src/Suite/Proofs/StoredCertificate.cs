using System.Text.Json.Nodes;
using SpannerVerify.Suite.Storage;

namespace SpannerVerify.Suite.Proofs;

/// <summary>A set of failures and its loss. Vertices go by their ids, and other units by their numbers.</summary>
internal sealed record StoredSet
{
    /// <summary>In a curve, the size of the set.</summary>
    public int? Failures { get; init; }

    public string[]? Failed { get; init; }

    public int[]? Units { get; init; }

    public required decimal Loss { get; init; }

    /// <summary>In a curve, the worst loss of that size, where the set is not shown to reach it.</summary>
    public decimal? LossAtMost { get; init; }

    /// <summary>In a refutation, whether the set is also said to lose no more.</summary>
    public bool? Exact { get; init; }

    public static StoredSet Of(Problem problem, IReadOnlyList<int> units, long loss) => new()
    {
        Failed = problem.Units.AreVertices ? [.. units.Select(problem.Network.Vertices.Id)] : null,
        Units = problem.Units.AreVertices ? null : [.. units],
        Loss = problem.Amount(loss),
    };
}

/// <summary>What a certificate claims. It has one of <see cref="Theta"/>, <see cref="MaxLoss"/> and a curve.</summary>
internal sealed record StoredClaim
{
    public string? Theta { get; init; }

    public string? MaxLoss { get; init; }

    public required int MaxFailures { get; init; }

    public required Verdict Verdict { get; init; }

    /// <summary>Where the verdict is undecided, the part of the range that is claimed all the same.</summary>
    public int? ProvedUpTo { get; init; }

    public StoredSet[]? Curve { get; init; }

    public StoredDesign? Design { get; init; }

    public static StoredClaim Of(Verification result) => new()
    {
        Theta = result.MaxLoss is null ? result.Theta.ToString() : null,
        MaxLoss = result.MaxLoss?.ToString(),
        MaxFailures = result.Coverage.MaxFailures,
        Verdict = result.Verdict,
    };

    /// <summary>A run's question, with no part of it claimed.</summary>
    public static StoredClaim Open(Question question) => new()
    {
        Theta = question.Theta,
        MaxLoss = question.MaxLoss,
        MaxFailures = question.MaxFailures,
        Verdict = Verdict.Undecided,
        Curve = question is { Theta: null, MaxLoss: null } ? [] : null,
    };
}

/// <summary>A certificate in JSON.</summary>
internal sealed record StoredCertificate
{
    public required StoredClaim Claim { get; init; }

    public required StoredSettings Settings { get; init; }

    public StoredSet? Evidence { get; init; }

    public required StoredGraph Graph { get; init; }

    /// <summary>Where disks fail, the units. The rechecker confirms that none is missing.</summary>
    public StoredDisk[]? Disks { get; init; }

    /// <summary>In the certificate of a shard, that shard's checksum.</summary>
    public string? Shard { get; init; }

    public StoredProof? Proof { get; init; }

    public static StoredCertificate Of(Problem problem, StoredClaim claim, FileVersion version) => new()
    {
        Claim = claim,
        Settings = StoredSettings.Of(problem),
        Graph = StoredGraph.Of(problem, version),
        Disks = problem.Settings.Radius is null ? null : [.. Enumerable.Range(0, problem.UnitCount)
            .Select(unit => problem.Units[unit])
            .Select(disk => new StoredDisk(disk.Vertices, disk.Links, disk.Centres[0]))],
    };

    /// <summary>Version 1, which the first release reads too.</summary>
    public static void WriteWithoutProof(Problem problem, Verification result, string path)
    {
        var evidence = result.Counterexample is { } set
            ? StoredSet.Of(problem, set.Failed, set.Loss) with { Exact = set.IsExact }
            : null;
        var certificate = Of(problem, StoredClaim.Of(result), FileVersion.Plain) with { Evidence = evidence };
        StoredFile.Write(path, certificate.ToJson(FileVersion.Plain));
    }

    public JsonObject ToJson(FileVersion version)
    {
        var json = StoredFile.ToJson("certificate", version, this);
        json.TryAdd("evidence", null);
        return json;
    }
}

/// <summary>What a disk takes down, by the numbers of vertices and links, and one centre at which it does.</summary>
internal sealed record StoredDisk(IReadOnlyList<int> Vertices, IReadOnlyList<int> Links, IReadOnlyList<double> Centre);
