using SpannerVerify.Checker.Core;

namespace SpannerVerify.Checker.Search.Clusters;

/// <summary>A run of places in a <see cref="ClusterOrder"/>, and how many of them fail.</summary>
/// <param name="Start">The first place.</param>
/// <param name="End">The first place after it.</param>
/// <param name="Failures">At least 1.</param>
internal readonly record struct Cluster(int Start, int End, int Failures)
{
    public int Size => End - Start;

    /// <summary>Whether it is known which of its places fail.</summary>
    public bool IsSettled => Failures == Size;

    /// <summary>Writes the set of the places that lie in none of the clusters.</summary>
    public static void Outside(ReadOnlySpan<Cluster> clusters, int places, Span<ulong> outside)
    {
        outside.FillTo(places);
        foreach (var cluster in clusters)
        {
            for (int place = cluster.Start; place < cluster.End; place++)
                outside.Exclude(place);
        }
    }
}
