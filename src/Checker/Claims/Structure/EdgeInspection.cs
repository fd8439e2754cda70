using SpannerVerify.Checker.Claims.Checks;
using SpannerVerify.Checker.Claims.Paper;
using SpannerVerify.Checker.Claims.Transcription;

namespace SpannerVerify.Checker.Claims.Structure;

/// <summary>
/// Checks link 1 of <see cref="Links"/> on a graph's own edges: it has every band edge, and an expander's edges on
/// every demanded pair. Each layer renumbers the graph once, as a <see cref="PlacedGraph"/>. The band then takes two
/// binary searches for each place, and <see cref="ExpanderEdges"/> judges each pair.
/// </summary>
internal static class EdgeInspection
{
    /// <exception cref="Violation">Something is missing.</exception>
    public static InspectionTally Run(
        Network network, Specification paper, InspectionTally tally, CancellationToken cancellation = default)
    {
        foreach (var layer in paper.Layers)
        {
            cancellation.ThrowIfCancellationRequested();
            var graph = new PlacedGraph(network, layer.Order);
            RequireBand(graph, layer);
            tally.Passed += layer.Band > 0 ? 1 : 0;
            foreach (var pair in layer.Expanders)
            {
                cancellation.ThrowIfCancellationRequested();
                if (pair.Fault(part => ExpanderEdges.Lack(graph, part)) is { } lack)
                    throw new Violation($"{layer.Describe(pair)} {lack}");
                tally.Passed++;
                tally.Sparse += pair.Rule.IsComplete(pair.Left.Size, pair.Right.Size) ? 0 : 1;
            }
        }

        return tally;
    }

    /// <exception cref="Violation">A constant that the build recorded is not the paper's.</exception>
    public static void RequireConstants(Origin origin, Specification paper)
    {
        foreach (var (name, value) in paper.Constants)
        {
            if (!Rational.TryParse(origin[name], out var recorded) || recorded != value)
                throw new Violation($"{name} is recorded as {origin[name] ?? "nothing"}, and must be {value}");
        }

        if (origin.Stretch is { } stretch && stretch != paper.Stretch.ToDouble())
            throw new Violation($"the stretch is recorded as {stretch}, and must be {paper.Stretch}");
    }

    private static void RequireBand(PlacedGraph graph, Layer layer)
    {
        for (int place = 0; place < graph.Count; place++)
        {
            Require(place, new Block(place + 1, Math.Min(layer.Band, graph.Count)), $"the band of width {layer.Band}");
            foreach (int step in layer.Steps)
                Require(place, new Block(place + step, 1), $"the row of steps of {step}");
        }

        void Require(int place, Block ahead, string what)
        {
            if (graph.FirstNonNeighbour(place, ahead.Within(graph.Count)) is { } other)
            {
                throw new Violation(
                    $"{what} along {layer.Name} lacks the edge from {graph.Name(place)} to {graph.Name(other)}, "
                    + $"at places {place} and {other}");
            }
        }
    }
}
