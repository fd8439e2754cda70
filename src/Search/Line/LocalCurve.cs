using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Problems;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Line;

/// <summary>
/// Finds the worst set of each size on a long line, in time linear in n. Where the intact graph has a loss, or once the
/// losses of smaller sets are too large for windows, it leaves the rest to <see cref="LineSearch"/>.
/// </summary>
/// <remarks>
/// Let a gap without failures split a set of at most k into two parts, and let it be longer than the worst losses of
/// their two sizes together. Then the set's miss is the sum of theirs. It is no more, since the longest paths of the
/// two parts share a place in the gap and can be spliced there. So the set's longest path cannot miss the whole gap.
/// Cut there, each half runs on along the line to give a path for its own part, so the miss is no less either.
/// <para>
/// Cut the line into blocks as long as such a gap. The blocks in which a set has failures form runs, and its miss is
/// the sum over the runs. A run with j failures has at most j blocks. <see cref="WindowSearch"/> finds the worst group
/// for every such run, and <see cref="BlockTotals"/> the worst choice of runs with an empty block between any two. So
/// no weak spot counts twice. Each place lies in k windows, and a window's search is exponential in k at worst.
/// </para>
/// <para>
/// Threads take a window each, and the totals take them in order, so witnesses do not depend on the threads. Each size
/// needs the true worst losses of those before, so shards divide only the last size's groups of k failures.
/// </para>
/// <para>
/// With θ it finds the same worst sets, but stops at the first that breaks the bound. A proof has a bound for each run
/// of blocks, and then one step that adds them up.
/// </para>
/// </remarks>
/// <param name="run">The question, and what is settled.</param>
/// <param name="line">Its graph.</param>
/// <param name="leastBlock">Shorter blocks cost more to set up than to search.</param>
/// <param name="room">Windows are used while a miss is below n / (room · k²). Tests pass 0 for no limit.</param>
internal sealed class LocalCurve(SearchRun run, LineGraph line, int leastBlock = 16, int room = 4)
{
    private readonly LineLoss evaluator = new(line);
    private readonly Lock gate = new();

    /// <summary>The number of failures from which the whole line was searched at once, if it was.</summary>
    public int? GaveUpAt { get; private set; }

    public void Run()
    {
        // After a size that did not suit windows, a shard's settled losses may be below the true ones.
        int failures = 0;
        while (failures < run.Settled.Count && SuitsWindows(failures))
            failures++;
        for (; SuitsWindows(failures); failures++)
        {
            Search(failures);
            if (!run.SettleAndSkip())
                return;
        }

        GaveUpAt = failures;
        new LineSearch(run, line).Run();
    }

    private bool SuitsWindows(int failures)
    {
        if (run.Options.Proof is not null && failures > LineWriter.MostSpliced)
            return false;
        return failures == 0 || (WorstLoss(0) == 0 && Gap(failures) + failures < TooLargeMiss(failures));
    }

    private int WorstLoss(int failures) => run.Settled[failures]?.Loss.Harmed ?? run.Question.AllowedHarm(failures);

    private int TooLargeMiss(int failures) => (int)(line.Count / Math.Max(1, (long)room * failures * failures));

    /// <summary>The least gap across which misses add up, for any two parts with at most that many failures.</summary>
    private int Gap(int failures)
    {
        var losses =
            from left in Enumerable.Range(1, failures - 1)
            from right in Enumerable.Range(1, failures - left)
            select WorstLoss(left) + WorstLoss(right);
        return losses.DefaultIfEmpty().Max() + 1;
    }

    /// <summary>Offers a worst set, unless the run is cut short.</summary>
    private void Search(int failures)
    {
        Offer(Group.Empty, failures);
        if (failures == 0)
            return;
        int blockLength = Math.Max(leastBlock, Gap(failures));
        int enough = run.Question.StopsAtFirst ? failures + run.Question.AllowedHarm(failures) + 1 : int.MaxValue;
        var windows = new WindowSearch(line, blockLength, firstCap: blockLength + failures, run, enough);

        // Several groups together miss less than such a group does, so it is enough to find the worst single one.
        if (!TryTotals(windows, failures, lastCap: run.Question.StopsAtFirst ? enough : TooLargeMiss(failures)))
            Offer(CutSearch.Worst(run, line, windows, failures), failures);

        var proof = LineWriter.For(run, worker: 0, workers: 1);
        proof?.Begin(0, line.Count);
        proof?.Splice(failures, Math.Min(blockLength, line.Count));
        proof?.Commit();
    }

    /// <summary>False as soon as the miss of one group is too large.</summary>
    private bool TryTotals(WindowSearch windows, int failures, int lastCap)
    {
        var earlier = run.Resumed<BlockTotals>();
        var totals = earlier?.Failures == failures ? earlier : BlockTotals.OfNoBlocks(failures);
        run.ResumePoint = settled => settled == failures ? Volatile.Read(ref totals) : null;

        Dictionary<int, Group[][]> waiting = [];
        int taken = totals.Blocks;
        bool isTooLarge = false;
        int threads = Math.Min(windows.Blocks, LineWriter.Threads(run));
        Workers.Run(threads, (worker, stop) =>
        {
            var proof = LineWriter.For(run, worker, threads);
            while (!Volatile.Read(ref isTooLarge) && !run.IsRefuted && !stop.IsCancellationRequested)
            {
                int block = Interlocked.Increment(ref taken) - 1;
                if (block >= windows.Blocks)
                    break;
                bool isOwned = failures < run.Question.MaxFailures || run.Options.Share.Owns((ulong)block);
                int inGroup = isOwned ? failures : failures - 1;
                var groups = windows.WorstGroups(block, inGroup, lastCap, stop, proof);
                proof?.Commit();
                if (groups is null)
                    Volatile.Write(ref isTooLarge, true);
                else if (!stop.IsCancellationRequested)
                    AddInOrder(block, groups);
            }
        }, run.Cancellation);
        return !isTooLarge;

        void AddInOrder(int block, Group[][] groups)
        {
            lock (gate)
            {
                waiting.Add(block, groups);
                while (!run.IsRefuted && waiting.Remove(totals.Blocks, out var next))
                {
                    // The set is offered first, so that no checkpoint has passed a set that it does not hold.
                    var longer = totals.With(next);
                    if (longer.Worst.Missed > totals.Worst.Missed)
                        Offer(longer.Worst, failures);
                    Volatile.Write(ref totals, longer);
                }
            }
        }
    }

    private void Offer(Group group, int failures)
    {
        if (group.Missed - failures <= run.Current?.Loss.Harmed)
            return;
        int[] failed = line.Padded(group.Places, failures);
        var found = evaluator.Keep(failed, run.Evaluate(evaluator, failed, run.Question.AllowedHarm(failures)));
        run.Work.Count(setsEvaluated: 1, stepsTaken: 0);
        if (failures + found.Loss.Harmed < group.Missed)
            throw new InvalidOperationException("A set lost more in its windows than in the whole graph.");
        run.Offer(found);
    }
}
