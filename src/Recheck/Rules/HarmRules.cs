using System.Collections;

namespace SpannerVerify.Recheck.Rules;

/// <summary>Shows that so many survivors are harmed, by bounding the good sets: those with no bad pair.</summary>
internal sealed class HarmRules(ProofReader proof, BitArray[] bad)
{
    private const int Part = 0, Branch = 1, Cliques = 2, Rules = 4, MostDepth = 200, Whole = 1 << 20;
    private const int MostVertices = 50_000;

    public static int LeastLoss(ProofReader proof, bool[] live, IEnumerable<(int U, int V)> bad)
    {
        Require(live.Length <= MostVertices, "the graph is too large for a table of its bad pairs");
        BitArray[] rows = [.. live.Select(_ => new BitArray(live.Length))];
        foreach (var (u, v) in bad)
            rows[u][v] = rows[v][u] = true;
        HashSet<int> survivors = [.. Enumerable.Range(0, live.Length).Where(v => live[v])];
        return (int)Math.Max(0, live.Count(true) - new HarmRules(proof, rows).Largest(survivors, depth: 0));
    }

    /// <summary>Each rule takes vertices out. A good set is within `most`, or `apart` plus a good set left.</summary>
    private long Largest(HashSet<int> set, int depth)
    {
        Require(depth <= MostDepth, "a proof of harm is nested too deeply");
        long most = 0, apart = 0;
        while (set.Count > 0)
        {
            int rule = proof.Number(Rules);
            if (rule == Part)
                apart += Largest([.. Vertices().Where(set.Remove)], depth + 1);
            else if (rule == Branch)
                most = Math.Max(most, apart + 1 + Largest([.. TakeOut(set, Vertex())], depth + 1));
            else if (rule == Cliques)
                most = Math.Max(most, apart + DropAbove(set, size: proof.Number(bad.Length + 1)));
            else
                DropDominated(set, v: Vertex(), standIn: Vertex());
        }

        return Math.Max(most, apart);
    }

    /// <summary>A good set can hold the stand-in in place of v.</summary>
    private void DropDominated(HashSet<int> set, int v, int standIn) => Require(
        set.Contains(standIn) && bad[v][standIn] && !TakeOut(set, v).Any(bad[standIn].Get), "a stand-in does not fit");

    /// <summary>
    /// A good set meets a clique of bad pairs at most once, so its size is at most all prices plus what its members
    /// have not paid of 1 each. That keeps some vertices out of every good set above the size.
    /// </summary>
    private int DropAbove(HashSet<int> set, int size)
    {
        long total = 0;
        long[] paid = new long[bad.Length];
        for (int price; (price = proof.Number(Whole + 1)) > 0; total += price)
        {
            int[] clique = Vertices();
            Require(clique.Index().All(v => clique.Take(v.Index).All(bad[v.Item].Get)), "a clique has a good pair");
            Array.ForEach(clique, v => paid[v] += price);
        }

        total += set.Sum(v => Math.Max(0, Whole - paid[v]));
        set.RemoveWhere(v => total - Math.Max(0, paid[v] - Whole) < (size + 1L) * Whole);
        return size;
    }

    /// <summary>Takes a vertex out of the set, and gives those that a good set can hold beside it.</summary>
    private IEnumerable<int> TakeOut(HashSet<int> set, int v)
    {
        set.Remove(v);
        return set.Where(u => !bad[v][u]);
    }

    private int Vertex() => proof.Number(bad.Length);

    private int[] Vertices() => [.. new int[proof.Number(bad.Length + 1)].Select(_ => Vertex())];
}
