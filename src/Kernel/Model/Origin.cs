namespace SpannerVerify.Constructions;

/// <summary>
/// How a graph was built. It is stored in GraphML, so that later checks start from the right stretch.
/// </summary>
public sealed record Origin
{
    internal Origin(string construction, string profile, string parameters, ulong seed, double? stretch)
    {
        Construction = construction;
        Profile = profile;
        Parameters = parameters;
        Seed = seed;
        Stretch = stretch;
    }

    /// <summary>The construction's name.</summary>
    public string Construction { get; }

    /// <summary>The profile's name.</summary>
    public string Profile { get; }

    /// <summary>The constants used, as <c>name=value</c> with spaces between.</summary>
    public string Parameters { get; }

    /// <summary>The seed of the random choices.</summary>
    public ulong Seed { get; }

    /// <summary>The stretch that the construction aims at, if it has one on these points.</summary>
    public double? Stretch { get; }

    /// <summary>The value of one of the <see cref="Parameters"/>, or null.</summary>
    internal string? this[string name] => Parameters.Split(' ')
        .Select(entry => entry.Split('='))
        .FirstOrDefault(entry => entry[0] == name)?[^1];
}
