using SpannerVerify.Constructions.Fitting;
using SpannerVerify.Constructions.Parts;

namespace SpannerVerify.Constructions.Proofs;

/// <summary>What a construction's proof reasons about: enough to name its harmed set and to follow its paths.</summary>
/// <param name="Share">
/// The share of failures that casts a shadow: α on a line or along an ordering, γ in a quadtree.
/// </param>
internal abstract record Proof(Rational Share)
{
    /// <summary>B⁺, which holds B.</summary>
    public abstract bool[] Shadow(bool[] failed);
}

/// <summary>Theorems 3.6 and 3.11.</summary>
internal sealed record LineProof(int[] Order, Rational Share) : Proof(Share)
{
    /// <summary>The path of Lemma 3.10, which only H_θ has.</summary>
    public IntervalWalk? Intervals { get; init; }

    /// <summary>Whether it sets aside the <see cref="BlockShadow"/>, as sharp H does, and not the α-shadow.</summary>
    public bool ByBlocks { get; init; }

    public override bool[] Shadow(bool[] failed) =>
        ByBlocks ? BlockShadow.Along(Order, failed, Share) : AlphaShadow.Along(Order, failed, Share);
}

/// <summary>Lemma 5.10.</summary>
internal sealed record CellProof(PairDecomposition Pairs, Rational Share) : Proof(Share)
{
    public override bool[] Shadow(bool[] failed) => Pairs.Tree.Shadow(failed, Share);
}

/// <summary>The same proof on cells that are fitted to the points.</summary>
/// <param name="NewPairs">Makes the pairs for one thread.</param>
/// <param name="Tree">Their cells.</param>
/// <param name="Share">γ.</param>
internal sealed record FittedProof(Func<FittedPairs> NewPairs, BoxTree Tree, Rational Share) : Proof(Share)
{
    public override bool[] Shadow(bool[] failed) => CellShadow.Of(Tree.Order, Tree.Root.Blocks, failed, Share);
}

/// <summary>Theorem 4.3, and with one round Lemma 4.2.</summary>
internal sealed record OrderingProof(OrderingFamily Family, int Rounds, Rational Share) : Proof(Share)
{
    public override bool[] Shadow(bool[] failed) => Iterate(failed)[^1];

    /// <summary>B₀ = B up to B_N, each the union over all orderings of the shadow of the last.</summary>
    public bool[][] Iterate(bool[] failed)
    {
        bool[][] sets = new bool[Rounds + 1][];
        sets[0] = failed;
        for (int round = 1; round <= Rounds; round++)
        {
            bool[] last = sets[round - 1];
            bool[] next = [.. last];
            sets[round] = next;

            // No interval with a survivor is more crowded than k in k + 1. This spares the millions of orderings of the
            // paper.
            int size = last.Count(true);
            if (new Rational(size, size + 1) < Share)
                continue;
            foreach (var ordering in Family.All)
            {
                bool[] shadow = AlphaShadow.Along(ordering.Sort(), last, Share);
                foreach (int v in VertexSet.Members(shadow))
                    next[v] = true;
            }
        }

        return sets;
    }
}
