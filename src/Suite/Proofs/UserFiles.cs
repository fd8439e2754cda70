using System.Text.Json;
using SpannerVerify.Checker;
using SpannerVerify.Constructions;
using SpannerVerify.Formats.Files;
using SpannerVerify.Recheck;
using SpannerVerify.Recheck.Subject;
using SpannerVerify.Suite.Storage;

namespace SpannerVerify.Suite.Proofs;

/// <summary>The user's own network, and their demands, groups and candidates where they have given them.</summary>
internal sealed record UserFiles(
    Network Network,
    IReadOnlyList<Demand>? Demands = null,
    IReadOnlyList<RiskGroup>? Groups = null,
    IReadOnlyList<Candidate>? Candidates = null)
{
    /// <summary>Settings that use the same parts of a file as a certificate's do.</summary>
    public static Settings Outline(StatedSettings settings) => new()
    {
        Stretch = settings is { Stretch: "inf", Within: null } ? double.PositiveInfinity : 2,
        Lengths = Enum.Parse<Lengths>(settings.Lengths, ignoreCase: true),
        Against = Enum.Parse<Reference>(settings.Against, ignoreCase: true),
        Failing = settings.CutsLinks() ? Failing.Both : Failing.Nodes,
        Radius = settings.Radius is null ? null : 0,
    };

    /// <summary>Writes them as a certificate would hold them, and reads that as a certificate is read.</summary>
    public StatedFiles AsStated(StatedSettings settings)
    {
        // A question refuses the reader's doubts that it depends on.
        if (Network.Doubts.Count > 0)
            _ = new Problem(Network, Outline(settings));
        var graph = StoredGraph.Of(Network, FileVersion.Maps, keepsRoutes: Network.HasRoutes);
        var demands = Demands ?? (settings.Demands is not null && Network.Demands.Count > 0 ? Network.Demands : null);
        return new StatedFiles(
            As<StatedGraph>(graph with { Points = graph.Points ?? PositionsFromIds() })!,
            As<StatedGroup[]>(Groups?.Select(StoredGroup.Of)),
            As<StatedDemand[]>(demands?.Select(StoredDemand.Of)),
            As<StatedCandidate[]>(Candidates?.Select(StoredCandidate.Of)))
        {
            AreasAcross = (u, v) =>
                from area in Groups ?? []
                where area.Crosses?.Invoke(Math.Min(u, v), Math.Max(u, v)) is true
                select area.Name,
        };
    }

    private static T? As<T>(object? stored) =>
        JsonSerializer.Deserialize<T>(
            JsonSerializer.SerializeToUtf8Bytes(stored, StoredFile.Options), StatedCertificate.Json);

    // Without coordinates, ids that are numbers stand for positions on a line, as they do under --line.
    private double[][]? PositionsFromIds()
    {
        double[][] positions = [.. Enumerable.Range(0, Network.VertexCount).Select(Position)];
        return positions.All(position => double.IsFinite(position[0])) ? positions : null;

        double[] Position(int v) => [Source.TryNumber(Network.Vertices.Id(v), out double x) ? x : double.NaN];
    }
}
