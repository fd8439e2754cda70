using SpannerVerify.Constructions;

namespace SpannerVerify.Checker.Problems;

internal static class Disks
{
    public static IReadOnlyList<Outage> Of(Network network, double radius, bool cutsLinks) =>
        throw new InputException($"no disks yet: {radius} {network.VertexCount} {cutsLinks}");
}
