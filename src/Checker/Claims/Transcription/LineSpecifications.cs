namespace SpannerVerify.Checker.Claims.Transcription;

/// <summary>The graphs of section 3. Places count from 0 here, and from 1 in the paper.</summary>
internal static class LineSpecifications
{
    private const string TheLine = "the line";

    /// <summary>H: an expander between every two neighbouring blocks of the binary tree over the places.</summary>
    public static Specification Tree(Request request)
    {
        var pairs = TreePairs(request.N);

        // Sharp H takes any θ above 3, and otherwise 7. It meets θ = 4/α − 1 and 2ξ + α = 1.
        var theta = request.IsSharp && request.Knob("theta", 7) is var asked && asked > 3 ? asked : 7;
        Rational xi = request.IsSharp ? (theta - 3) / (2 + (2 * theta)) : new(1, 16);
        Rational alpha = request.IsSharp ? 1 - (2 * xi) : request.IsTuned ? new(1, 4) : new(1, 32);
        string harmed = !request.IsSharp ? "199" : theta.Denominator.IsOne ? $"{theta}" : $"({theta})";
        ExpanderRule rule = request.IsTuned ? new MatchingRule(request.Whole("degree", 2)) : Proven(request, xi, pairs);
        int band = request.IsTuned ? request.Whole("band", 1) : 0;
        return new Specification([new Layer(TheLine, ByPosition(request.Points), band, Demands(pairs, rule))])
        {
            Constants = request.IsTuned ? [] : new() { ["xi"] = xi },
            ShadowShare = request.IsSharp ? alpha : alpha / 3,
            ByBlocks = request.IsSharp,
            Promises = request.IsTuned ? [] : [$"at most {harmed}k others"],
        };
    }

    /// <summary>H_θ: a band of 3N, and an expander between neighbouring blocks for each of N shifts.</summary>
    public static Specification Shifted(Request request)
    {
        var theta = Plain.Min(request.Theta, 1);
        var line = request.IsTuned
            ? TunedShifts(request, request.PowerOfTwo("shifts", Plain.Pow2(1 / request.Theta), least: 1))
            : ShiftedLine.Printed(request, theta);
        return new Specification([line.Along(TheLine, ByPosition(request.Points))])
        {
            Constants = line.Constants,
            ShadowShare = 1 - (theta / 4),
            Promises = request.IsTuned ? [] : [$" {request.Theta}-reliable"],
        };

        static ShiftedLine TunedShifts(Request request, int shifts) =>
            ShiftedLine.Tuned(request, shifts, band: 3 * (Rational)shifts);
    }

    /// <summary>The graphs to compare with. Of DRSample only the path is fixed.</summary>
    public static Specification Baseline(Request request)
    {
        int band = request.Construction switch
        {
            "clique" => request.N,
            "band" => request.Whole("band", request.Whole("degree", 3)),
            _ => 1,
        };
        int[] steps = request.Construction == "doubling" ? [.. Sizes(2, request.N)] : [];
        return new Specification([new Layer(TheLine, ByPosition(request.Points), band, []) { Steps = steps }]);
    }

    /// <summary>The vertices by position, or as given when they differ along more than one axis.</summary>
    public static int[] ByPosition(PointSet points)
    {
        var vertices = Enumerable.Range(0, points.Count);
        int[] axes = [.. Enumerable.Range(0, points.Dimension).Where(Varies)];
        if (axes is [int along] && !points.IsGeographic)
            return [.. vertices.OrderBy(v => points[v][along])];
        return [.. vertices];

        bool Varies(int axis) => vertices.Any(v => points[v][axis] != points[0][axis]);
    }

    /// <summary>The sizes 2^i from the smallest up to resolution log pow₂(n) − 1.</summary>
    public static IEnumerable<int> Sizes(int smallest, int n) =>
        Enumerable.Range(0, Plain.CeilingLog(n)).Select(i => 1 << i).Where(size => size >= smallest);

    public static ExpanderRule Proven(Request request, Rational xi, IEnumerable<(Block, Block)> pairs) =>
        request.IsSharp ? new MatchingRule(xi, pairs.LongCount()) : new DrawRule(xi);

    public static IEnumerable<BlockPair> Demands(IEnumerable<(Block Left, Block Right)> pairs, ExpanderRule rule) =>
        pairs.Select(pair => new BlockPair(pair.Left, pair.Right, rule));

    private static IEnumerable<(Block, Block)> TreePairs(int n)
    {
        foreach (int size in Sizes(1, n))
        {
            for (int k = 0; (k + 1) * size < n; k++)
                yield return (new Block(k * size, size), new Block((k + 1) * size, size));
        }
    }
}
