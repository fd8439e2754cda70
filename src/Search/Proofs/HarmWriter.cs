using SpannerVerify.Search.Covers;

namespace SpannerVerify.Search.Proofs;

/// <summary>Writes the rules of a <see cref="HarmProof"/>, for a graph whose vertices have these names.</summary>
internal sealed class HarmWriter(ProofWriter proof, int[] names)
{
    // The price 1. Prices are whole numbers, so that the checker's sums are exact.
    private const int Whole = 1 << 20;

    private enum Rule { Part, Branch, Cliques, Dominated }

    /// <summary>Cuts off a part. Its proof comes next, from the writer returned, which numbers it from 0.</summary>
    public HarmWriter Part(ulong[] part)
    {
        int[] members = part.Members();
        Write(Rule.Part);
        Write(members);
        return new HarmWriter(proof, Array.ConvertAll(members, v => names[v]));
    }

    /// <summary>Cuts off a part that is bounded by its size, and returns that.</summary>
    public int CountApart(ulong[] part)
    {
        int size = part.Size();
        if (size > 0)
            Part(part).Write(size, []);
        return size;
    }

    /// <summary>The proof for the sets that hold the vertex comes next.</summary>
    public void Branch(int v)
    {
        Write(Rule.Branch);
        proof.Write(names[v]);
    }

    public void Dominated(int v, int standIn)
    {
        Write(Rule.Dominated);
        proof.Write(names[v]);
        proof.Write(names[standIn]);
    }

    /// <summary>
    /// Drops the vertices that the prices keep out of every independent set above a size. Writes nothing and returns
    /// false if there are none.
    /// </summary>
    public bool DropByPrices(ulong[] live, int size, IEnumerable<(int[] Members, double Price)> cliques)
    {
        var priced = cliques
            .Select(clique => (clique.Members, Price: (int)Math.Round(Math.Min(clique.Price, 1) * Whole)))
            .Where(clique => clique.Price > 0)
            .ToList();
        long[] paid = new long[names.Length];
        foreach (var (members, price) in priced)
        {
            foreach (int v in members)
                paid[v] += price;
        }

        int[] vertices = live.Members();
        long total = priced.Sum(clique => (long)clique.Price) + vertices.Sum(v => Math.Max(0, Whole - paid[v]));
        int[] hopeless = Array.FindAll(vertices, v => total - Math.Max(0, paid[v] - Whole) < (size + 1L) * Whole);
        if (hopeless.Length == 0)
            return false;
        Write(size, priced);
        foreach (int v in hopeless)
            live.Exclude(v);
        return true;
    }

    /// <summary>Ends a proof with the cliques of <see cref="CoverSteps.CliqueBound"/>, and counts them.</summary>
    public int Close(PairSet graph, ulong[] live)
    {
        List<(int[] Members, int Price)> cliques = [];
        while (live.Next() >= 0)
        {
            List<int> clique = [];
            ulong[] candidates = [.. live];
            for (int v = candidates.Next(); v >= 0; v = candidates.Next(v + 1))
            {
                clique.Add(v);
                live.Exclude(v);
                candidates.And(graph[v]);
            }

            cliques.Add(([.. clique], Whole));
        }

        // A vertex that has paid nothing counts as 1 anyway.
        if (cliques.Count > 0)
            Write(cliques.Count, cliques.FindAll(clique => clique.Members.Length > 1));
        return cliques.Count;
    }

    private void Write(int size, List<(int[] Members, int Price)> cliques)
    {
        Write(Rule.Cliques);
        proof.Write(size);
        foreach (var (members, price) in cliques)
        {
            proof.Write(price);
            Write(members);
        }

        proof.Write(0);
    }

    private void Write(Rule rule) => proof.Write((long)rule);

    private void Write(int[] vertices)
    {
        proof.Write(vertices.Length);
        foreach (int v in vertices)
            proof.Write(names[v]);
    }
}
