using System.Collections.Concurrent;
using SpannerVerify.Checker.Claims.Structure;
using SpannerVerify.Checker.Claims.Transcription;

namespace SpannerVerify.Checker.Claims.Paper;

/// <summary>
/// A case that is one real build. A knob that is left out takes its default, in the builder and in the transcription.
/// </summary>
/// <param name="Name">The construction.</param>
/// <param name="Profile">The profile.</param>
/// <param name="N">The number of points.</param>
/// <param name="Knobs">As <c>name=value</c> with spaces between.</param>
/// <param name="Layout">One of <see cref="PointSamples"/>.</param>
/// <param name="Dimension">Of the points.</param>
/// <param name="Seed">Of the points and of the build.</param>
internal sealed record BuildCase(
    string Name, string Profile, int N, string Knobs = "", string Layout = "line", int Dimension = 1, int Seed = 1)
{
    private static readonly ConcurrentDictionary<BuildCase, Lazy<Outline>> Outlines = [];
    private static readonly ConcurrentDictionary<BuildCase, Lazy<Problem>> Problems = [];

    public PointSet Points() => PointSamples.Draw(Layout, N, Dimension, Seed);

    public Specification Specify() => new Request(Name, Profile, Points(), Knobs).Specify();

    public Network Build() => Construction.Named(Name).Build(Points(), Options()).Network;

    public Outline Outline() => Outline(Points());

    public Outline Outline(PointSet points) => new(Construction.Named(Name), points, Options());

    /// <summary>The outline, made once for the many failure sets that are tried on it.</summary>
    public Outline SharedOutline() => Outlines.GetOrAdd(this, build => new(() => build.Outline())).Value;

    /// <summary>The graph, made once for the many failure sets that are tried on it.</summary>
    public Problem SharedProblem() => Problems.GetOrAdd(this, build => new(() => new Problem(build.Build()))).Value;

    public override string ToString()
    {
        string points = Layout == "line" ? $"{N} places" : $"{N} {Layout} points in R^{Dimension}";
        return $"{Profile} {Name} on {points}{(Knobs == "" ? "" : $", {Knobs}")}, seed {Seed}";
    }

    public BuildOptions Options() =>
        Constructions.Building.Knobs.Recorded(new Origin(Name, Profile, Knobs, (ulong)Seed, stretch: null));
}

/// <summary>A case that is one failure set on a real build. The set follows from the seed.</summary>
internal sealed record FailureCase(BuildCase Build, int Seed)
{
    public override string ToString() => $"{Build}, failure set {Seed}";
}
