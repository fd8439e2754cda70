using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.Json.Nodes;
using SpannerVerify.Cli.Output;
using SpannerVerify.Cli.Reports;
using SpannerVerify.Formats;
using SpannerVerify.Formats.Files;

namespace SpannerVerify.Cli.Commands;

/// <summary>A command that reads a graph and the settings that make it a <see cref="Problem"/>.</summary>
internal abstract class GraphCommand : ToolCommand
{
    private readonly Argument<string> graph =
        new("GRAPH") { Description = "A graph file (see --format), or - for standard input" };
    private readonly Option<string>? graphFlag;
    private readonly Option<bool> line =
        Flags.Switch("--line", "The vertex ids are positions on a line; implies stretch 1 against straight");
    private readonly Option<string> nodes =
        Flags.Path("--nodes", "A table of the vertices' ids and coordinates, beside an edge list");

    private readonly Option<double?> stretch = Flags.Parsed<double>(
        "--stretch",
        "T|inf",
        "How many times its reference a path may be [default: the file's, else 1 on a line, else 1.5]",
        "at least 1, or inf",
        ParseStretch);

    private readonly Option<Reference?> against = Flags.Choice<Reference>(
        "--against", "The reference distance [default: straight if lengths are geometry, else intact]");

    private readonly Option<Lengths?> lengths =
        Flags.Choice<Lengths>("--lengths", "The length of an edge [default: the first of these that the file has]");

    protected GraphCommand(string name, string description, string example, bool graphIsFlag = false)
        : base(name, description, example)
    {
        graphFlag = graphIsFlag ? Flags.Path("--graph", graph.Description!) : null;
        if (graphFlag is null)
            Arguments.Add(graph);
        else
            Options.Add(graphFlag);
    }

    protected OutageFlags OutageFlags { get; } = new();

    /// <summary>Whether all that can fail must be listed. A command that is given one outage needs no list.</summary>
    protected virtual bool SearchesUnits => true;

    protected Option[] ReadingOptions => [line, nodes, .. ReadFlags.ForGraphs];

    protected Option[] SettingOptions =>
        [.. ReadingOptions, stretch, against, lengths, .. OutageFlags.Options, .. ReadFlags.ForOutages];

    protected string GraphPath(ParseResult args) =>
        graphFlag is null ? args.GetRequiredValue(graph) : args.GetRequiredValue(graphFlag);

    protected string GraphName(ParseResult args) => Path.GetFileNameWithoutExtension(GraphPath(args));

    protected bool HasGraph(ParseResult args) => graphFlag is null || args.GetValue(graphFlag) is not null;

    protected bool IsLine(ParseResult args) => args.GetValue(line);

    protected Settings Settings(ParseResult args) =>
        new() { Stretch = args.GetValue(stretch), Against = args.GetValue(against), Lengths = args.GetValue(lengths) };

    protected bool HasNodeTable(ParseResult args) => args.GetValue(nodes) is not null;

    protected Network ReadNetwork(ParseResult args, Session session)
    {
        var settings = Settings(args);
        return ReadNetwork(args, session, Reading(args, session) with
        {
            UsesWeights = settings.Lengths is { } given ? given == Lengths.Weights : null,
            UsesCoordinates = settings is { Lengths: null or Lengths.Geometry } or { Against: Reference.Straight },
            UsesLinks = UsesLinks(args),
        });
    }

    protected Network ReadNetwork(ParseResult args, Session session, ReadOptions reading)
    {
        var options = reading with { Line = args.GetValue(line), Nodes = args.GetValue(nodes) };
        using (session.Working("reading the graph"))
            return GraphFile.Read(GraphPath(args), OutageFlags.AddTo(options, args));
    }

    /// <summary>Whether the command tells parallel links apart, whatever the settings say can fail.</summary>
    protected virtual bool UsesLinks(ParseResult args) =>
        args.CommandResult.Children.OfType<OptionResult>().Any(flag => flag.Option.Name == "--fail-link");

    /// <summary>As the other <c>Show</c>, for a page about this command's graph.</summary>
    protected void Show(
        ParseResult args,
        Session session,
        Problem problem,
        JsonObject json,
        Func<IEnumerable<string>> text,
        Func<NetworkReport, NetworkReport> page)
    {
        Show(args, session, json, text, (path, lines) =>
        {
            using var share = new Budget(SideTime(args, session), session.Interrupt);
            var report = page(new NetworkReport(problem, lines, share.Token));
            string title = HasGraph(args) ? $"{Name}: {GraphName(args)}" : Name;
            report.Write(path, title);
        });
    }

