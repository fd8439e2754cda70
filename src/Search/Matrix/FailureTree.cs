using SpannerVerify.Search.Covers;
using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Proofs;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Matrix;

/// <summary>
/// Finds the worst failure set of one size by branch and bound. Each node either fails the most useful open vertex or
/// keeps it, so every set lies below exactly one branch. Sets that agree so far share the paths through what was kept,
/// and a branch ends once those paths alone leave too little to lose. A set is reported only after the evaluator has
/// judged it.
/// </summary>
/// <remarks>
/// At worst it visits all the sets of that size. Keeping a vertex takes O(n²) time, and each level of the stack holds
/// n² distances. The order of the tree never depends on the loss to beat, which <see cref="Incumbent"/> relies on. One
/// instance serves one thread.
/// </remarks>
internal sealed class FailureTree(PartialFailures root, SearchRun run)
{
    private const int StepsPerReport = 1 << 8;

    // Shards split the tree by a hash of this many first failures: deep enough to even out, and little to repeat above.
    private const int ShardDepth = 4;

    private readonly int count = root.Good.Count;
    private readonly GoodSets goodSets = new(root.Good.Count, keepsMembers: run.Options.Proof is not null);
    private readonly VertexCover cover = new(root.Good.Count);
    private readonly PairSet bad = new(root.Good.Count);
    private readonly LossEvaluator evaluator = LossEvaluator.For(run.Problem);
    private readonly List<PartialFailures> stack = [];
    private readonly int[] failed = new int[root.Good.Count];
    private readonly int[] candidates = new int[root.Good.Count];
    private Incumbent best = new(run, 0);
    private TreeWriter? proof;
    private CancellationToken stop;
    private int worker;
    private int part;
    private long evaluated;
    private long steps;

    /// <summary>Searches the parts of the whole tree that no other thread has claimed.</summary>
    public void SearchShare(Incumbent incumbent, int thread, CancellationToken cancellation)
    {
        worker = thread;
        var partial = Start(incumbent, cancellation);
        proof = TreeWriter.For(run.Options.Proof, run.Problem, best.Failures);
        if (best.Failures == 1)
            ShareHalves(partial);
        else
            Branch(0, best.Failures, partsPerBranch: best.Failures > 2 ? count : 1);
        proof?.Commit();
        proof = null;
        Report();
    }

    /// <summary>
    /// Searches the sets that add one vertex to the given ones. The whole tree meets them again, so they are not
    /// counted here.
    /// </summary>
    public void SearchExtensions(ReadOnlySpan<int> given, Incumbent incumbent, CancellationToken cancellation)
    {
        var partial = Start(incumbent, cancellation);
        part = Incumbent.Seed;
        given.CopyTo(failed);
        foreach (int v in given)
            partial.Fail(v);
        Halve(0, ListOpen(partial));
        evaluated = 0;
        Report();
    }

    private PartialFailures Start(Incumbent incumbent, CancellationToken cancellation)
    {
        best = incumbent;
        stop = cancellation;
        part = Incumbent.Seed + 1;
        return Copy(root, 0);
    }

    /// <summary>
    /// Searches below the partial set at this depth of the stack. The top one or two levels number their failing
    /// branches, <paramref name="partsPerBranch"/> apart; below them it is 0.
    /// </summary>
    private void Branch(int depth, int remaining, int partsPerBranch)
    {
        var partial = stack[depth];
        int first = part;
        int open = partial.Open.Size();
        for (int branch = 0; open - branch >= remaining; branch++)
        {
            part = first + (branch * partsPerBranch);
            if (CanPrune(partial, remaining))
                return;
            int v = GoodSets.MostUseful(partial);
            failed[best.Failures - remaining] = v;
            proof?.SplitOn(v, children: open - branch > remaining ? 2 : 1);
            if (IsInShard(best.Failures - remaining + 1) && (partsPerBranch != 1 || best.Claim(part, worker, proof)))
            {
                Copy(partial, depth + 1).Fail(v);
                if (remaining == 2)
                    Halve(depth + 1, ListOpen(stack[depth + 1]));
                else
                    Branch(depth + 1, remaining - 1, partsPerBranch > 1 ? 1 : 0);
            }
            else
            {
                proof?.Skip();
            }

            partial.Keep(v);
        }
    }

    /// <summary>False when the failures chosen so far belong to another shard. Only one depth decides that.</summary>
    private bool IsInShard(int chosen)
    {
        if (chosen != Math.Min(ShardDepth, best.Failures - 1))
            return true;
        ulong hash = 0;
        for (int i = 0; i < chosen; i++)
            hash = SeededRandom.Derive(hash, failed[i]);
        return hash == 0 || run.Options.Share.Owns(hash);
    }

