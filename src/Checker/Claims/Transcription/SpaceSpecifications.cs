namespace SpannerVerify.Checker.Claims.Transcription;

/// <summary>The graphs of sections 4 and 5.</summary>
internal static class SpaceSpecifications
{
    /// <summary>H_θ′ along each of M orderings: Lemma 4.2, or Theorem 4.3 when improved.</summary>
    public static Specification Orderings(Request request, bool improved)
    {
        RequireAxes(request);
        int logN = Math.Max(1, Plain.CeilingLog(request.N));

        // The paper leaves Lemma 4.2 a "large enough" c. Paths of 2 log n hops need 4.
        var delta = Plain.Min(request.Eps, 1) / (improved ? 16 : 4 * logN);
        int gridBits = request.IsTuned
            ? int.Log2(request.PowerOfTwo("grid", Plain.Pow2(1 / Plain.Min(request.Eps, new Rational(1, 2))), least: 2))
            : PlainOrderings.GridBitsFor(delta, request.Points.Dimension);
        var family = new PlainOrderings(request.Points, gridBits);

        int printedRounds = Plain.CeilingLog(logN) + 1;
        int rounds = !improved ? 1 : request.IsTuned ? request.Whole("rounds", printedRounds) : printedRounds;
        var lineTheta = Plain.Min(request.Theta, 1) / (improved ? 3 * (rounds * family.Count) : family.Count);
        var line = request.IsTuned
            ? ShiftedLine.Tuned(request, request.PowerOfTwo("shifts", 1, least: 1), band: logN / request.Theta)
            : ShiftedLine.Printed(request, lineTheta);

        Dictionary<string, Rational> constants = request.IsTuned ? [] : new() { ["delta"] = delta };
        constants["grid"] = Plain.TwoTo(gridBits);
        constants["orderings"] = family.Count;
        foreach (var (name, value) in line.Constants)
            constants[name] = value;

        // A band that spans everything is the complete graph along every ordering, so one stands for them all.
        var layers = line.SpansEverything
            ? [line.Along("any ordering", [.. Enumerable.Range(0, request.N)])]
            : family.All().Select((order, index) => line.Along($"ordering {index}", order));
        return Promising(request, layers) with
        {
            Constants = constants,
            ShadowShare = 1 - (lineTheta / 4),
            Rounds = rounds,
        };
    }

    /// <summary>G_Φ: an expander on every pair of a (6/ε)-WSPD, and on every two siblings of its quadtree.</summary>
    public static Specification Cells(Request request)
    {
        RequireAxes(request);
        var theta = request.Theta;
        var eps = request.Eps;
        var separation = request.IsTuned ? request.Knob("separation", 3 / (4 * eps)) : 6 / eps;
        var gamma = request.IsSharp ? 1 / (1 + theta) : 1 - (Plain.Min(theta, 1) / 2);
        var xi = request.IsSharp ? theta / (2 + (2 * theta)) : Plain.Min(theta, 1) / 8;

        // Neither the siblings nor the separated pairs can outnumber the pairs of points.
        long mostExpanders = (long)request.N * (request.N - 1);
        ExpanderRule rule = request.IsTuned ? new MatchingRule(request.Whole("degree", 1 / (2 * theta)))
            : request.IsSharp ? new MatchingRule(xi, mostExpanders)
            : new DrawRule(xi);

        var tree = new PlainQuadtree(request.Points);
        var siblings = tree.Siblings().Select(pair => new BlockPair(pair.First.Block, pair.Second.Block, rule));
        var separated = tree.Siblings()
            .SelectMany(pair => PlainQuadtree.Separate(pair.First, pair.Second, separation.ToDouble(), rule));
        Layer[] layers =
        [
            new("the quadtree", tree.Order, 0, siblings)
            {
                Describe = pair => $"the sibling cells {tree.Describe(pair)}",
            },
            new("the quadtree", tree.Order, 0, separated)
            {
                Describe = pair => $"the well-separated cells {tree.Describe(pair)}",
            },
        ];
        return Promising(request, layers) with
        {
            Constants = request.IsTuned ? [] : new() { ["separation"] = separation, ["xi"] = xi },
            ShadowShare = gamma,
        };
    }

    private static Specification Promising(Request request, IEnumerable<Layer> layers) => new(layers)
    {
        Stretch = 1 + request.Eps,
        Promises = request.IsTuned ? [] : [$"stretch {1 + request.Eps} ", $" {request.Theta}-reliable"],
    };

    private static void RequireAxes(Request request)
    {
        if (request.Points.IsGeographic)
        {
            throw new InputException(
                $"{request.Construction} writes x, y and z, but these points are latitudes and longitudes");
        }
    }
}
