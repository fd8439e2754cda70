using SpannerVerify.Checker.Problems;
using SpannerVerify.Designer.Core;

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
    public int Number(int u, int v) => v - u < numbers.Length ? OfLength(v - u)[u] : LookUp(u, v);

    /// <summary>Nothing for a fixed edge, and infinite for a barred pair.</summary>
    public double Cost(int u, int v) => Number(u, v) switch
    {
        Fixed => 0,
        Barred => double.PositiveInfinity,
        var link => candidates.Cost(link),
    };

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

    private int[] OfLength(int length) => numbers[length] ?? Fill(length);

    private int[] Fill(int length) =>
        numbers[length] = [.. Enumerable.Range(0, Places - length).Select(u => LookUp(u, u + length))];

    private int LookUp(int u, int v) =>
        line.Successors(u).BinarySearch(v) >= 0 ? Fixed : candidates.Number(line.VertexAt[u], line.VertexAt[v]);
}
