using System.Text.Json;
using SpannerVerify.Formats.Files;
using SpannerVerify.Recheck;
using SpannerVerify.Recheck.Subject;
using SpannerVerify.Suite.Storage;

namespace SpannerVerify.Suite.Proofs;

/// <summary>The parts of the user's files that a certificate depends on.</summary>
internal sealed record CertificateNeeds(bool Weights, bool Coordinates, bool EachLink, bool Demands);

/// <summary>The user's own network, and their demands, groups and candidates where they have given them.</summary>
internal sealed record UserFiles(
    Network Network,
    IReadOnlyList<Demand>? Demands = null,
    IReadOnlyList<RiskGroup>? Groups = null,
    IReadOnlyList<Candidate>? Candidates = null)
{
    /// <summary>Writes them as a certificate would hold them, and reads that as a certificate is read.</summary>
    /// <exception cref="InputException">
    /// The reader had to guess something that the certificate depends on, or a file plays no part in it.
    /// </exception>
    public StatedFiles AsStated(StatedCertificate certificate)
    {
        if (Network.Doubts.FirstOrDefault(doubt => DependsOn(certificate, doubt.About)) is { } open)
            throw open.Error;
        var settings = certificate.Settings;
        if (Groups is not null && settings.Groups is null)
            throw new InputException($"no groups fail in it, so {OptionName.Groups} plays no part");
        if (Demands is not null && settings.Demands is null)
            throw new InputException($"it has no demands, so {OptionName.Demands} plays no part");
        if (Candidates is not null && certificate.Claim.Design is null)
            throw new InputException($"it is of no design, so {OptionName.Candidates} plays no part");
        var graph = StoredGraph.Of(Network, FileVersion.Maps, keepsRoutes: Network.HasRoutes, keepsDirections: true);
        var positions = graph.Points is null && settings.UsesPoints() ? PositionsFromIds(certificate.Graph) : null;
        var demands = Demands ?? (settings.Demands is not null && Network.Demands.Count > 0 ? Network.Demands : null);
        return new StatedFiles(
            As<StatedGraph>(graph with { Points = graph.Points ?? positions })!,
            As<StatedGroup[]>(Groups?.Select(StoredGroup.Of)),
            As<StatedDemand[]>(demands?.Select(StoredDemand.Of)),
            As<StatedCandidate[]>(Candidates?.Select(StoredCandidate.Of)))
        {
            IdsArePositions = positions is not null,
            AreasAcross = (u, v) =>
                from area in Groups ?? []
                where area.Crosses?.Invoke(Math.Min(u, v), Math.Max(u, v)) is true
                select area.Name,
        };
    }

    private static T? As<T>(object? stored) =>
        JsonSerializer.Deserialize<T>(
            JsonSerializer.SerializeToUtf8Bytes(stored, StoredFile.Options), StatedCertificate.Json);

    private bool DependsOn(StatedCertificate certificate, Aspect aspect) => aspect switch
    {
        Aspect.Weights => certificate.Settings.Lengths == "weights" && certificate.Settings.LimitsLengths(),
        Aspect.Routes => certificate.Settings.UsesBends() || HoldsNewLinks(certificate),
        Aspect.ParallelLinks =>
            certificate.Settings.CutsLinks() || certificate.Claim.Design?.MaxDegree is not null,
        _ => true,
    };

    // They must be straight, and a route that could not be read looks so.
    private bool HoldsNewLinks(StatedCertificate certificate) =>
        certificate.Claim.Design is { Links: [_, ..] } && Network.Links.Count == certificate.Graph.Edges.Length;

    // A certificate of a line may be compared with its edge list without saying again that the ids are positions.
    private double[][]? PositionsFromIds(StatedGraph stated)
    {
        if (stated.Points is not [[_], ..])
            return null;
        double[][] positions = [.. Enumerable.Range(0, Network.VertexCount).Select(Position)];
        return positions.All(position => double.IsFinite(position[0])) ? positions : null;

        double[] Position(int v) => [Source.TryNumber(Network.Vertices.Id(v), out double x) ? x : double.NaN];
    }
}
