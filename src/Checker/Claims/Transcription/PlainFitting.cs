namespace SpannerVerify.Checker.Claims.Transcription;

/// <summary>A cell of the fitted spanner, with the two numbers that its proof keeps.</summary>
/// <param name="Block">Its places.</param>
/// <param name="Halves">Two, or none for a single point.</param>
/// <param name="Low">The least of each coordinate.</param>
/// <param name="High">The greatest.</param>
internal sealed record FittedCell(Block Block, FittedCell[] Halves, double[] Low, double[] High)
{
    public int Size => Block.Size;

    public bool IsClique { get; init; }

    /// <summary>The most survivors in it that a point outside the shadow does not reach.</summary>
    public int Unreached { get; init; }

    /// <summary>Those and the failed.</summary>
    public int Bad { get; init; }

    /// <summary>The length within which it reaches the others.</summary>
    public double Climb { get; init; }

    public double LongestSide { get; } = Low.Zip(High, (low, high) => high - low).Max();

    public double Diagonal { get; } = Low.Zip(High, (low, high) => high - low).Aggregate(0.0, double.Hypot);

    public IEnumerable<FittedCell> All => Halves.SelectMany(half => half.All).Prepend(this);
}

/// <summary>
/// Works out the numbers of the fitted spanner from its points. The proof holds for any tree of cells, so the tree
/// itself may come from anywhere.
/// </summary>
internal sealed class PlainFitting(Request request, int[] order)
{
    private readonly Rational gamma = 1 / (1 + request.Theta);
    private readonly int clique = request.Whole("clique", 1);

    public Rational Gamma => gamma;

    public int[] Order => order;

    public ReadOnlySpan<double> At(int place) => request.Points[order[place]];

    public FittedCell Point(int place) =>
        new(new Block(place, 1), [], [.. At(place)], [.. At(place)]) { IsClique = true };

    /// <summary>The second half must begin where the first ends.</summary>
    public FittedCell Cell(FittedCell a, FittedCell b)
    {
        var block = new Block(a.Block.Start, a.Size + b.Size);
        var cell = new FittedCell(block, [a, b], [.. a.Low.Zip(b.Low, Math.Min)], [.. a.High.Zip(b.High, Math.Max)]);
        int mostFailed = Plain.Share(gamma, block.Size) - 1;
        if (block.Size <= clique)
            return cell with { IsClique = true, Bad = mostFailed, Climb = cell.Diagonal };
        int unreached = Math.Max(a.Unreached + Missed(b), b.Unreached + Missed(a));
        double climb = Math.Max(a.Climb, b.Climb) + Farthest(a, b);
        return cell with { Unreached = unreached, Bad = mostFailed + unreached, Climb = climb };
    }

    /// <summary>What is reached in either half must have edges to all of the other but its misses.</summary>
    public int DegreeOfHalves(FittedCell a, FittedCell b) => Math.Max(
        MatchingRule.LeastSafeDegree(a.Size, b.Size, a.Size - a.Bad, Missed(b) + 1, Draws),
        MatchingRule.LeastSafeDegree(a.Size, b.Size, Missed(a) + 1, b.Size - b.Bad, Draws));

    /// <summary>What is reached in the one must have an edge to what is reached in the other.</summary>
    public int DegreeOfPair(FittedCell u, FittedCell v) =>
        MatchingRule.LeastSafeDegree(u.Size, v.Size, u.Size - u.Bad, v.Size - v.Bad, Draws);

    private long Draws => (long)order.Length * (order.Length + 4);

    private static double Farthest(FittedCell a, FittedCell b) => Enumerable.Range(0, a.Low.Length)
        .Select(axis => Math.Max(a.High[axis] - b.Low[axis], b.High[axis] - a.Low[axis]))
        .Aggregate(0.0, double.Hypot);

    /// <summary>⌊ξ·size⌋, where ξ = γ(1 − γ)/2.</summary>
    private int Missed(FittedCell half) => half.Size - Plain.Share(1 - (gamma * (1 - gamma) / 2), half.Size);
}
