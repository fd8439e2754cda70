using System.Runtime.InteropServices;

namespace SpannerVerify.Search.Covers;

/// <summary>
/// Bounds an independent set by the linear program in which each vertex has a share, and the shares of a clique sum to
/// at most 1. Each clique has a price, and a vertex's profit is 1 less the prices of its cliques. An independent set
/// pays each price at most once, so its size is at most the sum of all prices and all positive profits.
/// </summary>
/// <remarks>
/// That holds for any prices that are not negative, so the bound is true however roughly the program is solved. The
/// prices come from the proximal method of multipliers, one clique at a time, at a cost linear in the cliques' sizes.
/// Only the four basic operations are used, which round alike on every platform.
/// </remarks>
internal sealed class CliqueRelaxation(int count, Budget effort)
{
    // How far a unit of profit moves a share in one step.
    private const double Pace = 3;
    private const int SweepsPerStep = 2;

    // Far above the rounding error of the sums.
    private const double Margin = 1e-4;

    private readonly List<Clique> cliques = [];
    private readonly double[] shares = new double[count];
    private readonly double[] profits = new double[count];
    private int[] vertices = [];

    /// <summary>No independent set of the vertices is larger.</summary>
    public double Bound { get; private set; }

    public ReadOnlySpan<double> Shares => shares;

    public IEnumerable<(int[] Members, double Price)> Priced =>
        cliques.Select(clique => (clique.Members, clique.Price));

    /// <summary>No independent set that holds the vertex is larger.</summary>
    public double BoundWith(int v) => Bound + Math.Min(profits[v], 0);

    /// <summary>A start for a subgraph, which may have more edges. It keeps the cliques that have a price.</summary>
    public CliqueRelaxation Within(ulong[] live)
    {
        var part = new CliqueRelaxation(count, effort) { vertices = live.Members() };
        foreach (int v in part.vertices)
            part.shares[v] = shares[v];
        int[] kept = new int[count];
        effort.Spend(count);
        foreach (var (members, price) in cliques)
        {
            if (price == 0)
                continue;
            effort.Spend(2 * members.Length + 16);
            int size = 0;
            foreach (int v in members)
            {
                kept[size] = v;
                size += live.Has(v) ? 1 : 0;
            }

            if (size > 1)
                part.cliques.Add(new Clique(size == members.Length ? members : kept[..size], price));
        }

        part.Total();
        return part;
    }

    /// <summary>The vertices by falling share, and those without one by falling profit.</summary>
    public int[] Ranked()
    {
        effort.Spend(32L * vertices.Length);
        long[] keys = Array.ConvertAll(vertices, v =>
        {
            // The vertex's number ends the key, so that no two are equal and any sort gives the same order.
            double merit = shares[v] > 0 ? 1 + shares[v] : Math.Clamp(profits[v], -100, 0);
            return ((long)(-merit * 1e6) << 32) + v;
        });
        Array.Sort(keys);
        return Array.ConvertAll(keys, key => (int)key);
    }

    public void Add(int[] clique) => cliques.Add(new Clique(clique, Price: 0));

    /// <summary>Moves the prices and the shares one step towards the optimum.</summary>
    public void Step()
    {
        foreach (int v in vertices)
            shares[v] += Pace * profits[v];
        for (int sweep = 0; sweep < SweepsPerStep; sweep++)
        {
            foreach (ref var clique in CollectionsMarshal.AsSpan(cliques))
                clique.Price = Reprice(clique.Members, clique.Price);
        }

        foreach (int v in vertices)
            shares[v] = Math.Clamp(shares[v], 0, 1);
        Total();
    }

    /// <summary>A Newton step towards the price at which the clique's positive shares sum to 1.</summary>
    private double Reprice(int[] members, double price)
    {
        double[] share = shares;
        double twiceSum = 0;
        long positive = members.Length;
        foreach (int v in members)
        {
            // Without branches, which would be mispredicted half of the time.
            twiceSum += share[v] + Math.Abs(share[v]);
            positive += BitConverter.DoubleToInt64Bits(share[v]) >> 63;
        }

        effort.Spend(members.Length + 8);
        double excess = twiceSum / 2 - 1;
        if (excess <= 0 && price == 0)
            return 0;
        double newPrice = Math.Max(0, price + excess / (Pace * (positive + 1)));
        double fall = Pace * (newPrice - price);
        foreach (int v in members)
            share[v] -= fall;
        effort.Spend(members.Length);
        return newPrice;
    }

    /// <summary>Works out the profits and the bound from the prices alone, so that no error builds up.</summary>
    private void Total()
    {
        double total = Margin;
        double[] profit = profits;
        foreach (int v in vertices)
            profit[v] = 1;
        foreach (var (members, price) in cliques)
        {
            if (price == 0)
                continue;
            total += price;
            foreach (int v in members)
                profit[v] -= price;
            effort.Spend(members.Length + 4);
        }

        foreach (int v in vertices)
            total += Math.Max(profit[v], 0);
        effort.Spend(4L * vertices.Length);
        Bound = total;
    }

    private record struct Clique(int[] Members, double Price);
}
