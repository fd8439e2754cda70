namespace SpannerVerify.Designer.Lines;

/// <summary>
/// A cut on a line, by places from its own first one. With every other pair joined, its failures still lose too much.
/// That does not depend on what lies on either side, so it holds wherever it fits along a line, and mirrored.
/// </summary>
/// <param name="Failed">The failed places.</param>
/// <param name="Pairs">A design must join one of these. The lower place comes first.</param>
/// <param name="Last">Its last place.</param>
/// <param name="IsWhole">False if there were too many pairs to list them all.</param>
internal sealed record CutShape(int[] Failed, (int U, int V)[] Pairs, int Last, bool IsWhole = true)
{
    /// <summary>The shape of a cut, and the place at which it starts. There must be a failure or a pair.</summary>
    public static (CutShape Shape, int Start) Of(int[] failed, IReadOnlyList<(int U, int V)> pairs, bool isWhole = true)
    {
        int first = failed.Concat(pairs.Select(pair => pair.U)).Min();
        int last = failed.Concat(pairs.Select(pair => pair.V)).Max();
        int[] shiftedFailed = Array.ConvertAll(failed, place => place - first);
        (int, int)[] shiftedPairs = [.. pairs.Select(pair => (pair.U - first, pair.V - first))];
        return (new CutShape(shiftedFailed, shiftedPairs, last - first, isWhole), first);
    }

    public CutShape Mirrored() => this with
    {
        Failed = Array.ConvertAll(Failed, place => Last - place),
        Pairs = Array.ConvertAll(Pairs, pair => (Last - pair.V, Last - pair.U)),
    };
}
