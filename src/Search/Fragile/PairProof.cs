using SpannerVerify.Search.Proofs;

namespace SpannerVerify.Search.Fragile;

/// <summary>
/// Writes the steps about pairs, on which the leaves of a <see cref="VertexTree"/> rest. The rechecker keeps only the
/// latest step about each source, and the steps about pairs since then. So a run writes all that it needs itself, in
/// order, from one thread.
/// </summary>
internal sealed class PairProof(ProofLog log)
{
    private readonly ProofWriter writer = new(log);

    /// <summary>Writes a source's robust distances, from the seeds that <see cref="PairTester.Late"/> traced.</summary>
    public void Robust(int source, int failures, PairTrace seeds)
    {
        writer.Write(Step.Robust);
        writer.Write(source);
        writer.Write(failures);
        seeds.WriteTo(writer);

        // No vertex is its own seed, so this ends the list.
        writer.Write(source);
        CommitIfFull();
    }

    /// <summary>Writes that so many failures break the pair only by taking in one of its fatal sets, if any.</summary>
    public void Pair(FragilePair pair, int failures, int owner)
    {
        writer.Write(Step.Pair);
        writer.Write(pair.High);
        writer.Write(pair.Low);
        writer.Write(failures);
        writer.Write(owner == pair.Low ? 0 : 1);
        writer.Write(pair.FatalSets.Count);
        pair.FatalSets.ForEach(set => WriteList(writer, set));
        pair.Tree!.WriteTo(writer);
        CommitIfFull();
    }

    public void Commit() => writer.Commit();

    public static void WriteList(ProofWriter writer, int[] vertices)
    {
        writer.Write(vertices.Length);
        foreach (int v in vertices)
            writer.Write(v);
    }

    private void CommitIfFull()
    {
        if (writer.IsFull)
            writer.Commit();
    }
}
