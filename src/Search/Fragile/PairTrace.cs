using System.Runtime.InteropServices;
using SpannerVerify.Search.Proofs;

namespace SpannerVerify.Search.Fragile;

/// <summary>How a node of a pair's tree is shown. The numbers are part of the proof format.</summary>
internal enum PairRule
{
    /// <summary>One path, each of whose open vertices is followed by the tree in which it fails.</summary>
    Branch,

    /// <summary>More paths that share no open vertex than there are failures left.</summary>
    Disjoint,

    /// <summary>The number of a fatal set that has failed.</summary>
    Fatal,

    /// <summary>The robust distance from the end at which the paths start.</summary>
    RobustFromStart,

    /// <summary>The robust distance from the other end.</summary>
    RobustFromEnd,
}

/// <summary>
/// The tree that <see cref="FatalSets"/> walked, as the numbers of a proof. It is held back because a search may give
/// up, and because a leaf names a minimal fatal set, which is known only at the end.
/// </summary>
internal sealed class PairTrace
{
    private readonly List<int> numbers = [];
    private readonly List<(int Place, int[] Failed)> fatalLeaves = [];

    public int Length => numbers.Count;

    public void Add(PairRule rule) => numbers.Add((int)rule);

    public void Add(params ReadOnlySpan<int> vertices) => numbers.AddRange(vertices);

    public void Add(PairTrace safeTree) => numbers.AddRange(safeTree.numbers);

    public void AddFatal(int[] failed)
    {
        Add(PairRule.Fatal);
        fatalLeaves.Add((numbers.Count, failed));
        numbers.Add(0);
    }

    /// <summary>Takes back paths that did not close a node.</summary>
    public void Truncate(int length) => CollectionsMarshal.SetCount(numbers, length);

    /// <summary>Has each fatal leaf name one of the minimal sets that it holds.</summary>
    public void NameLeaves(List<int[]> minimal, CancellationToken cancellation)
    {
        var places = minimal.Index().ToDictionary(set => set.Item, set => set.Index);
        foreach (var (place, failed) in fatalLeaves.TakeWhile(_ => !cancellation.IsCancellationRequested))
        {
            numbers[place] = places.TryGetValue(failed, out int own)
                ? own
                : minimal.FindIndex(set => FatalSets.Holds(failed, set));
        }
    }

    public void WriteTo(ProofWriter writer)
    {
        foreach (int number in numbers)
            writer.Write(number);
    }
}
