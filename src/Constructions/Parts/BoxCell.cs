namespace SpannerVerify.Constructions.Parts;

/// <summary>A cell of a <see cref="BoxTree"/>: some points, and the smallest box around them.</summary>
/// <param name="block">Its places in the tree's order.</param>
/// <param name="low">The least of each coordinate.</param>
/// <param name="high">The greatest.</param>
/// <param name="halves">Two, or none for a single point.</param>
internal sealed class BoxCell(Block block, double[] low, double[] high, BoxCell[] halves)
{
    public Block Block => block;

    public int Count => block.Size;

    public double[] Low => low;

    public double[] High => high;

    public BoxCell[] Halves => halves;

    public double Diagonal { get; } = PointSet.Euclid(low, high);

    public double LongestSide { get; } = low.Zip(high, (least, most) => most - least).Max();

    /// <summary>Its own and those of all the cells in it, parents first.</summary>
    public IEnumerable<Block> Blocks => halves.SelectMany(half => half.Blocks).Prepend(block);

    public bool Holds(int place) => block.Start <= place && place < block.End;

    public BoxCell HalfWith(int place) => halves[0].Holds(place) ? halves[0] : halves[1];

    /// <summary>The cells that many levels down, and the single points above them.</summary>
    public IEnumerable<BoxCell> Below(int levels) =>
        levels == 0 || Count == 1 ? [this] : halves.SelectMany(half => half.Below(levels - 1));
}
