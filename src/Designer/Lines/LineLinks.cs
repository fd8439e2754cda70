using SpannerVerify.Designer.Model;
using SpannerVerify.Designer.Searching;
using SpannerVerify.Search.Problems;

namespace SpannerVerify.Designer.Lines;

/// <summary>
/// The candidates on a line, by the places of their ends. The length of a pair is the difference of its places. Those
/// up to the longest length are kept in a table. One instance serves one thread.
/// </summary>
internal sealed class LineLinks(CandidateLinks candidates, int longest)
{
    // In place of a number: a pair that may not be joined, an edge of the fixed network, and one not yet looked up.
    private const int Barred = -1;
    private const int Fixed = -2;
    private const int Unknown = -3;

    private readonly LineGraph line = candidates.Base.Line!;
    private readonly int[][] numbers = new int[longest + 1][];

    public int Places => line.Count;

    /// <summary>The number of the candidate between two places, the lower first. Negative if there is none.</summary>
    public int Number(int u, int v)
    {
        if (v - u >= numbers.Length)
            return LookUp(u, v);
        int[] ofLength = numbers[v - u] ??= [.. Enumerable.Repeat(Unknown, Places)];
        if (ofLength[u] == Unknown)
            ofLength[u] = LookUp(u, v);
        return ofLength[u];
    }

    /// <summary>The numbers of those of these pairs that are candidates.</summary>
    public int[] Numbers(IEnumerable<(int U, int V)> pairs) =>
        [.. pairs.Select(pair => Number(pair.U, pair.V)).Where(link => link >= 0)];

    /// <summary>It is 0 for a fixed edge, and infinite for a barred pair.</summary>
    public double Cost(int u, int v)
    {
        var (from, to) = (line.VertexAt[u], line.VertexAt[v]);
        return IsFixed(u, v) ? 0
            : candidates.Rules.Allows(from, to) ? candidates.Rules.Cost(from, to)
            : double.PositiveInfinity;
    }

    /// <summary>The cut of that shape from that place on. Null if an edge of the fixed network meets it.</summary>
    public Cut? Place(CutShape shape, int start)
    {
        int[] links = new int[shape.Pairs.Length];
        int count = 0;
        foreach (var (u, v) in shape.Pairs)
        {
            int link = Number(start + u, start + v);
            if (link == Fixed)
                return null;
            if (link != Barred)
                links[count++] = link;
        }

        Array.Resize(ref links, count);
        int[] failed = Array.ConvertAll(shape.Failed, place => line.VertexAt[start + place]);
        Array.Sort(failed);
        return new Cut(links, new Scenario(failed.Length, failed), shape.IsWhole);
    }

    private bool IsFixed(int u, int v) => line.Successors(u).BinarySearch(v) >= 0;

    private int LookUp(int u, int v) => IsFixed(u, v) ? Fixed : candidates.Number(line.VertexAt[u], line.VertexAt[v]);
}
