using System.CommandLine;
using System.Text.Json.Nodes;
using SpannerVerify.Constructions;
using SpannerVerify.Formats;

namespace SpannerVerify.Cli;

internal sealed class BuildCommand : ToolCommand
{
    private readonly Argument<string> name = new("NAME")
    {
        Description = string.Join('\n', Construction.All.Select(construction => $"{construction.Name}: {construction.Summary}")),
    };

    private readonly Option<int?> count = Flags.Whole("--n", "Build on the points 0 to N - 1 of a line", 0, 1 << 27);
    private readonly Option<string> points = new("--points") { Description = "Build on the points of a TSPLIB, CSV or graph file", HelpName = "FILE" };
    private readonly Option<string> columns = new("--columns") { Description = "What the columns of a table of points hold, such as id,x,y", HelpName = "NAMES" };
    private readonly Option<string> output = new("--output", "-o") { Description = "The .graphml or .edges file to write", HelpName = "FILE", Required = true };
    private readonly Option<Profile?> profile = Flags.Choice<Profile>("--profile", "Where the constants come from [default: tuned]");
    private readonly Option<Rational?> theta = Flags.Fraction("--theta", "The loss allowed per failure [default: 1/2]");
    private readonly Option<int?> degree = Flags.Whole("--degree", "Random matchings per expander", 1);
    private readonly Option<int?> band = Flags.Whole("--band", "Join vertices at most this many places apart", 1);
    private readonly Option<int?> shifts = Flags.Whole("--shifts", "Shifted copies of each level, a power of two", 1);

    public BuildCommand()
        : base("build", "Write a construction to a file.", "h --n 32 --degree 3 -o h32.graphml")
    {
        Arguments.Add(name);
        AddOptions(count, points, columns, output, profile, theta, degree, band, shifts);
    }

    public override ExitCode Run(ParseResult args, Session session)
    {
        var construction = Construction.Named(args.GetRequiredValue(name));
        string path = args.GetRequiredValue(output);
        GraphFile.CheckWritable(path);
        var vertices = ReadVertices(args, session);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(session.Interrupt);
        deadline.CancelAfter(TimeLeft(args, session) ?? Timeout.InfiniteTimeSpan);
        Spanner spanner;
        using (session.Working("building"))
            spanner = construction.Build(vertices, Knobs(args), deadline.Token);
        using (session.Working("writing"))
            GraphFile.Write(spanner.Network, path, session.Warn, deadline.Token);
        foreach (string warning in spanner.Warnings)
            session.Warn(warning);
        if (spanner.Network.IsComplete)
            session.Warn(Prose.CompleteShowsNothing);
        if (WantsJson(args))
            session.Print(Json(spanner, path));
        else
            session.Print(Text(spanner, path));
        return ExitCode.Done;
    }

    private static JsonObject Json(Spanner spanner, string path)
    {
        var origin = spanner.Network.Origin!;
        var json = JsonFields.Of(spanner.Network);
        json["guarantee"] = spanner.Guarantee;
        json["construction"] = origin.Construction;
        json["profile"] = origin.Profile;
        json["parameters"] = origin.Parameters;
        json["seed"] = origin.Seed;
        json["stretch"] = origin.Stretch;
        json["output"] = path;
        return json;
    }

    private static IEnumerable<string> Text(Spanner spanner, string path)
    {
        var origin = spanner.Network.Origin!;
        yield return $"Wrote {path}: {Prose.Size(spanner.Network)}.";
        yield return $"Construction: {origin.Construction}, {origin.Profile} profile, {$"{origin.Parameters} seed={origin.Seed}".Trim()}.";
        yield return $"Guarantee: {spanner.Guarantee ?? "none until verify proves one."}";
    }

    private BuildOptions Knobs(ParseResult args) => new()
    {
        Profile = args.GetValue(profile) ?? Profile.Tuned,
        Seed = args.GetValue(Seed) ?? 1,
        Theta = args.GetValue(theta),
        Degree = args.GetValue(degree),
        Band = args.GetValue(band),
        Shifts = args.GetValue(shifts),
    };

    private VertexSet ReadVertices(ParseResult args, Session session) => (args.GetValue(count), args.GetValue(points)) switch
    {
        ({ } n, null) => new VertexSet(PointSet.Line(n)),
        (null, { } file) => PointFile.Read(file, new ReadOptions { Columns = args.GetValue(columns)?.Split(',', StringSplitOptions.TrimEntries), Warn = session.Warn }),
        _ => throw new InputException("give either --n or --points"),
    };
}
