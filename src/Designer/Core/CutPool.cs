using System.Runtime.InteropServices;
using SpannerVerify.Constructions;
using SpannerVerify.Constructions.Core;

namespace SpannerVerify.Designer;

/// <summary>A covering constraint: any graph that withstands these failures has one of these links.</summary>
internal sealed record Cut(int[] Links, int[] Failed);

/// <summary>The cuts that the counterexamples have given so far, shared by the threads. It only grows.</summary>
internal sealed class CutPool(IEnumerable<Cut> known)
{
    private const long MostLinks = 50_000_000;

    private readonly List<Cut> all = [.. known];
    private readonly HashSet<ulong> hashes = [];
    private long links;

    /// <summary>Whether they take about a gigabyte with their indexes, at which the search ends.</summary>
    public bool IsFull => Volatile.Read(ref links) > MostLinks;

    public void Add(Cut cut)
    {
        if (cut.Links.Length == 0)
        {
            throw new InputException(
                "no links can reach this target: with these settings, "
                + $"{cut.Failed.Length} failure(s) lose too much even in a complete graph");
        }

        // A sum does not depend on the order of the links.
        ulong hash = cut.Links.Aggregate(0UL, (sum, link) => sum + SeededRandom.Derive(0, link));
        lock (all)
        {
            if (!hashes.Add(hash))
                return;
            all.Add(cut);
            links += cut.Links.Length;
        }
    }

    public Cut[] From(int start)
    {
        lock (all)
            return [.. CollectionsMarshal.AsSpan(all)[start..]];
    }
}
