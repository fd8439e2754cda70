namespace SpannerVerify.Recheck.Subject;

/// <summary>What a verdict can depend on. The rules see nothing else, and the user's files must agree in it.</summary>
internal static class Dependence
{
    /// <summary>A design may take its candidates' lengths from points that no path is measured by.</summary>
    public static bool UsesPoints(this StatedCertificate certificate) => certificate.Settings.UsesPoints()
        || (certificate.Claim.Design is ({ Minimize: "length" } or { MaxLength: not null }) and var design
            && (design.Candidates?.Any(link => link.Length is null) ?? true));

    /// <summary>Where no link can fail and none is counted, only the shortest of parallel links plays a part.</summary>
    public static bool UsesEachLink(this StatedCertificate certificate) =>
        certificate.Settings.CutsLinks() || certificate.Claim.Design is not null;

    /// <summary>Whether the way from one vertex to another can be good while the way back is not.</summary>
    public static bool IsDirected(this StatedCertificate certificate)
    {
        var (graph, settings) = (certificate.Graph, certificate.Settings);
        bool weightsDiffer = graph.BackWeights?.SequenceEqual(graph.Weights!) is false;
        return graph.OneWay?.Any(way => way != 0) is true
            || (weightsDiffer && settings.Lengths == "weights" && settings.LimitsLengths());
    }

    public static bool UsesPoints(this StatedSettings settings) => settings.Lengths == "geometry"
        || settings.Radius is not null || (settings.Against == "straight" && settings.LimitsLengths());

    public static bool UsesBends(this StatedSettings settings) =>
        (settings.Lengths == "geometry" && settings.LimitsLengths())
        || settings is { Radius: not null, Failing: not null };

    public static bool LimitsLengths(this StatedSettings settings) => settings is not { Stretch: "inf", Within: null };
}
