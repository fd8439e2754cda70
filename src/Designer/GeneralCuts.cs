using SpannerVerify.Checker;
using SpannerVerify.Checker.Core;
using SpannerVerify.Checker.Loss;
using SpannerVerify.Constructions.Core;

namespace SpannerVerify.Designer;

/// <summary>
/// Turns a counterexample off a line into a cut. It adds every link that still leaves the failures losing too much. No
/// link raises a loss, so a graph that withstands the failures has one of the links that were left out. A link that is
/// in doubt, as after a stop, is left out too, which only makes the cut weaker.
/// <para>
/// Each link that shortens a distance costs O(n²) steps to update the distances, and at most one search for a vertex
/// cover, of bounded effort.
/// </para>
/// </summary>
internal sealed class GeneralCuts(CandidateLinks candidates, SeededRandom random)
{
    private const long CoverEffort = 1_000_000;

    private readonly int count = candidates.Base.VertexCount;
    private readonly VertexCover cover = new(candidates.Base.VertexCount);
    private readonly PairSet bad = new(candidates.Base.VertexCount);

    // A pair counts as bad here only with room for rounding, since the sums are taken in another order than the
    // checker's.
    private readonly double[][] limits =
        [.. Enumerable.Range(0, candidates.Base.VertexCount).Select(u => Limits(candidates.Base, u))];

    public Cut Of(Problem problem, int[] failed, int allowed, CancellationToken stop)
    {
        ulong[] live = Bits.AllBut(count, failed);
        var judge = new PairJudge(problem);
        double[][] distances =
            [.. Enumerable.Range(0, count).Select(u => live.Has(u) ? judge.Distances(u, live).ToArray() : [])];
        double[][] trial = Array.ConvertAll(distances, row => new double[row.Length]);
        int[] survivors = live.Members();
        int pairs = MarkBad(distances, survivors);
        List<int> leftOut = [];

        // Long links seldom help, so taking them first leaves few out.
        var longestFirst = candidates.Links.Index()
            .OrderByDescending(link => problem.Straight(link.Item.U, link.Item.V) * (1 + random.Fraction()))
            .ThenBy(_ => random.Next());
        foreach (var (number, (u, v)) in longestFirst)
        {
            double length = problem.EdgeLength(u, v);
            if (!live.Has(u) || !live.Has(v) || distances[u][v] <= length)
                continue;
            foreach (int from in stop.IsCancellationRequested ? [] : survivors)
            {
                double[] row = distances[from];
                double[] next = trial[from];
                double[] beyondV = distances[v];
                double[] beyondU = distances[u];
                double toV = row[u] + length;
                double toU = row[v] + length;
                for (int to = 0; to < row.Length; to++)
                    next[to] = double.MinNative(row[to], double.MinNative(toV + beyondV[to], toU + beyondU[to]));
            }

            int left = stop.IsCancellationRequested ? 0 : MarkBad(trial, survivors);
            bool stillLosesTooMuch = left > allowed
                && (left == pairs || cover.Solve(bad, live, CoverEffort, stop).AtLeast > allowed);
            if (stillLosesTooMuch)
            {
                (distances, trial) = (trial, distances);
                pairs = left;
            }
            else
            {
                leftOut.Add(number);
            }
        }

        return new Cut([.. leftOut], failed);
    }

    private static double[] Limits(Problem problem, int source)
    {
        double[] references = new PairJudge(problem).References(source).ToArray();
        return Array.ConvertAll(references, reference => Widened(problem.Allowed(reference)));
    }

    private static double Widened(double limit) => limit == double.MaxValue ? limit : limit * Problem.Rounding;

    private int MarkBad(double[][] distances, int[] survivors)
    {
        bad.All.Clear();
        int pairs = 0;
        for (int i = 0; i < survivors.Length; i++)
        {
            double[] row = distances[survivors[i]];
            double[] limit = limits[survivors[i]];
            foreach (int v in survivors.AsSpan(i + 1))
            {
                if (row[v] <= limit[v])
                    continue;
                bad.Add(survivors[i], v);
                pairs++;
            }
        }

        return pairs;
    }
}
