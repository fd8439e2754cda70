using System.Numerics;
using System.Runtime.CompilerServices;
using SpannerVerify.Recheck.Definitions;

namespace SpannerVerify.Recheck.Rules;

/// <summary>
/// Bounds the pairs, or the demand, that are lost when r of the open vertices fail. A pair is served if it has a route
/// whose legs add up to a good path in <see cref="SureLegs"/>. It is then lost only if a vertex of that route fails, so
/// it is charged to each of them. The loss is at most the pairs that are not served and the r largest charges.
/// </summary>
internal sealed class ChargeRules
{
    // Its tables then take under 70 MB.
    private const int MostVertices = 2048;

    private readonly ProofReader proof;
    private readonly SureLegs legs;
    private readonly int n;

    // By the higher end and then the lower. A pair that is exempt has no weight.
    private readonly (double Limit, long Weight)[][] pairs;
    private readonly long total;

    // It divides every weight, and so every loss.
    private readonly long divisor;

    public ChargeRules(PlainProblem problem, ProofReader proof)
    {
        (this.proof, n) = (proof, problem.Graph.Count);
        Require(!problem.CountsHarm && problem.Units.AreVertices, "a leaf does not suit the measure or the units");
        Require(!problem.Graph.IsDirected, "charges take no directions");
        Require(n <= MostVertices, "the graph is too large for charges");
        legs = new SureLegs(problem.Graph, proof.Stop);
        pairs = [.. Enumerable.Range(0, n).Select(high => new (double, long)[high])];
        foreach (var (low, high, weight) in problem.Weights())
        {
            double limit = problem.Pairs.Limit(low, high);
            pairs[high][low] = (limit, double.IsFinite(limit) ? weight : 0);
            total += pairs[high][low].Weight;
            divisor = (long)BigInteger.GreatestCommonDivisor(divisor, weight);
        }
    }

    public void Skip() => ReadRoutes((_, _, _) => { });

    /// <summary>A vertex that is neither down nor open is kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Int128 Loss(bool[] down, bool[] isOpen, int failures)
    {
        legs.Find(down, isOpen, failures);
        var charges = new Int128[n];
        int[] openPartners = new int[n];
        long leastWeight = total;
        long lost = total;

        bool[][] isListed = Array.ConvertAll(pairs, row => new bool[row.Length]);
        ReadRoutes((high, low, stops) =>
        {
            Require(!isListed[high][low], "a pair has two routes");
            isListed[high][low] = true;
            if (stops.Length > 0)
                Serve(high, low, stops);
        });
        for (int high = 0; high < n; high++)
        {
            for (int low = 0; low < high; low++)
            {
                if (!isListed[high][low])
                    Serve(high, low, stops: []);
            }
        }

        int[] open = [.. Enumerable.Range(0, n).Where(v => isOpen[v])];
        var largest = open.Select(TwiceItsShare).OrderDescending().Take(failures);
        var bound = lost + (largest.Aggregate(Int128.Zero, (sum, share) => sum + share) / 2);
        return bound - (bound % Math.Max(1, divisor));

        // A served pair whose ends both fail is charged to both and lost once, so each end takes back a half.
        Int128 TwiceItsShare(int v)
        {
            int failingPartners = Math.Max(0, openPartners[v] - (open.Length - failures));
            return (2 * charges[v]) - ((Int128)failingPartners * leastWeight);
        }

        void Serve(int high, int low, ReadOnlySpan<int> stops)
        {
            var (limit, weight) = pairs[high][low];
            if (weight == 0 || legs.Along(high, stops, low) > limit)
                return;
            lost -= weight;
            leastWeight = Math.Min(leastWeight, weight);
            foreach (int v in stops)
                charges[v] += weight;
            charges[high] += weight;
            charges[low] += weight;
            openPartners[high] += isOpen[low] ? 1 : 0;
            openPartners[low] += isOpen[high] ? 1 : 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadRoutes(Action<int, int, ReadOnlySpan<int>> take)
    {
        int[] buffer = new int[n];
        while (proof.Number(n) is > 0 and var high)
        {
            for (int low = -1; proof.Long(high - low) is > 0 and var gap;)
            {
                low += (int)gap;
                var stops = buffer.AsSpan(0, (int)proof.Long(n));
                foreach (ref int stop in stops)
                    stop = (int)proof.Long(n);
                take(high, low, stops);
            }
        }
    }
}
