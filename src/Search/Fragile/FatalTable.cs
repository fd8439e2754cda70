using SpannerVerify.Search.Covers;

namespace SpannerVerify.Search.Fragile;

/// <summary>A pair that is bad exactly when both ends survive and one of its fatal sets has failed.</summary>
internal sealed record FragilePair(int Low, int High, List<int[]> FatalSets)
{
    /// <summary>Shows that there are no other fatal sets, if a proof is being written.</summary>
    public PairTrace? Tree { get; init; }
}

/// <summary>
/// The fatal sets of all fragile pairs, numbered and indexed by vertex. Each pair is owned by the end that has more
/// fragile pairs, so that few owners cover them all, and the sets of one owner are numbered together.
/// </summary>
internal sealed class FatalTable
{
    public FatalTable(int vertexCount, List<FragilePair> fragile)
    {
        (int Low, int High)[] ends = [.. fragile.Select(pair => (pair.Low, pair.High))];
        int[] degrees = PairCover.Degrees(vertexCount, ends);
        int[] owners = [.. ends.Select(pair => PairCover.BusierEnd(degrees, pair))];
        int[] order = [.. Enumerable.Range(0, ends.Length).OrderBy(pair => (-degrees[owners[pair]], owners[pair]))];
        Ends = ends;
        Owners = owners;
        Sets = [.. order.SelectMany(pair => fragile[pair].FatalSets)];
        PairOf = [.. order.SelectMany(pair => Enumerable.Repeat(pair, fragile[pair].FatalSets.Count))];
        SetsWith = [.. Enumerable.Range(0, vertexCount).Select(_ => new List<int>())];
        for (int set = 0; set < Sets.Length; set++)
        {
            foreach (int v in Sets[set])
                SetsWith[v].Add(set);
        }
    }

    public int VertexCount => SetsWith.Length;

    /// <summary>By pair.</summary>
    public (int Low, int High)[] Ends { get; }

    /// <summary>By pair.</summary>
    public int[] Owners { get; }

    public int[][] Sets { get; }

    /// <summary>By set.</summary>
    public int[] PairOf { get; }

    /// <summary>By vertex, in increasing order.</summary>
    public List<int>[] SetsWith { get; }
}
