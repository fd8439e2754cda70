using SpannerVerify.Constructions.Building;

namespace SpannerVerify.Constructions;

/// <summary>The size of a build, worked out without doing it.</summary>
public sealed class BuildEstimate
{
    // Collecting edges peaks near these figures, on top of the runtime's own memory.
    private const double BytesPerEdge = 20;
    private const double BytesPerVertex = 250;
    private const double BaseBytes = 64e6;

    internal BuildEstimate(Plan plan, PointSet points, Origin origin, Knobs knobs)
    {
        int vertices = points.Count;
        Vertices = vertices;
        ThetaNote = NoteOnTheta(points, knobs);
        Origin = origin;
        Guarantee = plan.Guarantee;
        WhyComplete = plan.WhyComplete;
        Edges = (long)Math.Round(Math.Min(plan.Edges(), Plan.Pairs(vertices)));
        Bytes = BaseBytes + (BytesPerVertex * vertices) + (BytesPerEdge * Edges);
        double available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        string advice = knobs.Profile != Profile.Tuned ? "use --profile tuned, or fewer points"
            : knobs.Sizing.Any() ? $"lower {string.Join(" or ", knobs.Sizing)}, or use fewer points"
            : "use fewer points";

        // Checking a graph stores each edge from both ends, in one array.
        bool fits = Edges <= Array.MaxLength / 2 && Bytes <= available;
        if (fits)
        {
            Obstacle = plan.WhyTooSlow;
            return;
        }

        string size = FormattableString.Invariant($"about {Edges:N0} edges in {Bytes / 1e9:N1} GB");
        string limits = FormattableString.Invariant($"the limits are {available / 1e9:N1} GB and a billion edges");
        Obstacle = $"{origin.Construction} would have {size}, which cannot fit ({limits}); {advice}";
    }

    /// <summary>The number of vertices.</summary>
    public int Vertices { get; }

    /// <summary>The expected number of distinct edges. In R^d it comes from a sample of the points.</summary>
    public long Edges { get; }

    /// <summary>The expected peak memory, without a QuikGraph copy.</summary>
    public double Bytes { get; }

    /// <summary>The constants that the build would use.</summary>
    public Origin Origin { get; }

    /// <summary>What would be known about the graph without checking it, or null when nothing would.</summary>
    public string? Guarantee { get; }

    /// <summary>Why the constants force a complete graph, where they do.</summary>
    public string? WhyComplete { get; }

    /// <summary>Why the build would be refused and which knob to turn, or null when it would not.</summary>
    public string? Obstacle { get; }

    /// <summary>A warning for a caller who gave θ to a build that does not promise it, or null.</summary>
    public string? ThetaNote { get; }

    private static string? NoteOnTheta(PointSet points, Knobs knobs)
    {
        if (knobs is not { Profile: Profile.Tuned, AskedTheta: { } theta } || theta <= 0)
            return null;
        string effect = knobs.Ignored.Contains("theta")
            ? "θ is not guaranteed here"
            : "in the tuned profile θ only sets the knobs, and is not guaranteed";
        string instead = points.LinePositions() is null
            ? $"wspd --profile sharp --theta {theta} guarantees it with nearly all pairs, "
                + "and tolerant --max-failures K guarantees no loss up to K failures with few"
            : $"harmonic --profile sharp --theta {theta} guarantees it";
        return $"{effect}; {instead}";
    }
}
