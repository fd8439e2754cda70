using SpannerVerify.Adversary.Line;
using SpannerVerify.Designer.Searching;
using SpannerVerify.Search.Problems;

namespace SpannerVerify.Designer.Lines;

/// <summary>
/// Attacks windows of a line, of every size up to the whole. What breaks a window breaks the line, and a search of a
/// window that just holds the failures is far sharper than one of the whole line. It starts from cuts or from path
/// counting, and goes on with depth sweeps. It counts sweeps and never the time, so it can be repeated.
/// </summary>
internal sealed class WindowAttack(SearchContext context)
{
    private const int LeastPlaces = 16;
    private const long StepsPerTry = 4_000_000;
    private const int LeastSweeps = 30;

    /// <summary>Whether one try at each size of window finds failures that lose too much. It may end early.</summary>
    public bool Breaks(LineGraph line, Func<bool> goesOn)
    {
        for (int places = LeastPlaces; goesOn(); places += places / 2)
        {
            int count = Math.Min(places, line.Count);
            int most = Enumerable.Range(0, Math.Min(count, context.Target.MaxFailures + 1))
                .LastOrDefault(k => Depth(count, k) > 0);
            int failures = (int)(most * (0.3 + (0.7 * context.Random.Fraction())));

            // Under a bound on the failures, the most that are allowed are the most likely to do it.
            failures = most == context.Target.MaxFailures && context.Random.Below(2) == 0 ? most : failures;
            var dag = new Dag(Window(line, context.Random.Below(line.Count - count + 1), count));
            if (Depth(count, failures) > 0 && Breaks(dag, failures, goesOn))
                return true;
            if (count == line.Count)
                break;
        }

        return false;
    }

    private static LineGraph Window(LineGraph line, int start, int count)
    {
        if (count == line.Count)
            return line;
        var edges = new EdgeSet(count);
        WindowJudge.Edges(line, start, count).ForEach(edge => edges.Add(edge.U, edge.V));
        return LineGraph.InOrder(edges);
    }

    /// <summary>The greatest depth at which that many failures lose too much.</summary>
    private int Depth(int places, int failures) =>
        (int)Math.Max(0, places - failures - context.Target.Allowed[failures] - 1);

    private bool Breaks(Dag dag, int failures, Func<bool> goesOn)
    {
        var (random, work) = (context.Random, context.Work);
        long size = dag.Count + dag.EdgeCount;
        int rounds = (int)Math.Clamp(StepsPerTry / size, LeastSweeps, 1000);
        int limit = Depth(dag.Count, failures);
        var sweeps = new DepthSweeps(dag, random);
        int[][] starts = failures == 0 ? [[]]
            : random.Below(3) == 0 ? [.. Cuts.Run(dag, failures).Select(set => set.Take(failures).ToArray())]
            : [[.. Counted(dag, failures, Math.Min(rounds, 200))]];
        sweeps.Load(starts.MinBy(sweeps.Load)!);
        sweeps.Trim(limit);
        work.SpendOrThrow(size * (20 + (4 * starts.Length)));

        double heat = (0.02 + (0.2 * random.Fraction())) * Math.Min(1, 13 / Math.Sqrt(dag.Count));
        for (int round = 0; round < rounds && sweeps.FailedCount > failures && goesOn(); round++)
        {
            sweeps.Sweep(limit, heat * (rounds - round) / rounds);
            work.SpendOrThrow(3 * size);
        }

        return sweeps.FailedCount <= failures;
    }

    private IEnumerable<int> Counted(Dag dag, int failures, int rounds)
    {
        double focus = 6 + (40 * context.Random.Fraction());
        var ranked = new PathCounting(dag, context.Random).Run(failures, rounds, focus, loyalty: 2, context.Work.Stop);
        context.Work.SpendOrThrow(3L * rounds * (dag.Count + dag.EdgeCount));
        return ranked.Take(failures);
    }
}
