using SpannerVerify.Constructions;

namespace SpannerVerify.Designer;

/// <summary>Any graph that withstands these failures has one of these links.</summary>
internal sealed record Need(int[] Links, int[] Failed);

/// <summary>All that the counterexamples have shown so far, shared by the threads. It only grows.</summary>
internal sealed class Needs(IEnumerable<Need> known)
{
    private const long MostLinks = 50_000_000;

    private readonly List<Need> all = [.. known];
    private readonly HashSet<ulong> hashes = [];
    private long links;

    /// <summary>Whether they take about a gigabyte with their indexes, at which the search ends.</summary>
    public bool IsFull => Volatile.Read(ref links) > MostLinks;

    public void Add(Need need)
    {
        if (need.Links.Length == 0)
            throw new InputException(
                $"no links can reach this target: with these settings, {need.Failed.Length} failure(s) lose too much even in a complete graph");
        ulong hash = need.Links.Aggregate(0UL, (sum, link) => sum + SeededRandom.Derive(0, link));
        lock (all)
        {
            if (!hashes.Add(hash))
                return;
            all.Add(need);
            links += need.Links.Length;
        }
    }

    public Need[] From(int start)
    {
        lock (all)
            return [.. all.Skip(start)];
    }

    /// <summary>
    /// A lower bound on the cost of meeting them all, by a solution of the dual linear program: each need is paid for out of
    /// what is left of its links' costs, in small portions so that early ones do not take all.
    /// </summary>
    public double LowerBound(double[] costs)
    {
        Need[] needs = [.. From(0).OrderBy(need => need.Links.Length).Take(20_000)];
        return new[] { 1, 0.5, 0.2 }.Max(portion =>
        {
            double[] left = [.. costs];
            double total = 0;
            foreach (var group in needs.GroupBy(need => need.Links.Length))
            {
                for (int pass = 0; pass < 4 / portion; pass++)
                {
                    foreach (var need in group)
                    {
                        double paid = need.Links.Min(link => left[link]) * (pass + 1 < 4 / portion ? portion : 1);
                        total += paid;
                        foreach (int link in paid > 0 ? need.Links : [])
                            left[link] -= paid;
                    }
                }
            }

            return total * (1 - 1e-9);
        });
    }
}
