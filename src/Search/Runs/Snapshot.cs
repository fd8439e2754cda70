namespace SpannerVerify.Search.Runs;

/// <summary>
/// One of several disjoint shares of a search. Stored shards rely on which parts each share gets.
/// </summary>
/// <param name="Index">From 0.</param>
/// <param name="Count">The number of shares.</param>
internal readonly record struct Share(int Index, int Count)
{
    public static Share Whole => new(0, 1);

    public bool Owns(ulong item) => item % (ulong)Count == (ulong)Index;
}

/// <summary>
/// The state of a <see cref="SearchRun"/>. Sets are stored without their losses, and are evaluated again when it is
/// read.
/// </summary>
/// <param name="Engine">The engine that ran.</param>
/// <param name="Settled">For each settled number of failures, its worst set, if one was kept.</param>
/// <param name="Current">The worst set so far for the next number.</param>
/// <param name="Memo">The stored form of an <see cref="IResumePoint"/>, or no rows.</param>
/// <param name="Evaluated">The sets looked at one by one.</param>
/// <param name="EvaluatedInRange">Those of them in the settled range.</param>
/// <param name="Steps">The work done.</param>
internal sealed record Snapshot(
    Engine Engine, int[]?[] Settled, int[]? Current, int[][] Memo, long Evaluated, long EvaluatedInRange, long Steps)
{
    /// <summary>The outside solver whose word this rests on. A null is not stored, so older checksums hold.</summary>
    public string? Solver { get; init; }
}
