using System.Runtime.CompilerServices;
using SpannerVerify.Search.Problems;

namespace SpannerVerify.Search.Covers;

/// <summary>
/// Computes a minimum vertex cover, as the complement of a maximum independent set. It drops dominated vertices, splits
/// the rest into components, and branches on a vertex of highest degree, which is either in the set or not.
/// </summary>
/// <remarks>
/// An independent set meets a clique at most once, so a branch ends when a partition into cliques shows that it cannot
/// beat the best set so far. The time is exponential at worst. When the effort runs out the result is still a true pair
/// of bounds: the cover that was found is the upper one, and the clique partitions give the lower one. Buffers are
/// reused between calls, so one instance serves one thread. This plain search allocates nothing and suits the many easy
/// graphs that an engine meets. The components that it does not soon finish go on to <see cref="HardCover"/>.
/// </remarks>
internal sealed class VertexCover(int count)
{
    /// <summary>The plain search's part of the effort: some milliseconds.</summary>
    public const long PlainEffort = 1_000_000;

    // A unit of the plain search's effort takes about as long as this many steps of the second stage.
    private const long StepsPerUnit = 12;

    private readonly CoverSteps steps = new(count);
    private readonly List<ulong[]> frames = [];
    private readonly ulong[] cover = new ulong[Bits.Words(count)];
    private long effortLeft;
    private CancellationToken stop;
    private bool gaveUp;

    /// <summary>The best cover that the last call found.</summary>
    public ReadOnlySpan<ulong> Cover => cover;

    /// <summary>
    /// Covers the pairs among the live vertices. Once cancelled it takes the rest in order, in two passes over their
    /// rows, and so needs each pair only in the row of its lower end.
    /// </summary>
    public LossBounds Solve(PairSet pairs, ReadOnlySpan<ulong> live, long effort, CancellationToken cancellation)
    {
        effortLeft = Math.Min(effort, PlainEffort);
        stop = cancellation;
        gaveUp = false;
        Frame(0, out var rest, out var component, out var greedy);
        Frame(1, out var independent, out var found, out var open);
        live.CopyTo(rest);
        independent.Clear();
        int mostInOpen = 0;
        int mostIndependent = steps.Reduce(pairs, rest, independent, stop);
        while (rest.Next() >= 0)
        {
            // Once the plain search has given up on a component, that one and all later ones are open.
            if (!gaveUp)
                rest.CopyTo(open);
            if (stop.IsCancellationRequested)
                rest.CopyTo(component);
            else
                steps.FirstComponent(pairs, rest, component);
            rest.AndNot(component);
            int size = steps.GreedyIndependent(pairs, component, greedy, stop);
            int bound = steps.CliqueBound(pairs, component);
            int improved = size < bound ? Search(pairs, component, size, found, depth: 2) : -1;
            independent.Or(improved > size ? found : greedy);
            if (gaveUp)
                mostInOpen += bound;
            else
                mostIndependent += Math.Max(size, improved);
        }

        if (gaveUp && effort > PlainEffort && !stop.IsCancellationRequested)
            mostInOpen = Math.Min(mostInOpen, SecondStage(pairs, open, independent, found, effort - PlainEffort));
        live.CopyTo(cover);
        cover.AndNot(independent);
        return new LossBounds(live.Size() - mostIndependent - mostInOpen, cover.Size());
    }

    /// <summary>Improves the set among the open vertices if it can, and returns a bound on their part of it.</summary>
    private int SecondStage(PairSet pairs, Span<ulong> open, Span<ulong> independent, Span<ulong> found, long effort)
    {
        long work = Math.Min(effort, long.MaxValue / StepsPerUnit) * StepsPerUnit;
        using var budget = new Budget(work, stop);
        int bound = HardCover.Solve(pairs, open, found, budget);
        if (found.Size() > independent.Shared(open))
        {
            independent.AndNot(open);
            independent.Or(found);
        }

        return bound;
    }

    /// <summary>
    /// Writes an independent set within <paramref name="live"/>, which it uses up, and returns its size, or −1 if it
    /// wrote none. The set is a largest one whenever that exceeds <paramref name="toBeat"/>, unless the search gave up.
    /// </summary>
    private int Search(PairSet pairs, Span<ulong> live, int toBeat, Span<ulong> result, int depth)
    {
        Frame(depth, out var taken, out var part, out var partResult);
        taken.Clear();
        int best = -1;
        int size = 0;
        while (!GiveUp(live))
        {
            size += steps.Reduce(pairs, live, taken, stop);
            if (size + steps.CliqueBound(pairs, live) <= Math.Max(best, toBeat))
                break;
            if (live.Next() < 0)
            {
                taken.CopyTo(result);
                return size;
            }

            steps.FirstComponent(pairs, live, part);
            if (!part.SequenceEqual(live))
            {
                live.AndNot(part);
                int floor = Math.Max(best, toBeat) - size - steps.CliqueBound(pairs, live);
                int inPart = Search(pairs, part, floor, partResult, depth + 1);
                if (inPart < 0 || inPart <= floor)
                    break;
                taken.Or(partResult);
                size += inPart;
                continue;
            }

            // The recursion takes v into the set. The next turn of the loop goes on without it.
            int v = CoverSteps.HighestDegree(pairs, live);
            live.Exclude(v);
            part.Exclude(v);
            part.AndNot(pairs[v]);
            int beside = Search(pairs, part, Math.Max(best, toBeat) - size - 1, partResult, depth + 1);
            if (beside >= 0 && size + 1 + beside > best)
            {
                best = size + 1 + beside;
                taken.CopyTo(result);
                result.Or(partResult);
                result.Include(v);
            }
        }

        return best;
    }

    private bool GiveUp(ReadOnlySpan<ulong> live)
    {
        effortLeft -= (long)live.Size() * (live.Length + 4);
        gaveUp |= effortLeft < 0 || stop.IsCancellationRequested || !RuntimeHelpers.TryEnsureSufficientExecutionStack();
        return gaveUp;
    }

    private void Frame(int depth, out Span<ulong> first, out Span<ulong> second, out Span<ulong> third)
    {
        int words = cover.Length;
        if (depth == frames.Count)
            frames.Add(new ulong[3 * words]);
        first = frames[depth].AsSpan(0, words);
        second = frames[depth].AsSpan(words, words);
        third = frames[depth].AsSpan(2 * words, words);
    }
}
