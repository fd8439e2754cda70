using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Problems;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Line;

/// <summary>
/// Verifies a long line in overlapping windows, in time linear in n. It needs the intact graph to have no loss.
/// </summary>
/// <remarks>
/// Let no smaller set break the bound, and let a = ⌊θk⌋. If more than a survivors lie between two groups of failures,
/// the longest paths of the two groups share one of them and can be spliced there, so the losses add up to at most a. A
/// smallest counterexample therefore spans at most k + (k − 1)·a places. A path in a window that misses at most k + a
/// places touches both margins of k + a + 1, and runs on from there along the line. So the set breaks the bound in a
/// window with those margins, and any set that does so in a window does so in the whole graph.
/// </remarks>
internal static class Locality
{
    /// <summary>Up to here one search of the whole line is quicker.</summary>
    public const int LeastVertices = 512;

    private const int LeastStride = 32;

    public static void Run(SearchRun run, LineGraph line, int leastStride = LeastStride)
    {
        var evaluator = new LineLoss(line);
        do
        {
            int failures = run.Settled.Count;
            int[]? places = failures == 0 ? [] : FirstCounterexample(run, line, failures, leastStride);
            if (places is null)
                continue;
            int[] failed = line.Padded(places, failures);
            run.Offer(evaluator.Keep(failed, run.Evaluate(evaluator, failed, run.Question.AllowedHarm(failures))));
            run.Work.Count(setsEvaluated: 1, stepsTaken: 0);
            if (failures > 0 && !run.IsRefuted)
                throw new InvalidOperationException("A set broke the bound in its window, but not in the whole graph.");
        }
        while (run.SettleAndSkip());
    }

    /// <summary>That of the leftmost window which has one, whatever the number of threads.</summary>
    private static int[]? FirstCounterexample(SearchRun run, LineGraph line, int failures, int leastStride)
    {
        int allowed = run.Question.AllowedHarm(failures);
        int target = failures + allowed + 1;

        // Windows overlap by the span of a smallest counterexample and its two margins, so one of them holds it all.
        long span = failures + ((failures - 1L) * allowed);
        long overlap = span + (2L * target);
        long stride = Math.Max(leastStride, overlap);
        int windows = (int)Math.Max(1, (line.Count - overlap + stride - 1) / stride);
        int taken = 0;
        int[]?[] found = new int[windows][];
        bool anyFound = false;
        Workers.Run(Math.Min(windows, run.Options.ThreadCount), (_, stop) =>
        {
            while (!Volatile.Read(ref anyFound) && !stop.IsCancellationRequested)
            {
                int index = Interlocked.Increment(ref taken) - 1;
                if (index >= windows)
                    break;
                if (!run.Options.Share.Owns((ulong)index))
                    continue;
                int start = (int)(index * stride);
                int length = (int)Math.Min(line.Count - start, stride + overlap);
                var window = Window(line, start, length, longest: target);
                int[]? inWindow = LineTable.Find(window, failures, target, run, stop);
                found[index] = inWindow?.Select(place => start + place).ToArray();
                if (found[index] is not null)
                    Volatile.Write(ref anyFound, true);
            }
        }, run.Cancellation);
        return Array.Find(found, places => places is not null);
    }

    /// <summary>That many places as a line of their own, without the edges that are longer than stated.</summary>
    public static LineGraph Window(LineGraph line, int start, int count, int longest)
    {
        var edges = new EdgeSet(count);
        for (int place = 0; place < count; place++)
        {
            foreach (int next in line.Successors(start + place))
            {
                if (next - start >= count || next - start - place > longest)
                    break;
                edges.Add(place, next - start);
            }
        }

        return LineGraph.InOrder(edges);
    }
}
