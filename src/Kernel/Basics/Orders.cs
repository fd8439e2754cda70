namespace SpannerVerify.Kernel.Basics;

/// <summary>Orders of the vertices, as arrays that give the vertex at each place.</summary>
internal static class Orders
{
    /// <summary>
    /// The vertices by position. The sort is stable, so coincident points give the same graph everywhere.
    /// </summary>
    public static int[] Sort(double[] positions) =>
        [.. Enumerable.Range(0, positions.Length).OrderBy(v => positions[v])];

    /// <summary>The place of each vertex in an order.</summary>
    public static int[] Invert(int[] order)
    {
        int[] places = new int[order.Length];
        for (int place = 0; place < order.Length; place++)
            places[order[place]] = place;
        return places;
    }
}
