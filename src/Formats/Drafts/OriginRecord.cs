using System.Globalization;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Links;

namespace SpannerVerify.Formats.Drafts;

/// <summary>An <see cref="Origin"/> as graph-level data, under names that no other tool uses.</summary>
internal static class OriginRecord
{
    private const string Prefix = "spannerverify.";
    private const string FirstVersion = "1";

    // With routes, directions or doubled links, which a release that reads only the first would misread.
    private const string Version = "2";

    public static IEnumerable<(string Name, string Value)> Write(Network network)
    {
        bool fitsFirst = network is { HasRoutes: false, HasDirections: false, Doubling: [] };
        yield return (Prefix + "format", fitsFirst ? FirstVersion : Version);
        if (network.Origin is not { } origin)
            yield break;
        yield return (Prefix + "construction", origin.Construction);
        yield return (Prefix + "profile", origin.Profile);
        yield return (Prefix + "parameters", origin.Parameters);
        yield return (Prefix + "seed", origin.Seed.ToString(CultureInfo.InvariantCulture));
        if (origin.Stretch is { } stretch)
            yield return (Prefix + "stretch", stretch.ToString("R", CultureInfo.InvariantCulture));
    }

    /// <summary>Whether we wrote the file, so that its x and y are surely not degrees.</summary>
    public static bool IsOurs(List<Property> data) => data.Exists(entry => entry.Name == Prefix + "format");

    public static Origin? Read(Source source, List<Property> data)
    {
        if (Find("format") is ({ } version, int line) && version is not (FirstVersion or Version))
        {
            throw source.Error(
                line,
                $"this file has format {Source.Quote(version)}, and this release reads up to format {Version}; "
                + "use a newer release");
        }

        if (Find("construction").Value is not { } construction)
            return null;
        ulong seed = 0;
        if (Find("seed") is ({ } seedText, int seedLine)
            && !ulong.TryParse(seedText, NumberStyles.None, CultureInfo.InvariantCulture, out seed))
        {
            throw source.Error(seedLine, $"the seed {Source.Quote(seedText)} is not a whole number");
        }

        double? stretch = Find("stretch") is ({ } text, int at) ? source.Number(text, at, "the stretch") : null;
        if (stretch is not (null or >= 1))
            throw source.Error(Find("stretch").Line, "the stretch must be at least 1");
        return new Origin(construction, Find("profile").Value ?? "", Find("parameters").Value ?? "", seed, stretch);

        (string? Value, int Line) Find(string name) => data
            .Where(entry => entry.Name == Prefix + name)
            .Select(entry => (entry.Value.Trim(), entry.Line))
            .FirstOrDefault();
    }
}
