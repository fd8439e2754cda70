using SpannerVerify.Designer.Core;
using SpannerVerify.Search.Problems;

namespace SpannerVerify.Designer.Lines;

/// <summary>
/// The candidates on a line, by the places of their ends. The length of a pair is the difference of its places. Those
/// up to the longest length are kept in a table. One instance serves one thread.
/// </summary>
internal sealed class LineLinks
{
    /// <summary>In place of a number, for a pair that may not be joined.</summary>
    public const int Barred = -1;

    /// <summary>In place of a number, for an edge of the fixed network.</summary>
    public const int Fixed = -2;

    private const int Unknown = -3;

    private readonly CandidateLinks candidates;
    private readonly LineGraph line;
    private readonly int[][] numbers;

    public LineLinks(CandidateLinks candidates, int longest)
    {
        this.candidates = candidates;
        line = candidates.Base.Line!;
        numbers = new int[longest + 1][];
    }

    public int Places => line.Count;

    /// <summary>The number of the candidate between two places, of which the lower comes first.</summary>
    public int Number(int u, int v)
    {
        if (v - u >= numbers.Length)
            return LookUp(u, v);
        int[] ofLength = numbers[v - u] ??= [.. Enumerable.Repeat(Unknown, Places)];
        if (ofLength[u] == Unknown)
            ofLength[u] = LookUp(u, v);
        return ofLength[u];
    }

    /// <summary>Nothing for a fixed edge, and infinite for a barred pair.</summary>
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
