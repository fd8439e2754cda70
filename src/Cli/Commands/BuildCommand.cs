using System.CommandLine;
using System.Text.Json.Nodes;
using SpannerVerify.Cli.Output;
using SpannerVerify.Formats;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Writers;

namespace SpannerVerify.Cli.Commands;

internal sealed class BuildCommand : ToolCommand
{
    private readonly Argument<string> name = new("NAME")
    {
        Description = string.Join(
            '\n', Construction.All.Select(known => $"{known.Name}: {known.SummaryPhrase.ForCommandLine}")),
    };

    private readonly PointSource points = new();
    private readonly Option<string> output = Flags.GraphOutput();
    private readonly Option<bool> estimate =
        Flags.Switch("--estimate", "Print the edges and the memory to expect, and build nothing");
    private readonly Option<Profile?> profile =
        Flags.Choice<Profile>("--profile", "Where the constants come from [default: tuned]");
    private readonly Option<Rational?> theta =
        Flags.Fraction("--theta", "The loss allowed per failure [default: 1/2, or 7 for sharp h]");
    private readonly Option<int?> degree = Flags.Whole("--degree", "Random matchings per expander", 1);
    private readonly Option<int?> band = Flags.Whole("--band", "Join vertices at most this many places apart", 1);
    private readonly Option<int?> shifts = Flags.Whole("--shifts", "Shifted copies of each level, a power of two", 1);
    private readonly Option<Rational?> eps = Flags.Fraction("--eps", "Aim at stretch 1 + X [default: 1/2]");
    private readonly Option<int?> grid = Flags.Whole("--grid", "Children per axis in the orderings, a power of two", 2);
    private readonly Option<int?> rounds = Flags.Whole("--rounds", "Rounds of shadows and of recursion in lso", 1, 64);
    private readonly Option<Rational?> separation =
        Flags.Fraction("--separation", "Diameters between the cells of a well-separated pair");
    private readonly Option<int?> clique =
        Flags.Whole("--clique", "wspd-fitted joins cells of up to N points whole [default: by estimate]", 1);

    private readonly Option<Rational?> density =
        Flags.Fraction("--density", "Tuned harmonic joins places j apart with a chance of about X/j [default: 4/θ]");
    private readonly Option<int?> maxFailures =
        Flags.Whole("--max-failures", "Failures that tolerant must survive with no loss [default: 1]", 0);

    public BuildCommand()
        : base("build", "Write a construction to a file.", "h --n 32 --degree 3 -o h32.graphml")
    {
        Arguments.Add(name);
        Option[] parameters =
            [profile, theta, eps, maxFailures, degree, band, density, shifts, grid, rounds, separation, clique];
        AddOptions([.. points.Options, .. ReadFlags.ForPoints, output, estimate, .. parameters, Save]);
    }

    public override ExitCode Run(ParseResult args, Session session)
    {
        var construction = Construction.Named(args.GetRequiredValue(name));
        var options = BuildOptions(args);
        if (args.GetValue(estimate))
        {
            var given = points.Read(args, Reading(args, session), options.Seed);
            var size = Detached.Run(() => construction.Estimate(given.Points!, options), session.Overtime);
            return PrintEstimate(size, given.Reading, args, session);
        }

        string path = args.GetValue(output)
            ?? throw new InputException("give --output (or -o) the file to write, or use --estimate");
        GraphFile.CheckWritable(path);
        var vertices = points.Read(args, Reading(args, session), options.Seed);
        using var deadline = Deadline(args, session);
        Spanner spanner;
        using (session.Working("building"))
            spanner = construction.Build(vertices, options, deadline.Token);
        using (session.Working("writing"))
            GraphWriters.Write(spanner.Network, path, session.Warn, deadline.Token);
        foreach (var warning in spanner.WarningPhrases)
            session.Warn(warning);
        if (spanner.Network.IsComplete)
            session.Warn(Prose.CompleteShowsNothing);
        SaveCase(args, session, corpus => [corpus.Add(spanner)]);
        var origin = spanner.Network.Origin!;
        string summary = $"Wrote {AtomicFile.Name(path)}: {Prose.Size(spanner.Network)}.";
        Print(args, session, () => Describe(JsonFields.Of(spanner.Network), origin, spanner.Guarantee, path),
            text: () => [summary, .. Describe(origin, spanner.Guarantee), .. Prose.Read(vertices.Reading)]);
        return ExitCode.Done;
    }

    private static JsonObject Describe(JsonObject json, Origin origin, string? guarantee, string? path)
    {
        json["guarantee"] = guarantee;
        json["construction"] = origin.Construction;
        json["profile"] = origin.Profile;
        json["parameters"] = origin.Parameters;
        json["seed"] = origin.Seed;
        json["stretch"] = origin.Stretch;
        json["output"] = path;
        return json;
    }

    private static string[] Describe(Origin origin, string? guarantee)
    {
        string parameters = $"{origin.Parameters} seed={origin.Seed}".Trim();
        return
        [
            $"Construction: {origin.Construction}, {origin.Profile} profile, {parameters}.",
            $"Guarantee: {guarantee ?? "none until verify proves one."}",
        ];
    }

    private ExitCode PrintEstimate(BuildEstimate size, Reading? reading, ParseResult args, Session session)
    {
        foreach (var warning in size.WarningPhrases)
            session.Warn(warning);
        if (size.ObstaclePhrase is { } obstacle)
            session.Warn($"the build would be refused: {obstacle}");
        var json = new JsonObject
        {
            ["vertices"] = size.Vertices,
            ["edges"] = size.Edges,
            ["complete"] = size.Edges == (long)size.Vertices * (size.Vertices - 1) / 2,
            ["bytes"] = Math.Round(size.Bytes),
            ["fits"] = size.Obstacle is null,
            ["read"] = JsonFields.Of(reading),
        };
        string summary = $"Estimate: about {Prose.Count(size.Edges, "edge")} on {size.Vertices:N0} vertices, "
            + $"in {size.Bytes / 1e6:N0} MB. Nothing was built.";
        Print(args, session, () => Describe(json, size.Origin, size.Guarantee, path: null),
            text: () => [summary, .. Describe(size.Origin, size.Guarantee), .. Prose.Read(reading)]);
        return ExitCode.Done;
    }

    private BuildOptions BuildOptions(ParseResult args) => new()
    {
        Profile = args.GetValue(profile) ?? Profile.Tuned,
        Seed = args.GetValue(Seed) ?? 1,
        Threads = args.GetValue(Threads),
        Theta = args.GetValue(theta),
        Degree = args.GetValue(degree),
        Band = args.GetValue(band),
        Shifts = args.GetValue(shifts),
        Eps = args.GetValue(eps),
        Grid = args.GetValue(grid),
        Rounds = args.GetValue(rounds),
        Separation = args.GetValue(separation),
        Density = args.GetValue(density),
        Clique = args.GetValue(clique),
        MaxFailures = args.GetValue(maxFailures),
    };
}
