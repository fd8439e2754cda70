using SpannerVerify.Search.Problems;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Line;

/// <summary>
/// Bounds the loss on a line by increasing paths that share no vertex and take only short hops. It needs no more than
/// short edges across every gap, so it also suits sparse graphs and many failures.
/// </summary>
/// <remarks>
/// Of k + 1 such paths, k failures spare one. Follow it, but in place of each hop walk along the line, unless an edge
/// of the line is absent there or a skipped place has failed. That misses only what the hops of the first kind skip,
/// and what k others do. The paths are a flow with unit capacities on the vertices. Each new one takes a breadth-first
/// search, in O(n + m) time, and the hops may grow longer only when that fails.
/// </remarks>
internal sealed class DisjointPathsCeiling(LineGraph line) : ICeilingSource
{
    private const int Source = -1;
    private const int None = -2;

    private readonly int sink = line.Count;

    // The place before each one on its path.
    private readonly int[] before = [.. Enumerable.Repeat(None, line.Count)];
    private readonly List<int> lastPlaces = [];

    // For each place, the edges of the line that are absent to its left.
    private readonly int[] absent = AbsentEdges(line);

    // The search splits a place into its entrance, 2·place, and its exit, 2·place + 1.
    private readonly int[] cameFrom = new int[2 * line.Count];
    private readonly Queue<int> queue = [];
    private int mostSkipped;

    public bool Lower(int failures, Ceilings ceilings, CancellationToken stop)
    {
        while (lastPlaces.Count <= failures && failures < line.Count)
        {
            if (stop.IsCancellationRequested)
                return true;
            if (!TryAddPath())
            {
                // Two such hops miss the whole line.
                if (mostSkipped > line.Count / 2)
                    return false;
                mostSkipped += 1 + (mostSkipped / 8);
                continue;
            }

            int spared = lastPlaces.Count - 1;
            ceilings.Offer(spared, lastPlaces.Max(last => MostMissed(last, spared)) - spared);
        }

        return false;
    }

    private static int[] AbsentEdges(LineGraph line)
    {
        int[] absent = new int[line.Count];
        for (int place = 1; place < line.Count; place++)
            absent[place] = absent[place - 1] + (line.Successors(place - 1).StartsWith(place) ? 0 : 1);
        return absent;
    }

    /// <summary>What is missed at worst by following the path that ends at this place, if it survives.</summary>
    private int MostMissed(int last, int failures)
    {
        int always = 0;
        List<int> avoidable = [];
        for (int to = sink; to != Source;)
        {
            int from = to == sink ? last : before[to];
            int skipped = to - from - 1;
            if (absent[Math.Min(to, sink - 1)] > absent[Math.Max(from, 0)])
                always += skipped;
            else
                avoidable.Add(skipped);
            to = from;
        }

        return always + avoidable.OrderDescending().Take(failures).Sum();
    }

    private bool TryAddPath()
    {
        Array.Fill(cameFrom, None);
        queue.Clear();
        for (int place = 0; place <= mostSkipped && place < sink; place++)
            Visit(2 * place, Source);
        while (queue.TryDequeue(out int node))
        {
            int place = node / 2;
            if (node % 2 == 0)
            {
                // To enter a place that is taken, its path must go elsewhere from the place before.
                if (before[place] != Source)
                    Visit((2 * (before[place] == None ? place : before[place])) + 1, node);
                continue;
            }

            if (sink - place - 1 <= mostSkipped)
            {
                Augment(place);
                return true;
            }

            if (before[place] != None)
                Visit(2 * place, node);
            foreach (int next in line.Successors(place))
            {
                if (next - place - 1 > mostSkipped)
                    break;
                Visit(2 * next, node);
            }
        }

        return false;
    }

    private void Visit(int node, int from)
    {
        if (cameFrom[node] != None)
            return;
        cameFrom[node] = from;
        queue.Enqueue(node);
    }

    /// <summary>Each entrance on the way back takes the place from which it was reached, or is set free.</summary>
    private void Augment(int last)
    {
        lastPlaces.Add(last);
        for (int node = (2 * last) + 1; node != Source; node = cameFrom[node])
        {
            int from = cameFrom[node];
            if (node % 2 == 0)
                before[node / 2] = from == Source ? Source : from == node + 1 ? None : from / 2;
        }
    }
}
