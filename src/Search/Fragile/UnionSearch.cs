using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Proofs;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Fragile;

/// <summary>
/// Runs the <see cref="UnionTree"/> for one number of failures. A first try on one thread usually finishes, and only
/// its last set goes to the evaluator. Otherwise that set is the seed, and threads and shards take the root's branches
/// as their parts.
/// </summary>
internal sealed class UnionSearch(SearchRun run, FatalTable table, Incumbent best, Lazy<LossEvaluator> evaluator)
{
    private readonly Lock gate = new();

    /// <summary>Returns whether so much work was enough to search every set.</summary>
    public bool TryAlone(long mostWork)
    {
        var goal = new Alone((int)best.Allowed, run.Question.StopsAtFirst, mostWork);
        var tree = new UnionTree(table, best.Failures, goal, run.Cancellation);
        tree.Search();
        run.Work.Count(setsEvaluated: 0, tree.Steps);

        // The table is exact, so a curve's loss of 0 needs no evaluator.
        if (goal.Worst is { } failed && goal.Loss == 0 && !tree.WasStopped)
            best.Offer(new Finding(failed, default, []), Incumbent.Seed);
        else if (goal.Worst is not null)
            Confirm(goal.Worst, goal.Loss, Incumbent.Seed);
        return !tree.WasStopped || run.IsRefuted;
    }

    public void SearchParts(Share share) => Workers.Run(run.Options.ThreadCount, (worker, stop) =>
    {
        var goal = new Shared(this, run, best, share, worker);
        new UnionTree(table, best.Failures, goal, stop).Search();
    }, run.Cancellation);

    /// <summary>Searches every set again, and writes the proof. Returns whether so much work was enough.</summary>
    public bool TryProve(ProofLog log, long mostWork)
    {
        var goal = new Proving(this, run, best, mostWork);
        var proof = new TreeWriter(log, run.Problem, best.Failures);
        return new VertexTree(table, best.Failures, goal, proof, run.Cancellation).TrySearch() || run.IsRefuted;
    }

    private void Confirm(int[] failed, int loss, int part)
    {
        lock (gate)
        {
            var judged = run.Evaluate(evaluator.Value, failed, best.Allowed);
            run.Work.Count(setsEvaluated: 1, stepsTaken: 1);
            if (judged.AtMost < loss)
                throw new InvalidOperationException("the fatal sets and the evaluator disagree");

            // Padding may add to the loss. Whether such a set is met depends on the threads, so it must lose ties.
            bool isLucky = part != Incumbent.Seed && !run.Question.StopsAtFirst && judged.AtLeast > loss;
            best.Offer(evaluator.Value.Keep(failed, judged), isLucky ? int.MaxValue : part);
        }
    }

    private sealed class Alone(int allowed, bool stopsAtFirst, long mostWork) : IUnionGoal
    {
        public int[]? Worst { get; private set; }

        public int Loss { get; private set; } = allowed;

        public int ToBeat => stopsAtFirst && Worst is not null ? int.MaxValue : Loss;

        // Every shard of a curve needs a set.
        public bool IsOver(long work) => stopsAtFirst
            ? work > mostWork || Worst is not null
            : work > mostWork && Worst is not null;

        public bool Takes(int branch) => true;

        public void Offer(int[] failed, int loss) => (Worst, Loss) = (failed, loss);
    }

    /// <summary>Comes after every part, so it loses ties and leaves the witness as it is.</summary>
    private sealed class Proving(UnionSearch search, SearchRun run, Incumbent best, long mostWork) : IUnionGoal
    {
        private const int LastPart = int.MaxValue;

        public int ToBeat => (int)best.ToBeat(LastPart);

        public bool IsOver(long work) => work > mostWork || run.IsCutShort || run.IsRefuted;

        public bool Takes(int branch) => true;

        public void Offer(int[] failed, int loss) => search.Confirm(failed, loss, LastPart);
    }

    private sealed class Shared(UnionSearch search, SearchRun run, Incumbent best, Share share, int worker) : IUnionGoal
    {
        // The padding of the root comes before its branches, and every thread searches it.
        private const int RootPart = Incumbent.Seed + 1;

        private int part = RootPart;

        public int ToBeat => (int)best.ToBeat(part);

        public bool IsOver(long work) => run.IsCutShort;

        public bool Takes(int branch)
        {
            part = RootPart + 1 + branch;
            bool takes = share.Owns(SeededRandom.Derive(0, branch)) && best.Claim(part, worker);
            run.Work.Count(setsEvaluated: 0, stepsTaken: takes ? 1 : 0);
            return takes;
        }

        public void Offer(int[] failed, int loss) => search.Confirm(failed, loss, part);
    }
}
