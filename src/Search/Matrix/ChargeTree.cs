using System.Numerics;
using System.Runtime.Intrinsics;
using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Proofs;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Matrix;

/// <summary>
/// Finds the vertices whose failure loses the most pairs, or demand, by branch and bound. Each node either fails the
/// open vertex with the largest of the <see cref="Charges{T}"/> or keeps it, so every set lies below exactly one
/// branch. Paths then crowd onto what was kept, and the other charges fall until they add up to too little. A set is
/// reported only after the evaluator has judged it.
/// </summary>
/// <remarks>
/// At worst it visits all the sets of that size. The order of the tree never depends on the loss to beat, which
/// <see cref="Incumbent"/> relies on. One instance serves one thread.
/// </remarks>
internal sealed class ChargeTree<T>(PairTable<T> table, PartialPaths<T> root, SearchRun run)
    where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
{
    // Shards split the tree by a hash of this many first failures.
    private const int ShardDepth = 3;

    private readonly LossEvaluator evaluator = LossEvaluator.For(run.Problem);
    private readonly List<(PartialPaths<T> Paths, Charges<T> Charges)> stack = [];
    private readonly Vector512<T>[] scratch = new Vector512<T>[table.Count];
    private readonly int[] failed = new int[table.Count];
    private Incumbent best = new(run, 0);
    private TreeWriter? proof;
    private CancellationToken stop;
    private int worker;
    private int part;

    private bool IsStopped => stop.IsCancellationRequested || run.IsCutShort;

    /// <summary>Searches the parts of the whole tree that no other thread has claimed.</summary>
    public void SearchShare(Incumbent incumbent, int thread, CancellationToken cancellation)
    {
        (best, stop, worker, part) = (incumbent, cancellation, thread, Incumbent.Seed + 1);
        proof = TreeWriter.For(run.Options.Proof, run.Problem, best.Failures);
        At(0).Paths.CopyFrom(root);
        if (best.Failures > 1)
            Branch(0, partsPerBranch: best.Failures > 2 ? table.Count : 1);
        else if (best.Claim(part, worker))
            TryLastFailures(0);
        proof?.Commit();
        proof = null;
    }

    /// <summary>Searches the sets that add one vertex to the given ones.</summary>
    public void SearchExtensions(ReadOnlySpan<int> given, Incumbent incumbent, CancellationToken cancellation)
    {
        (best, stop, part) = (incumbent, cancellation, Incumbent.Seed);
        var paths = At(0).Paths;
        paths.CopyFrom(root);
        given.CopyTo(failed);
        foreach (int v in given)
        {
            if (CanPrune(table.Total))
                return;
            paths.Fail(paths, v);
        }

        TryLastFailures(0);
    }

    /// <summary>
    /// Searches below the partial set with this many failures. The top one or two levels number their failing
    /// branches, <paramref name="partsPerBranch"/> apart; below them it is 0.
    /// </summary>
    private void Branch(int depth, int partsPerBranch)
    {
        var (paths, charges) = At(depth);
        int remaining = best.Failures - depth;
        while (true)
        {
            Assess(depth, remaining);
            if (Closes(depth, fromRank: 0, isShared: partsPerBranch > 0))
                return;
            int v = charges[0];
            int next = part + partsPerBranch;
            failed[depth] = v;
            proof?.SplitOn(v, children: charges.OpenCount > remaining ? 2 : 1);
            if (IsInShard(depth + 1) && (partsPerBranch != 1 || best.Claim(part, worker, proof)))
            {
                At(depth + 1).Paths.Fail(paths, v);
                if (remaining == 2)
                    TryLastFailures(depth + 1);
                else
                    Branch(depth + 1, partsPerBranch > 1 ? 1 : 0);
            }
            else
            {
                proof?.Skip();
            }

            // The charges still hold once v is kept, and may spare the work of new ones.
            part = next;
            if (charges.OpenCount == remaining || Closes(depth, fromRank: 1, isShared: partsPerBranch > 0))
                return;
            paths.Keep(v);
        }
    }

    /// <summary>Tries the open vertices by falling charge, since a trial costs less than new charges.</summary>
    private void TryLastFailures(int depth)
    {
        var (paths, charges) = At(depth);
        Assess(depth, remaining: 1);
        for (int rank = 0; rank < charges.OpenCount && !Closes(depth, rank, isShared: false); rank++)
        {
            if (rank + 1 < charges.OpenCount)
                proof?.SplitOn(charges[rank], children: 2);
            proof?.Leaf(TreeRule.AllDown);

            // The whole tree meets the seeds again, so they are not counted as sets.
            run.Work.Count(setsEvaluated: part == Incumbent.Seed ? 0 : 1, stepsTaken: 1);
            if (CanPrune(paths.LossWithout(charges[rank], scratch)))
                continue;
            failed[best.Failures - 1] = charges[rank];
            var set = failed.AsSpan(0, best.Failures);
            var loss = run.Evaluate(evaluator, set, best.Allowed);
            if (loss.AtLeast > best.ToBeat(part))
                best.Offer(evaluator.Keep(set, loss), part);
        }
    }

    private void Assess(int depth, int remaining)
    {
        run.Work.Count(setsEvaluated: 0, stepsTaken: 1);
        stack[depth].Charges.Assess(stack[depth].Paths, remaining);
    }

    /// <summary>
    /// Whether the search ends at the node that keeps the vertices before this rank. If so, it writes the leaf, unless
    /// the threads share the node and another has written it.
    /// </summary>
    private bool Closes(int depth, int fromRank, bool isShared)
    {
        var (paths, charges) = stack[depth];
        long mostLoss = charges.MostLoss(fromRank);
        if (!CanPrune(mostLoss))
            return false;
        if (proof is null)
            return true;
        if (IsStopped || (isShared && !best.ClaimProof(depth, part)))
            proof.Skip();
        else if (mostLoss == table.Total)
            proof.Leaf(TreeRule.AllDown);
        else
            charges.Write(paths, proof.Leaf(TreeRule.Charges));
        return true;
    }

    private bool CanPrune(long mostLoss) => mostLoss <= best.ToBeat(part) || IsStopped;

    /// <summary>False when the failures chosen so far belong to another shard. Only one depth decides that.</summary>
    private bool IsInShard(int chosen) => chosen != Math.Min(ShardDepth, best.Failures - 1)
        || run.Options.Share.Owns(failed.Take(chosen).Aggregate(0UL, (hash, v) => SeededRandom.Derive(hash, v)));

    private (PartialPaths<T> Paths, Charges<T> Charges) At(int depth)
    {
        if (depth == stack.Count)
            stack.Add((new PartialPaths<T>(table), new Charges<T>(table)));
        return stack[depth];
    }
}
