using QuikGraph;

namespace SpannerVerify.Constructions;

/// <summary>What a construction built.</summary>
public sealed class Spanner
{
    private readonly Lazy<UndirectedGraph<int, SEquatableEdge<int>>> graph;

    internal Spanner(Network network, string? guarantee, IReadOnlyList<Phrase> warnings)
    {
        Network = network;
        Guarantee = guarantee;
        WarningPhrases = warnings;
        graph = new(network.ToQuikGraph);
    }

    /// <summary>
    /// The graph on the vertex numbers. It is made on first use, as it takes about eight times the memory of
    /// <see cref="Network"/>.
    /// </summary>
    public UndirectedGraph<int, SEquatableEdge<int>> Graph => graph.Value;

    /// <summary>The same graph with its points, ready to check or save.</summary>
    public Network Network { get; }

    /// <summary>What is known about the graph without checking it, or null when nothing is.</summary>
    public string? Guarantee { get; }

    /// <summary>What the caller should know, such as a knob that had no effect.</summary>
    public IReadOnlyList<string> Warnings => [.. WarningPhrases.Select(warning => warning.ForCode)];

    internal IReadOnlyList<Phrase> WarningPhrases { get; }

    /// <summary>
    /// The survivors that the construction's proof sets aside, or null where it has no proof. See
    /// <see cref="ShadowSets.HarmedByProof"/>.
    /// </summary>
    public IReadOnlyList<int>? HarmedByProof(IEnumerable<int> failed) => Network.HarmedByProof(failed);
}
