using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Proofs;

namespace SpannerVerify.Search.Runs;

/// <summary>
/// The worst set so far for one number of failures, shared by the threads, and the parts of the tree that they have
/// claimed. Parts are numbered in the tree's own order and the earlier part wins a tie, so the witness is the one that
/// a single thread finds.
/// </summary>
internal sealed class Incumbent(SearchRun run, int failures) : IWorstSets
{
    /// <summary>The part number of sets that are tried before the tree.</summary>
    public const int Seed = 0;

    private readonly Lock gate = new();
    private readonly long allowed = run.Question.Allowed(failures);

    // One reference, so that one read gives both.
    private volatile Record state = new(run.Question.Allowed(failures), Seed);
    private readonly long unbeatable = run.Problem.MostLoss(0) + 1;
    private readonly int[] lastClaims = new int[run.Options.ThreadCount];
    private readonly HashSet<(int Depth, int Part)> proved = [];
    private int claimed = Seed;

    public int Failures => failures;

    public long Allowed => allowed;

    public Finding? Finding { get; private set; }

    public PartsDone Done
    {
        get
        {
            int lastClaimed = Volatile.Read(ref claimed);
            int slowest = Enumerable.Range(0, lastClaims.Length).Min(worker => Volatile.Read(ref lastClaims[worker]));
            return new PartsDone(failures, Math.Min(lastClaimed, slowest), state.Part);
        }
    }

    /// <summary>Skips the parts that an earlier run finished, given its worst set.</summary>
    public void Resume(PartsDone done, Finding? worst)
    {
        claimed = Math.Max(Seed, done.FirstUnfinished - 1);
        Array.Fill(lastClaims, claimed);
        if (worst is not null)
            Offer(worst, done.PartOfWorst);
    }

    /// <summary>The loss that a set in this part must exceed to matter.</summary>
    public long ToBeat(int part)
    {
        var (loss, foundIn) = state;
        bool wouldWinTie = part < foundIn;
        if (run.Question.StopsAtFirst)
            return loss == allowed || wouldWinTie ? allowed : unbeatable;
        return wouldWinTie ? loss - 1 : loss;
    }

    public void Offer(Finding finding, int part)
    {
        lock (gate)
        {
            if (finding.Loss.AtLeast <= ToBeat(part))
                return;
            Finding = finding;
            state = new Record(finding.Loss.AtLeast, part);
            run.Offer(finding);
        }
    }

    /// <summary>
    /// Whether this thread is the first to ask for the part. Every thread meets the parts in the same order, and skips
    /// one only by pruning it, so a high-water mark is enough.
    /// </summary>
    public bool Claim(int part, int worker)
    {
        for (int seen = Volatile.Read(ref claimed); seen < part; seen = Volatile.Read(ref claimed))
        {
            if (Interlocked.CompareExchange(ref claimed, part, seen) != seen)
                continue;
            Volatile.Write(ref lastClaims[worker], part);
            return true;
        }

        return false;
    }

    /// <summary>A claim tells a checkpoint that all before it is done, so the proof of that is written first.</summary>
    public bool Claim(int part, int worker, TreeWriter? proof)
    {
        proof?.Commit();
        return Claim(part, worker);
    }

    /// <summary>Whether this thread is the first to close a node above the parts, which every thread meets.</summary>
    public bool ClaimProof(int depth, int part)
    {
        lock (gate)
            return proved.Add((depth, part));
    }

    private sealed record Record(long Loss, int Part);
}
