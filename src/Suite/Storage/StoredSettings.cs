using System.Globalization;
using SpannerVerify.Formats.Files;

namespace SpannerVerify.Suite.Storage;

/// <summary>
/// The settings in JSON. The first three are never left to a default. The others are left out where they are the
/// paper's, so a plain problem keeps the fingerprint that it has in version 1. Vertices are places in the list of ids,
/// and numbers are text, which no other JSON tool will round.
/// </summary>
internal sealed record StoredSettings
{
    public required string Stretch { get; init; }

    public required Reference Against { get; init; }

    public required Lengths Lengths { get; init; }

    public string? Within { get; init; }

    public IReadOnlyList<int>? Sources { get; init; }

    public IReadOnlyList<int>? Targets { get; init; }

    public Failing? Failing { get; init; }

    public StoredGroup[]? Groups { get; init; }

    public Failing? Singles { get; init; }

    public string? Radius { get; init; }

    public Measure? Measure { get; init; }

    public StoredDemand[]? Demands { get; init; }

    public static StoredSettings Of(Problem problem)
    {
        var settings = problem.Settings;
        return new StoredSettings
        {
            Stretch = Text(problem.Stretch),
            Against = problem.Against,
            Lengths = problem.Lengths,
            Within = settings.Within is { } limit ? Text(limit) : null,
            Sources = settings.Sources,
            Targets = settings.Targets,
            Failing = settings.Failing == Checker.Failing.Nodes ? null : settings.Failing,
            Groups = settings.Groups?.Select(StoredGroup.Of).ToArray(),
            Singles = settings.Singles,
            Radius = settings.Radius is { } radius ? Text(radius) : null,
            Measure = settings.Measure == Checker.Measure.Harmed ? null : settings.Measure,
            Demands = settings.Demands?.Select(StoredDemand.Of).ToArray(),
        };
    }

    public Problem ToProblem(StoredGraph graph)
    {
        if (Groups?.Contains(null) is true || Demands?.Contains(null) is true)
            throw new InputException("a group or a demand is null");
        return new Problem(graph.ToNetwork(), new Settings
        {
            Stretch = Number(Stretch, "stretch"),
            Against = Against,
            Lengths = Lengths,
            Within = Within is null ? null : Number(Within, "limit"),
            Sources = Sources,
            Targets = Targets,
            Failing = Failing ?? Checker.Failing.Nodes,
            Groups = Groups?.Select(group => group.ToGroup()).ToArray(),
            Singles = Singles,
            Radius = Radius is null ? null : Number(Radius, "radius"),
            Measure = Measure ?? Checker.Measure.Harmed,
            Demands = Demands?.Select(demand => demand.ToDemand()).ToArray(),
        });
    }

    private static string Text(double number) =>
        double.IsFinite(number) ? number.ToString("R", CultureInfo.InvariantCulture) : "inf";

    private static double Number(string text, string name)
    {
        if (text == "inf")
            return double.PositiveInfinity;
        return Source.TryNumber(text, out double value)
            ? value
            : throw new InputException($"the {name} '{text}' is not a number");
    }
}