    protected Problem ReadProblem(ParseResult args, Session session, bool nothingFails = false)
    {
        string path = GraphPath(args);
        var network = ReadNetwork(args, session);
        var settings = OutageFlags.AddTo(Settings(args), args, network, Names(args, network), Reading(args, session));
        Problem problem;
        try
        {
            settings = settings with { NothingFails = nothingFails };
            problem = Detached.Run(() => new Problem(network, settings), session.Overtime);
        }
        catch (InputException exception) when (exception.File is null)
        {
            bool lacksPoints = exception.Kind == ErrorKind.NoCoordinates;
            string hint = lacksPoints ? "; if the ids are positions on a line, add --line" : "";
            throw new InputException(path, null, exception.Text + hint);
        }

        WarnOfSurprises(problem, args, session);
        if (!problem.IsPlain)
            Survey(problem, args, session);
        return problem;
    }

    /// <summary>Lists the disks within the time limit, and counts what is at stake within a share of it.</summary>
    private void Survey(Problem problem, ParseResult args, Session session)
    {
        using var working = session.Working("listing what can fail and what can be lost");
        if (SearchesUnits)
            problem.ListUnits(session.Overtime);
        if (!OutageProse.MayExempt(problem) || !IsQuickToSweep(problem))
            return;
        using var share = new Budget(SideTime(args, session), session.Interrupt);
        try
        {
            session.Stake = Stake.Of(problem, share.Token);
            if (OutageProse.Exemptions(problem, session.Stake) is { } warning)
                session.Warn(warning);
        }
        catch (OperationCanceledException)
        {
            session.Warn("there was no time to count what is at stake, so some or all pairs may be exempt");
        }
    }

    /// <summary>Whether a search for paths from every vertex takes seconds at most.</summary>
    private static bool IsQuickToSweep(Problem problem) => problem.VertexCount * problem.StepsPerSearch <= 4e9;

    /// <summary>Warns where the input may not mean what the user takes it to.</summary>
    private void WarnOfSurprises(Problem problem, ParseResult args, Session session)
    {
        var network = problem.Network;
        var reading = ReadFlags.Options(args);
        if (network.Vertices.Points is null && args.GetValue(lengths) is null && reading.Coordinates is null)
        {
            session.Warn($"{GraphPath(args)} has no coordinates, so lengths are {Prose.Word(problem.Lengths)}; "
                + "add --line if the ids are positions on a line, or --nodes for a table of them");
        }

        if (problem is { Lengths: Lengths.Hops, Against: Reference.Straight } && double.IsFinite(problem.Stretch))
        {
            session.Warn("paths are counted in hops but compared with straight distances; "
                + "--against intact compares hops with hops");
        }

        if (network.IsComplete && problem.IsPlain && !network.HasRoutes)
            session.Warn(Prose.Complete(problem));
        if (Prose.LittleIsChecked(problem) is { } little)
            session.Warn(little);
        if (reading.Ids is null && IdThatIsAnothersLabel(network.Vertices) is { } both)
        {
            session.Warn($"'{both}' is the id of one vertex and the label of another; "
                + "a name means the id, unless you add --ids label");
        }
    }

    protected CheckOptions CheckOptions(ParseResult args, Session session) =>
        new() { Threads = args.GetValue(Threads), TimeLimit = TimeLeft(args, session), Progress = session };

    protected CheckOptions SideOptions(ParseResult args, Session session) =>
        CheckOptions(args, session) with { TimeLimit = SideTime(args, session) };

    /// <summary>The stretch before any failure, where measuring it takes seconds at most and fits the limit.</summary>
    protected double? IntactStretch(Problem problem, ParseResult args, Session session)
    {
        try
        {
            return IsQuickToSweep(problem)
                ? problem.MeasureStretch(SideOptions(args, session), session.Interrupt)
                : null;
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    protected VertexLookup Names(ParseResult args, Network network) => new(GraphPath(args), network.Vertices);

    private static string? IdThatIsAnothersLabel(VertexSet vertices)
    {
        for (int v = 0; v < vertices.Count; v++)
        {
            if (vertices.Label(v) is not { } label)
                continue;
            int other = vertices.IndexOf(label);
            if (other >= 0 && other != v)
                return label;
        }

        return null;
    }

    private static double? ParseStretch(string text)
    {
        if (text.ToLowerInvariant() is "inf" or "infinity")
            return double.PositiveInfinity;
        return Rational.TryParse(text, out var value) && value >= 1 ? value.ToDouble() : null;
    }
}
