// This folder is the paper, written down a second time as plainly as possible. It borrows a few data types by name and
// no code from the builders, so that one mistake cannot be on both sides of a comparison. A test keeps it that way.
namespace SpannerVerify.Checker.Claims.Transcription;

/// <summary>What the paper demands of one build.</summary>
/// <param name="Layers">The edges, made as they are read.</param>
internal sealed record Specification(IEnumerable<Layer> Layers)
{
    /// <summary>The constants, by the names that a build records them under.</summary>
    public Dictionary<string, Rational> Constants { get; init; } = [];

    /// <summary>The share of failures that casts the proof's shadow, α or γ. Null where there is no proof.</summary>
    public Rational? ShadowShare { get; init; }

    /// <summary>Whether that is the block shadow of sharp H.</summary>
    public bool ByBlocks { get; init; }

    /// <summary>The rounds of shadows that the proof takes.</summary>
    public int Rounds { get; init; } = 1;

    public Rational Stretch { get; init; } = 1;

    /// <summary>
    /// The figures that the guarantee must state. There are none in the tuned profile, which promises nothing.
    /// </summary>
    public string[] Promises { get; init; } = [];
}

/// <summary>The demands along one order of the vertices, in which every block or cell is a run of places.</summary>
/// <param name="Name">The order, in words.</param>
/// <param name="Order">The vertex at each place.</param>
/// <param name="Band">Vertices at most this many places apart must be joined.</param>
/// <param name="Expanders">The pairs of blocks that must be joined by an expander.</param>
internal sealed record Layer(string Name, int[] Order, int Band, IEnumerable<BlockPair> Expanders)
{
    /// <summary>Further distances, in places, at which all vertices must be joined.</summary>
    public int[] Steps { get; init; } = [];

    /// <summary>A pair of blocks, in words.</summary>
    public Func<BlockPair, string> Describe { get; init; } =
        pair => $"the blocks {pair.Left} and {pair.Right} of {Name}";
}

/// <summary>Two blocks that must be joined by an expander. They may reach past the ends of the order.</summary>
internal sealed record BlockPair(Block Left, Block Right, ExpanderRule Rule)
{
    /// <summary>
    /// What will do instead, where rounding decides whether the pair is demanded or is split further.
    /// </summary>
    public IEnumerable<BlockPair>? Otherwise { get; init; }

    /// <summary>
    /// What a test finds wrong with the pair, unless it finds nothing wrong with what will do instead.
    /// </summary>
    public string? Fault(Func<BlockPair, string?> test)
    {
        string? fault = test(this);
        bool excused = fault is not null && Otherwise?.All(part => part.Fault(test) is null) == true;
        return excused ? null : fault;
    }
}
