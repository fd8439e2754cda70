namespace SpannerVerify.Checker.Claims.Transcription;

/// <summary>H_θ on n places (section 3.3.1), to be laid along any order.</summary>
internal sealed record ShiftedLine(int N, int Shifts, int Band, ExpanderRule Rule)
{
    public Dictionary<string, Rational> Constants { get; private init; } = [];

    /// <summary>N = pow₂(c/θ²) with c = 512, ξ = 1/(32N), and a band of 3N.</summary>
    public static ShiftedLine Printed(Request request, Rational theta)
    {
        var shifts = Plain.Pow2(512 / (theta * theta));
        var xi = 1 / (32 * shifts);
        int usable = Plain.AtMost(shifts, 1 << 30);
        var rule = LineSpecifications.Proven(request, xi, Pairs(request.N, usable));
        return new ShiftedLine(request.N, usable, Plain.AtMost(3 * shifts, int.MaxValue), rule)
        {
            Constants = new() { ["shifts"] = shifts, ["xi"] = xi },
        };
    }

    public static ShiftedLine Tuned(Request request, int shifts, Rational band) =>
        new(request.N, shifts, request.Whole("band", band), new MatchingRule(request.Whole("degree", 2)));

    public bool SpansEverything => Band >= N - 1;

    public Layer Along(string name, int[] order) =>
        new(name, order, Band, SpansEverything ? [] : LineSpecifications.Demands(Pairs(N, Shifts), Rule));

    /// <summary>The blocks I(i, j, k) and I(i, j, k + 1), wherever both meet the line.</summary>
    private static IEnumerable<(Block, Block)> Pairs(int n, int shifts)
    {
        foreach (int size in LineSpecifications.Sizes(shifts, n))
        {
            for (int j = 1; j <= shifts; j++)
            {
                int delta = ((j - 1) * (size / shifts)) - size;
                for (int k = 0; delta + ((k + 1) * size) < n; k++)
                {
                    var left = new Block(delta + (k * size), size);
                    if (left.End > 0)
                        yield return (left, new Block(left.End, size));
                }
            }
        }
    }
}
