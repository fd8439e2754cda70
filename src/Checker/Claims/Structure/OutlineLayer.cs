using System.Collections;

namespace SpannerVerify.Checker.Claims.Structure;

/// <summary>What a real build asks for along one order: its band, and the expander on each pair of blocks.</summary>
internal sealed class OutlineLayer(int[] order)
{
    // Equal neighbouring blocks come by the million, so each takes one bit, at the place where the two meet.
    private readonly Dictionary<(int Size, Expander Expander), BitArray> boundaries = [];
    private readonly Dictionary<(Block Left, Block Right), Expander> others = [];
    private readonly HashSet<Expander> expanders = [];

    public int[] Order => order;

    public int Band { get; set; }

    public void Add(Block left, Block right, Expander expander)
    {
        if (!AreEqualNeighbours(left, right))
        {
            others[(left, right)] = expander;
            return;
        }

        if (!boundaries.TryGetValue((left.Size, expander), out var row))
        {
            row = new BitArray(order.Length);
            boundaries.Add((left.Size, expander), row);
            expanders.Add(expander);
        }

        row[left.End] = true;
    }

    /// <summary>The expander on two blocks, given in either order, or null.</summary>
    public Expander? Between(Block first, Block second)
    {
        var (left, right) = first.Start < second.Start ? (first, second) : (second, first);
        if (!AreEqualNeighbours(left, right))
            return others.GetValueOrDefault((left, right));
        foreach (var expander in expanders)
        {
            if (boundaries.TryGetValue((left.Size, expander), out var row) && row[left.End])
                return expander;
        }

        return null;
    }

    /// <summary>Whether the band alone joins two blocks completely.</summary>
    public bool BandCovers(Block first, Block second)
    {
        int firstPlace = Math.Max(Math.Min(first.Start, second.Start), 0);
        int lastPlace = Math.Min(Math.Max(first.End, second.End), order.Length) - 1;
        return lastPlace - firstPlace <= Band;
    }

    private bool AreEqualNeighbours(Block left, Block right) =>
        left.Size == right.Size
        && left.End == right.Start
        && (uint)left.End < (uint)order.Length
        && int.IsPow2(left.Size);
}
