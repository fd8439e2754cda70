using SpannerVerify.Formats;

namespace SpannerVerify.Suite;

/// <summary>What generated tests claim, and the files that they read each time they run.</summary>
/// <param name="GraphFile">It must hold the whole graph.</param>
public sealed record Guard(string GraphFile)
{
    /// <summary>How to read the graph, and the tables that go with it.</summary>
    public ReadOptions Reading { get; init; } = new();

    /// <summary>The table of groups. Without one, the problem's groups are written into the source.</summary>
    public string? GroupsFile { get; init; }

    /// <summary>
    /// The file of demands. Without one, the problem's demands are written into the source, unless they are those of
    /// the graph's own file.
    /// </summary>
    public string? DemandsFile { get; init; }

    /// <summary>The loss allowed per failure. Set either this or <see cref="MaxLoss"/>.</summary>
    public Rational? Theta { get; init; }

    /// <summary>The loss allowed however many fail.</summary>
    public Rational? MaxLoss { get; init; }

    /// <summary>The end of the range; by default all the units.</summary>
    public int? MaxFailures { get; init; }
}
