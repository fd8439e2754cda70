using System.Runtime.InteropServices;
using SpannerVerify.Search.Problems;

namespace SpannerVerify.Search.Loss;

/// <summary>How many vertices there are of each kind. Without sources and targets, every vertex is both.</summary>
internal readonly record struct EndCounts(long Sources, long Targets, long Both)
{
    /// <summary>The pairs of a source and a target.</summary>
    public long Pairs => (Sources * Targets) + (Both * (Sources + Targets)) + (Both * (Both - 1) / 2);

    public static EndCounts operator +(EndCounts one, EndCounts other) =>
        new(one.Sources + other.Sources, one.Targets + other.Targets, one.Both + other.Both);

    public static EndCounts operator -(EndCounts one, EndCounts other) =>
        new(one.Sources - other.Sources, one.Targets - other.Targets, one.Both - other.Both);

    public static EndCounts Of(Ends? ends, int v) => (ends?.IsSource(v) ?? true, ends?.IsTarget(v) ?? true) switch
    {
        (true, true) => new(0, 0, 1),
        var (isSource, isTarget) => new(isSource ? 1 : 0, isTarget ? 1 : 0, 0),
    };
}

/// <summary>The sets of vertices within which pairs count, before any failure. Threads share it.</summary>
internal sealed class CountedRegions
{
    public CountedRegions(Problem problem)
    {
        var network = problem.Network;
        ComponentOf = Components.Of(network, withAdded: true);
        RegionOf = network.Added is [] ? ComponentOf : Components.Of(network, withAdded: false);

        // Such a pair is bad even if it never had a path, so the components are parts that came off long ago.
        if (!problem.StartsWithoutLoss)
        {
            Strays = [.. ComponentOf.Distinct()];
            ComponentOf = RegionOf = new int[problem.VertexCount];
        }

        for (int v = 0; v < RegionOf.Length; v++)
            CollectionsMarshal.GetValueRefOrAddDefault(Sizes, RegionOf[v], out _) += EndCounts.Of(problem.Ends, v);
    }

    /// <summary>The connected parts of the original network, or a single region where no pair is exempt.</summary>
    public int[] RegionOf { get; }

    /// <summary>The same with the added links, which may join several regions.</summary>
    public int[] ComponentOf { get; }

    /// <summary>In a single region, a vertex of each connected part.</summary>
    public int[] Strays { get; } = [];

    public Dictionary<int, EndCounts> Sizes { get; } = [];
}
