using SpannerVerify.Checker;
using SpannerVerify.Constructions;

namespace SpannerVerify.Designer;

/// <summary>
/// Needs off a line. Add every link that still leaves the failures losing too much. No link raises a loss, so a graph that
/// withstands them has one of the links that were left out.
/// </summary>
internal sealed class GeneralNeeds(Blueprint blueprint, SeededRandom random)
{
    private const long CoverEffort = 1_000_000;

    private readonly int count = blueprint.Base.VertexCount;
    private readonly VertexCover cover = new(blueprint.Base.VertexCount);
    private readonly PairSet bad = new(blueprint.Base.VertexCount);

    // A pair counts as bad here only with room for rounding, since the sums are taken in another order than the checker's.
    private readonly double[][] limits = [.. Enumerable.Range(0, blueprint.Base.VertexCount).Select(u =>
        Array.ConvertAll(new PairJudge(blueprint.Base).References(u).ToArray(), reference => Widened(blueprint.Base.Allowed(reference))))];

    public Need Of(Problem problem, int[] failed, int allowed, CancellationToken stop)
    {
        ulong[] live = Bits.AllBut(count, failed);
        var judge = new PairJudge(problem);
        double[][] distances = [.. Enumerable.Range(0, count).Select(u => live.Has(u) ? judge.Distances(u, live).ToArray() : [])];
        double[][] trial = Array.ConvertAll(distances, row => new double[row.Length]);
        int[] survivors = live.Members();
        int pairs = MarkBad(distances, survivors);
        List<int> needed = [];

        // Long links seldom help, so taking them first leaves few out.
        foreach (var (number, (u, v)) in blueprint.Links.Index().OrderByDescending(link => problem.Straight(link.Item.U, link.Item.V) * (1 + random.Fraction()))
            .ThenBy(_ => random.Next()))
        {
            double length = problem.EdgeLength(u, v);
            if (!live.Has(u) || !live.Has(v) || distances[u][v] <= length)
                continue;
            foreach (int from in stop.IsCancellationRequested ? [] : survivors)
            {
                double[] row = distances[from], next = trial[from], beyondV = distances[v], beyondU = distances[u];
                double toV = row[u] + length, toU = row[v] + length;
                for (int to = 0; to < row.Length; to++)
                    next[to] = double.MinNative(row[to], double.MinNative(toV + beyondV[to], toU + beyondU[to]));
            }

            int left = stop.IsCancellationRequested ? 0 : MarkBad(trial, survivors);
            if (left > allowed && (left == pairs || cover.Solve(bad, live, CoverEffort, stop).AtLeast > allowed))
                (distances, trial, pairs) = (trial, distances, left);
            else
                needed.Add(number);
        }

        return new Need([.. needed], failed);
    }

    private static double Widened(double limit) => limit == double.MaxValue ? limit : limit * Problem.Rounding;

    private int MarkBad(double[][] distances, int[] survivors)
    {
        bad.All.Clear();
        int pairs = 0;
        for (int i = 0; i < survivors.Length; i++)
        {
            double[] row = distances[survivors[i]], limit = limits[survivors[i]];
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