    /// <summary>
    /// Single failures, in a few runs of vertices. Each run costs n rounds to set up, so there are no more than the
    /// threads can use.
    /// </summary>
    private void ShareHalves(PartialFailures partial)
    {
        int runs = Math.Min(count, run.Options.ThreadCount);
        for (int index = 0; index < runs; index++)
        {
            part = Incumbent.Seed + 1 + index;
            int from = index * count / runs;
            int to = (index + 1) * count / runs;
            if (to < count)
                proof?.SplitOff([.. Enumerable.Range(from, to - from)], children: 2);
            if (!best.Claim(part, worker))
            {
                proof?.Skip();
                continue;
            }

            partial.CopyFrom(root);
            var all = ListOpen(partial);
            KeepAll(partial, all[..from]);
            KeepAll(partial, all[to..]);
            Halve(0, all[from..to]);
        }
    }

    /// <summary>
    /// Tries each open vertex as the last failure, in order. Either half is searched with the other kept,
    /// which takes m log m rounds of paths at most, in place of m²/2.
    /// </summary>
    private void Halve(int depth, ReadOnlySpan<int> open)
    {
        var partial = stack[depth];
        while (open.Length > 1)
        {
            if (CanPrune(partial, remaining: 1))
                return;
            var firstHalf = open[..(open.Length / 2)];
            var secondHalf = open[(open.Length / 2)..];
            proof?.SplitOff(firstHalf, children: 2);
            KeepAll(Copy(partial, depth + 1), secondHalf);
            Halve(depth + 1, firstHalf);
            KeepAll(partial, firstHalf);
            open = secondHalf;
        }

        failed[best.Failures - 1] = open[0];
        partial.Fail(open[0]);
        Finish(partial);
    }

    /// <summary>
    /// The set is complete. Keeps the other vertices until the bound dismisses it, and evaluates it if that never
    /// happens.
    /// </summary>
    private void Finish(PartialFailures partial)
    {
        evaluated++;
        while (!CanPrune(partial, remaining: 0))
        {
            if (partial.Open.Next() < 0)
            {
                Evaluate(partial);
                return;
            }

            partial.Keep(GoodSets.MostUseful(partial));
        }
    }

    private void Evaluate(PartialFailures partial)
    {
        ReadOnlySpan<ulong> good = partial.Good.All;
        for (int word = 0; word < good.Length; word++)
            bad.All[word] = ~good[word];
        if (cover.Solve(bad, partial.Live, LossEvaluator.DefaultEffort, stop).AtMost <= best.ToBeat(part))
        {
            proof?.Covered(partial.Live, cover.Cover);
            return;
        }

        var set = failed.AsSpan(0, best.Failures);
        var loss = run.Evaluate(evaluator, set, best.Allowed);
        proof?.Evaluated(evaluator.Keep(set, loss));
        if (loss.AtLeast > best.ToBeat(part))
            best.Offer(evaluator.Keep(set, loss), part);
    }

    /// <summary>Whether no set below this one can beat the incumbent, or the search has been stopped.</summary>
    private bool CanPrune(PartialFailures partial, int remaining)
    {
        steps++;
        if (steps == StepsPerReport)
            Report();

        // This many mutually good survivors hold the loss down to the one to beat. One survivor alone has no bad pair.
        int survivors = count - best.Failures;
        int needed = survivors - (int)best.ToBeat(part);
        if (stop.IsCancellationRequested || run.IsCutShort || needed <= Math.Min(1, survivors))
        {
            proof?.Skip();
            return true;
        }

        if (!goodSets.Guarantees(partial.Good, partial.Live, partial.Open, remaining, needed))
            return false;
        proof?.GoodSet(goodSets.Members);
        return true;
    }

    private void KeepAll(PartialFailures partial, ReadOnlySpan<int> vertices)
    {
        for (int i = 0; i < vertices.Length && !stop.IsCancellationRequested; i++)
            partial.Keep(vertices[i]);
    }

    private ReadOnlySpan<int> ListOpen(PartialFailures partial)
    {
        int length = 0;
        for (int v = partial.Open.Next(); v >= 0; v = partial.Open.Next(v + 1))
        {
            candidates[length] = v;
            length++;
        }

        return candidates.AsSpan(0, length);
    }

    private PartialFailures Copy(PartialFailures source, int depth)
    {
        if (depth == stack.Count)
            stack.Add(root.Blank());
        stack[depth].CopyFrom(source);
        return stack[depth];
    }

    private void Report()
    {
        run.Work.Count(evaluated, steps);
        evaluated = 0;
        steps = 0;
    }
}
