using SpannerVerify.Search.Problems;

namespace SpannerVerify.Search.Loss;

/// <summary>
/// Counts the lost pairs, or adds up their demands, from the definition. A pair that counts is lost when an end has
/// failed or no good path is left. That takes up to n runs of Dijkstra, and memory linear in n.
/// </summary>
internal sealed class PairLoss(Problem problem, int threads) : PathLoss(problem, threads)
{
    private readonly Problem problem = problem;
    private readonly bool[] losesAPath = new bool[problem.VertexCount];
    private long lost;

    public override LossBounds Evaluate(ReadOnlySpan<int> failed, long effort, CancellationToken cancellation)
    {
        lost = 0;
        Array.Clear(losesAPath);
        bool isWhole = JudgeSources(failed, cancellation) == problem.VertexCount;
        return new LossBounds(lost, isWhole ? lost : problem.MostLoss(failed.Length));
    }

    protected override int[] Harmed() => VertexSet.Members(losesAPath);

    protected override void Judge(PairJudge judge, int source)
    {
        if (problem.Traffic?.From(source).IsEmpty ?? false)
            return;
        var live = Graph.Live;
        var references = judge.References(source);
        var now = live.Has(source) ? judge.Distances(source, live, problem.LongestGoodPath) : [];
        long here = 0;
        if (problem.Traffic is { } traffic)
        {
            foreach (var (partner, quanta) in traffic.From(source))
                here += IsLost(source, partner, references, now) ? quanta : 0;
        }
        else
        {
            for (int partner = source + 1; partner < references.Length; partner++)
                here += IsLost(source, partner, references, now) ? 1 : 0;
        }

        Interlocked.Add(ref lost, here);
    }

    /// <summary>There are no distances from a source that has failed.</summary>
    private bool IsLost(int source, int partner, ReadOnlySpan<double> references, ReadOnlySpan<double> now)
    {
        if (double.IsInfinity(references[partner]))
            return false;
        if (now.IsEmpty || !Graph.Live.Has(partner))
            return true;
        if (now[partner] <= problem.Allowed(references[partner]))
            return false;
        losesAPath[source] = true;
        losesAPath[partner] = true;
        return true;
    }
}
