using SpannerVerify.Search.Loss;

namespace SpannerVerify.Search.Proofs;

/// <summary>
/// Writes sets that come in lexicographic order as the leaves of one tree. It decides unit 0, then unit 1 and so on,
/// failing each before keeping it, until the rest are all kept or must all fail. Sets that never come are skipped.
/// </summary>
internal sealed class EnumerationProof(TreeWriter tree, int unitCount, int failures)
{
    // A checkpoint lags behind by about this long.
    private const int MillisecondsPerCommit = 100;

    // Whether each unit fails on the way to the current node.
    private readonly List<bool> path = [];
    private int failed;
    private long lastCommit = Environment.TickCount64;

    public bool IsCommitted => tree.IsCommitted;

    public static EnumerationProof? For(ProofLog? log, Problem problem, int failures) =>
        log is null ? null : new EnumerationProof(new TreeWriter(log, problem, failures), problem.UnitCount, failures);

    public void Add(Finding set)
    {
        while (path.Where((fails, unit) => fails != set.Failed.Contains(unit)).Any())
        {
            tree.Skip();
            Advance();
        }

        while (failed < failures && unitCount - path.Count > failures - failed)
        {
            bool fails = set.Failed[failed] == path.Count;
            tree.SplitOn(path.Count, children: 2);
            if (!fails)
                tree.Skip();
            path.Add(fails);
            failed += fails ? 1 : 0;
        }

        tree.Evaluated(set);
        Advance();
        if (Environment.TickCount64 - lastCommit > MillisecondsPerCommit)
            Commit();
    }

    public void Commit()
    {
        tree.Commit();
        lastCommit = Environment.TickCount64;
    }

    /// <summary>The next node keeps the last unit that failed.</summary>
    private void Advance()
    {
        int last = path.LastIndexOf(true);
        if (last < 0)
            return;
        path.RemoveRange(last + 1, path.Count - last - 1);
        path[last] = false;
        failed--;
    }
}
