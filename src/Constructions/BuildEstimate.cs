using SpannerVerify.Constructions.Building;

namespace SpannerVerify.Constructions;

/// <summary>The size of a build, worked out without doing it.</summary>
public sealed class BuildEstimate
{
    // Collecting edges peaks near these figures, on top of the runtime's own memory.
    private const double BytesPerEdge = 20;
    private const double BytesPerVertex = 250;
    private const double BaseBytes = 64e6;

    internal BuildEstimate(Plan plan, int vertices, Origin origin, Knobs knobs, IReadOnlyList<Phrase> warnings)
    {
        Vertices = vertices;
        WarningPhrases = warnings;
        Origin = origin;
        Guarantee = plan.Guarantee;
        WhyComplete = plan.WhyComplete;
        Edges = (long)Math.Round(Math.Min(plan.Edges(), Subsets.Pairs(vertices)));
        Bytes = BaseBytes + (BytesPerVertex * vertices) + (BytesPerEdge * Edges);
        double available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        var advice = knobs.Profile != Profile.Tuned
            ? "use " + OptionName.Profile.Set(Profile.Tuned) + ", or fewer points"
            : knobs.Sizing.Any()
                ? "lower " + knobs.Sizing.Aggregate((first, next) => $"{first} or {next}") + ", or use fewer points"
                : "use fewer points";

        // Checking a graph stores each edge from both ends, in one array.
        bool fits = Edges <= Array.MaxLength / 2 && Bytes <= available;
        if (fits)
        {
            ObstaclePhrase = plan.WhyTooSlow;
            return;
        }

        string size = FormattableString.Invariant($"about {Edges:N0} edges in {Bytes / 1e9:N1} GB");
        string limits = FormattableString.Invariant($"the limits are {available / 1e9:N1} GB and a billion edges");
        ObstaclePhrase = $"{origin.Construction} would have {size}, which cannot fit ({limits}); {advice}";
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
    public string? Obstacle => ObstaclePhrase?.ForCode;

    /// <summary>What the build would warn of, such as a knob that has no effect.</summary>
    public IReadOnlyList<string> Warnings => [.. WarningPhrases.Select(warning => warning.ForCode)];

    internal Phrase? ObstaclePhrase { get; }

    internal IReadOnlyList<Phrase> WarningPhrases { get; }
}
