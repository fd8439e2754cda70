using System.Runtime.InteropServices;

namespace SpannerVerify.Designer.Covering;

/// <summary>
/// All known cuts, and the few of them that the simplex method looks at in each pivot. A cut joins those when a
/// solution violates it, and leaves when it has not been tight for a while. A scan of the rest costs one step for each
/// cut whose remembered link is still chosen, and at most its length for any other.
/// </summary>
internal sealed class WorkingCuts(ICoverProblem problem)
{
    public const double Tolerance = 1e-7;
    private const int MostPerScan = 30;
    private const int ScansToIdle = 30;

    private readonly List<int> working = [];
    private readonly List<int>[] slotsOf = [.. problem.Costs.Select(_ => new List<int>())];
    private readonly List<int> likelyLink = [];
    private readonly List<long> tightAt = [];
    private readonly PriorityQueue<int, double> worst = new();
    private double[] sums = [];
    private long scans;

    /// <summary>The links of every known cut.</summary>
    public List<int[]> LinksOf { get; } = [];

    /// <summary>Fills the list with the working cuts that are violated, and by how much.</summary>
    public void FindViolated(double[] values, List<(int Cut, double Shortfall)> violated)
    {
        if (sums.Length < working.Count)
            sums = new double[2 * working.Count];
        var sumOf = sums.AsSpan(0, working.Count);
        sumOf.Clear();
        for (int link = 0; link < values.Length; link++)
        {
            double value = values[link];
            if (value == 0)
                continue;
            foreach (int slot in CollectionsMarshal.AsSpan(slotsOf[link]))
                sumOf[slot] += value;
        }

        violated.Clear();
        for (int slot = 0; slot < sumOf.Length; slot++)
        {
            if (sumOf[slot] < 1 - Tolerance)
                violated.Add((working[slot], 1 - sumOf[slot]));
        }
    }

    /// <summary>
    /// Takes in the cuts that a solution of the working ones violates most, for their length. False if there are none.
    /// </summary>
    public bool Scan(double[] values, List<int> tight, Budget budget)
    {
        foreach (int[] links in problem.CutsFrom(LinksOf.Count))
        {
            LinksOf.Add(links);
            likelyLink.Add(links[0]);
            tightAt.Add(0);
        }

        scans++;
        budget.Spend(20L * LinksOf.Count);
        tight.ForEach(cut => tightAt[cut] = scans);
        if (scans % ScansToIdle == 0)
            DropIdle();
        var likely = CollectionsMarshal.AsSpan(likelyLink);
        for (int cut = 0; cut < likely.Length; cut++)
        {
            if (values[likely[cut]] >= 1 - Tolerance)
                continue;
            double shortfall = Shortfall(LinksOf[cut], values, ref likely[cut]);
            if (shortfall <= 10 * Tolerance)
                continue;
            worst.Enqueue(cut, shortfall * shortfall / LinksOf[cut].Length);
            if (worst.Count > MostPerScan + (tight.Count / 2))
                worst.Dequeue();
        }

        bool found = worst.Count > 0;
        while (worst.TryDequeue(out int cut, out _))
        {
            tightAt[cut] = scans;
            Add(cut);
        }

        return found;
    }

    /// <summary>A working cut all of whose links are ruled out, or −1.</summary>
    public int FindUnmeetable(Decision[] decisions) => working
        .Where(cut => LinksOf[cut].All(link => decisions[link] == Decision.Without))
        .FirstOrDefault(-1);

    private static double Shortfall(int[] links, double[] values, ref int likely)
    {
        double shortfall = 1;
        foreach (int link in links)
        {
            shortfall -= values[link];
            if (shortfall <= 0)
            {
                likely = link;
                break;
            }
        }

        return shortfall;
    }

    private void Add(int cut)
    {
        foreach (int link in LinksOf[cut])
            slotsOf[link].Add(working.Count);
        working.Add(cut);
    }

    private void DropIdle()
    {
        var kept = working.FindAll(cut => scans - tightAt[cut] < ScansToIdle);
        working.Clear();
        Array.ForEach(slotsOf, slots => slots.Clear());
        kept.ForEach(Add);
    }
}
