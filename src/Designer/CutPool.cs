using SpannerVerify.Constructions;
using SpannerVerify.Constructions.Core;

namespace SpannerVerify.Designer;

/// <summary>A covering constraint: any graph that withstands these failures has one of these links.</summary>
internal sealed record Cut(int[] Links, int[] Failed);

/// <summary>The cuts that the counterexamples have given so far, shared by the threads. It only grows.</summary>
internal sealed class CutPool(IEnumerable<Cut> known)
{
    private const long MostLinks = 50_000_000;

    private readonly List<Cut> all = [.. known];
    private readonly HashSet<ulong> hashes = [];
    private long links;

    /// <summary>Whether they take about a gigabyte with their indexes, at which the search ends.</summary>
    public bool IsFull => Volatile.Read(ref links) > MostLinks;

    public void Add(Cut cut)
    {
        if (cut.Links.Length == 0)
        {
            throw new InputException(
                "no links can reach this target: with these settings, "
                + $"{cut.Failed.Length} failure(s) lose too much even in a complete graph");
        }

        // A sum does not depend on the order of the links.
        ulong hash = cut.Links.Aggregate(0UL, (sum, link) => sum + SeededRandom.Derive(0, link));
        lock (all)
        {
            if (!hashes.Add(hash))
                return;
            all.Add(cut);
            links += cut.Links.Length;
        }
    }

    public Cut[] From(int start)
    {
        lock (all)
            return [.. all.Skip(start)];
    }

    /// <summary>
    /// A lower bound on the cost of meeting them all, by a solution of the dual linear program: each cut is paid for
    /// out of what is left of its links' costs, in small portions so that early ones do not take all.
    /// </summary>
    public double LowerBound(double[] costs)
    {
        Cut[] shortest = [.. From(0).OrderBy(cut => cut.Links.Length).Take(20_000)];
        return new[] { 1, 0.5, 0.2 }.Max(portion => DualValue(shortest, costs, portion));
    }

    private static double DualValue(Cut[] cuts, double[] costs, double portion)
    {
        double[] left = [.. costs];
        double total = 0;
        double passes = 4 / portion;
        foreach (var group in cuts.GroupBy(cut => cut.Links.Length))
        {
            for (int pass = 0; pass < passes; pass++)
            {
                // The last pass takes all that is left.
                double share = pass + 1 < passes ? portion : 1;
                foreach (var cut in group)
                {
                    double paid = cut.Links.Min(link => left[link]) * share;
                    total += paid;
                    foreach (int link in paid > 0 ? cut.Links : [])
                        left[link] -= paid;
                }
            }
        }

        // The margin keeps rounding from lifting the bound above the truth.
        return total * (1 - 1e-9);
    }
}
