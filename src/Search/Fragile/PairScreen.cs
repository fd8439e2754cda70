using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Fragile;

/// <summary>
/// Finds the suspects: the pairs that robust distances show safe from neither end. No set of up to
/// <see cref="Horizon"/> failures makes any other pair bad. A vertex is late if its robust distance from the source
/// exceeds the pair's limit. Sources are taken in increasing order, and a pair is tried from its higher end only if it
/// was late from its lower end. That takes one search from each vertex, and memory for those pairs and the suspects.
/// </summary>
internal sealed class PairScreen(PairWorkers workers, int horizon, PairProof? proof = null)
{
    private const int Samples = 8;
    private const int LargestBatch = 256;
    private const int MostStored = 250_000;

    private readonly Lock gate = new();
    private readonly List<Suspect> suspects = [];
    private readonly List<Suspect>?[] waiting = new List<Suspect>?[workers.Problem.VertexCount];
    private int waitingCount;
    private int nextSource;

    public int Horizon => horizon;

    /// <summary>A proof has no rule for hubs.</summary>
    public int HubCount { get; init; } = proof is null ? Hubs.CountFor(workers.Problem.VertexCount, horizon) : 0;

    /// <summary>Complete once <see cref="TryFinish"/> has returned true.</summary>
    public IReadOnlyList<Suspect> Suspects => suspects;

    /// <summary>A guess at the number of suspects, from a few sources and one late vertex of each.</summary>
    public static long Estimate(PairWorkers workers, int failures)
    {
        int n = workers.Problem.VertexCount;
        int samples = Math.Min(Samples, n);
        int[]? counts = workers.Map(samples, (tester, sample) =>
        {
            int source = (int)((long)((2 * sample) + 1) * n / (2 * samples));
            var late = tester.Late(source, failures, first: 0, lateFromBelow: [], hubs: null, workers.Cancellation);
            if (late.Count == 0)
                return 0;
            int other = late[late.Count / 2].Vertex;
            var lateBack = tester.Late(other, failures, first: n, [source], hubs: null, workers.Cancellation);
            return lateBack.Count * late.Count;
        });
        return (long)(counts?.Sum() ?? 0) * n / Math.Max(1, 2 * samples);
    }

    /// <summary>Carries on from what <see cref="Stored"/> gave.</summary>
    public static PairScreen Read(PairWorkers workers, int[] stored)
    {
        int n = workers.Problem.VertexCount;
        if (stored is not [>= 0, >= 0, .. var rest] || stored[..2].Max() > n || rest.Length % Suspect.StoredLength != 0)
            throw Damaged();
        var screen = new PairScreen(workers, horizon: stored[0]) { nextSource = stored[1] };
        foreach (var pair in rest.Chunk(Suspect.StoredLength).Select(Suspect.Read))
        {
            if (pair.Low < 0 || pair.Low >= pair.High || pair.High >= n || !(pair.Limit is >= 0 and <= double.MaxValue))
                throw Damaged();
            if (pair.High < screen.nextSource)
                screen.suspects.Add(pair);
            else
                screen.Wait(pair);
        }

        return screen;

        static InputException Damaged() => new("the stored fragile pairs do not fit this run");
    }

    /// <summary>The state for a checkpoint, from any thread. With too many pairs, it says to start again.</summary>
    public int[] Stored()
    {
        lock (gate)
        {
            if (suspects.Count + waitingCount > MostStored)
                return [horizon, 0];
            var pairs = suspects.Concat(waiting.SelectMany(list => list ?? []));
            return [horizon, nextSource, .. pairs.SelectMany(pair => pair.Stored())];
        }
    }

    /// <summary>False if it was cancelled, holds too many pairs, or the workers' work has passed the limit.</summary>
    public bool TryFinish(long mostPairs, long workLimit, WorkCounter? counter = null)
    {
        int hubsWanted = nextSource == waiting.Length ? 0 : HubCount;
        if (Hubs.Of(workers, hubsWanted, horizon) is not { } hubs)
            return false;
        while (nextSource < waiting.Length)
        {
            int first = nextSource;
            int count = Math.Min(Math.Clamp(first / 2, Samples, LargestBatch), waiting.Length - first);
            var seeds = new PairTrace?[count];
            var late = workers.Map(count, (tester, index) =>
            {
                int[] doubted = [.. waiting[first + index]?.Select(pair => pair.Low) ?? []];
                seeds[index] = proof is null ? null : new PairTrace();
                return tester.Late(first + index, horizon, first, doubted, hubs, workers.Cancellation, seeds[index]);
            });
            if (late is null)
                return false;
            for (int index = 0; index < count; index++)
                proof?.Robust(first + index, horizon, seeds[index]!);
            lock (gate)
                Array.ForEach(late, Record);
            counter?.Count(setsEvaluated: 0, stepsTaken: count);
            if (suspects.Count + waitingCount > mostPairs || workers.Work > workLimit)
                return false;
        }

        return true;
    }

    private void Record(List<(int Vertex, double Limit)> late)
    {
        int source = nextSource;
        foreach (var (v, limit) in late.Where(other => other.Vertex > source))
            Wait(new Suspect(source, v, limit));
        if (waiting[source] is { } doubted)
        {
            var stillLate = late.Select(other => other.Vertex).ToHashSet();
            suspects.AddRange(doubted.Where(pair => stillLate.Contains(pair.Low)));
            waitingCount -= doubted.Count;
            waiting[source] = null;
        }

        nextSource++;
    }

    private void Wait(Suspect pair)
    {
        (waiting[pair.High] ??= []).Add(pair);
        waitingCount++;
    }
}
