using SpannerVerify.Search.Runs;

namespace SpannerVerify.Suite.Storage;

/// <summary>What a long run was asked. Runs with equal questions may be resumed and merged.</summary>
/// <param name="Problem">A hash of the graph, the settings and the units.</param>
/// <param name="Theta">Null for a curve, and beside a fixed allowance.</param>
/// <param name="MaxLoss">The fixed allowance, if that is the claim.</param>
/// <param name="MaxFailures">The end of the range.</param>
/// <param name="Shards">How many shares the work is split into.</param>
/// <param name="Dealing">The number of the engine's way of splitting and ordering work.</param>
internal sealed record Question(
    string Problem, string? Theta, string? MaxLoss, int MaxFailures, int Shards, int Dealing)
{
    public static Question Of(string fingerprint, SearchQuestion asked, int shards, WorkSplit split) => new(
        fingerprint,
        Theta: asked.IsFixed ? null : asked.Theta?.ToString(),
        MaxLoss: asked.IsFixed ? asked.Theta?.ToString() : null,
        asked.MaxFailures,
        shards,
        (int)split);

    public SearchQuestion About(Problem problem)
    {
        Rational? allowance = (MaxLoss ?? Theta) is { } text ? Rational.Parse(text) : null;
        return new SearchQuestion(problem, allowance, MaxFailures) { IsFixed = MaxLoss is not null };
    }

    /// <summary>In words, the first way in which another question differs.</summary>
    public string? Difference(Question other) =>
        Problem != other.Problem ? "another graph or other settings"
        : MaxLoss != other.MaxLoss ? "another command or another allowed loss"
        : Theta != other.Theta ? "another command or another θ"
        : MaxFailures != other.MaxFailures ? "another range of failures"
        : Shards != other.Shards ? "another number of shards"
        : Dealing != other.Dealing ? "an engine or a release that splits the work in another way"
        : null;
}

/// <summary>A checkpoint or a shard. A shard also holds the problem, so that merging needs nothing else.</summary>
internal sealed record StoredRun
{
    public required Question Question { get; init; }

    /// <summary>From 1.</summary>
    public required int Shard { get; init; }

    public required Snapshot State { get; init; }

    /// <summary>That no worse set exists is taken from this file, so damage to it must not go unseen.</summary>
    public required string Checksum { get; init; }

    /// <summary>
    /// The length of the proof of this state, if there is a whole one. It needs no checksum, as a recheck trusts none.
    /// </summary>
    public long? ProofBytes { get; init; }

    /// <summary>For a shard, the certificate that holds that proof.</summary>
    public string? Certificate { get; init; }

    public StoredSettings? Settings { get; init; }

    public StoredGraph? Graph { get; init; }

    public static StoredRun Of(Question question, int shard, Snapshot state) => new()
    {
        Question = question,
        Shard = shard,
        State = state,
        Checksum = StoredFile.Hash(new { question, shard, state }),
    };

    /// <summary>
    /// A state names units by number, so the hash covers what each number takes down. A release that lists the disks in
    /// another order then refuses the state. Centres are left out, as their last digits may depend on the platform.
    /// </summary>
    public static string Fingerprint(StoredSettings settings, StoredGraph graph, Problem problem)
    {
        var units = problem.Units.AreVertices
            ? null
            : Enumerable.Range(0, problem.UnitCount)
                .Select(unit => new[] { problem.Units[unit].Vertices, problem.Units[unit].Links });
        return StoredFile.Hash(new { settings, graph, units });
    }

    public static StoredRun Read(string path, string format, CancellationToken cancellation = default) =>
        StoredFile.Read<StoredRun, StoredRun>(path, format, Undamaged, cancellation);

    private static StoredRun Undamaged(StoredRun run) =>
        run.Checksum == Of(run.Question, run.Shard, run.State).Checksum
            ? run
            : throw new InputException("its checksum is wrong, so it was damaged or edited");
}
