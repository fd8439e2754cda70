using System.Runtime.CompilerServices;

namespace SpannerVerify.Adversary.Line;

/// <summary>
/// Fails the places that most long paths run through. A path of L vertices weighs λ^L, so one sweep counts all lengths
/// at once, in time linear in the places and the edges. A place fails as soon as its count passes a threshold, which at
/// once lowers the counts of those on the same paths, and it is put back when its count has fallen. λ rises until the
/// budget is spent.
/// </summary>
internal sealed class PathCounting(Dag dag, SeededRandom random)
{
    private readonly double[][] counts = [new double[dag.Count], new double[dag.Count]];
    private readonly double[] scores = new double[dag.Count];
    private readonly bool[] failed = new bool[dag.Count];
    private int direction;

    /// <summary>The places to fail, best first.</summary>
    /// <param name="failures">The budget, which is spent over the first two thirds of the sweeps.</param>
    /// <param name="sweeps">How many sweeps to make.</param>
    /// <param name="focus">
    /// The logarithm of the threshold, below 300. The higher it is, the more only the longest paths count.
    /// </param>
    /// <param name="loyalty">How many times its count a place that has already failed scores.</param>
    /// <param name="stop">Ends the sweeps early.</param>
    public IEnumerable<int> Run(int failures, int sweeps, double focus, double loyalty, CancellationToken stop)
    {
        Array.Clear(failed);
        Array.ForEach(counts, Array.Clear);
        double weight = Math.Min(1, (double)dag.Count / Math.Max(1, dag.EdgeCount));
        double step = 0.02;
        int lastSign = 1;
        for (int sweep = 0; sweep < sweeps && !stop.IsCancellationRequested; sweep++)
        {
            // How strongly λ acts differs by orders of magnitude between graphs, so only the sign of the error is used.
            int spent = Sweep(weight, Math.Exp(focus), loyalty);
            double due = failures * Math.Min(1, 1.5 * (sweep + 1) / sweeps);
            int sign = spent < due ? 1 : -1;
            step = Math.Clamp(step * (sign == lastSign ? 1.3 : 0.5), 1e-5, 0.25);
            weight = Math.Clamp(weight * Math.Exp(sign * step), 1e-9, 1e15);
            lastSign = sign;
        }

        return Ranked(isFailed: true).Concat(Ranked(isFailed: false));
    }

    private IEnumerable<int> Ranked(bool isFailed) =>
        Enumerable.Range(0, dag.Count).Where(v => failed[v] == isFailed).OrderByDescending(v => scores[v]);

    /// <summary>Returns how many places have failed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Sweep(double weight, double threshold, double loyalty)
    {
        double[] ahead = counts[direction];
        direction ^= 1;
        double[] behind = counts[direction];
        for (int step = 0; step < dag.Count; step++)
        {
            int v = dag.At(direction, step);
            double ending = 1;
            double onward = 1;
            foreach (int u in dag.Behind(direction, v))
                ending += behind[u];
            foreach (int w in dag.Behind(direction ^ 1, v))
                onward += ahead[w];
            scores[v] = weight * ending * onward * (failed[v] ? loyalty : 1 + (random.Fraction() / 4));
            failed[v] = scores[v] > threshold;
            behind[v] = failed[v] ? 0 : weight * ending;
        }

        return failed.Count(true);
    }
}
