namespace SpannerVerify.Checker.Claims.Transcription;

/// <summary>A build as it was asked for.</summary>
/// <param name="Construction">The construction's name.</param>
/// <param name="Profile">The profile's name, in lower case.</param>
/// <param name="Points">The points.</param>
/// <param name="Knobs">The knobs that were set, as <c>name=value</c> with spaces between.</param>
internal sealed record Request(string Construction, string Profile, PointSet Points, string Knobs)
{
    public int N => Points.Count;

    public bool IsTuned => Profile == "tuned";

    public bool IsSharp => Profile == "sharp";

    public Rational Theta => Knob("theta", new Rational(1, 2));

    public Rational Eps => Knob("eps", new Rational(1, 2));

    /// <exception cref="InputException">
    /// The construction, the profile or a knob is not one that a build accepts.
    /// </exception>
    public Specification Specify()
    {
        if (Profile is not ("tuned" or "paper" or "sharp"))
            throw new InputException($"there is no profile '{Profile}'");
        return Construction switch
        {
            "h" => LineSpecifications.Tree(this),
            "h-theta" => LineSpecifications.Shifted(this),
            "lso-basic" => SpaceSpecifications.Orderings(this, improved: false),
            "lso" => SpaceSpecifications.Orderings(this, improved: true),
            "wspd" => SpaceSpecifications.Cells(this),
            "path" or "band" or "doubling" or "drsample" or "clique" => LineSpecifications.Baseline(this),
            _ => throw new InputException(
                $"no fixed structure is known for '{Construction}' to check its edges against; use verify for it"),
        };
    }

    public Rational Knob(string name, Rational fallback)
    {
        string prefix = $"{name}=";
        string? entry = Knobs.Split(' ').FirstOrDefault(entry => entry.StartsWith(prefix, StringComparison.Ordinal));
        var value = entry is null ? fallback : Rational.Parse(entry[(name.Length + 1)..]);
        return value > 0 ? value : throw new InputException($"{name} must be above 0, but is {value}");
    }

    /// <summary>A knob that counts something. A default is rounded up.</summary>
    public int Whole(string name, Rational fallback) => Plain.AtMost(Plain.Ceiling(Knob(name, fallback)), int.MaxValue);

    public int PowerOfTwo(string name, Rational fallback, int least) =>
        Whole(name, Plain.Min(fallback, 1 << 28)) is int value && value >= least && int.IsPow2(value)
            ? value
            : throw new InputException($"{name} must be a power of two and at least {least}");
}
