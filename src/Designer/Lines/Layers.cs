namespace SpannerVerify.Designer.Lines;

/// <summary>
/// A graph on a line with as many links of each length as the harmonic graph has, but with none left to chance. The
/// lengths are cut into layers, each longer than the last by one part in the density, and every place gets one link to
/// the right and one to the left in each layer. So no place is weak, and a lower density will do.
/// <para>
/// A thin layer has a single length, so all short windows are alike, and an attack on one speaks for the others. A
/// thick layer is shuffled in blocks, so that it expands. There are about density·ln(n) links for each place.
/// </para>
/// </summary>
internal static class Layers
{
    private const int LeastShuffled = 6;

    public static IEnumerable<(int U, int V)> Edges(int places, int longest, double density, ulong seed)
    {
        var random = new SeededRandom(seed);
        for (double reach = 1; density > 0 && reach < longest + 1;)
        {
            int length = (int)reach;
            reach += Math.Max(1, reach / density);
            int thickness = (int)reach - length;
            int[] order = [.. Enumerable.Range(0, thickness < LeastShuffled ? 1 : thickness)];
            for (int block = -random.Below(order.Length); block + length < places; block += order.Length)
            {
                random.Shuffle(order);
                for (int i = Math.Max(0, -block); i < order.Length; i++)
                {
                    int u = block + i;
                    int v = block + length + order[i];
                    if (u < v && v < places && v - u <= longest)
                        yield return (u, v);
                }
            }
        }
    }
}
