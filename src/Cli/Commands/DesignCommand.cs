using System.CommandLine;
using SpannerVerify.Cli.Output;
using SpannerVerify.Cli.Reports;
using SpannerVerify.Designer;
using SpannerVerify.Formats;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Writers;
using SpannerVerify.Suite;

namespace SpannerVerify.Cli.Commands;

internal sealed class DesignCommand : GraphCommand
{
    private const double ShareBeforeProofs = 2.0 / 3;

    private readonly PointSource points = new();
    private readonly DesignFlags aim = new();
    private readonly Option<string> output = Flags.Path("--output", "The graph file to write", "FILE", "-o");
    private readonly Option<string> certificate =
        Flags.OutputFile("--certificate", "Write the design, with proofs of its verdict and lower bound, for recheck");
    private readonly Option<string> program =
        Flags.OutputFile("--export-lp", "Write the integer program behind the lower bound, in the CPLEX LP format");

    public DesignCommand()
        : base(
            "design",
            "Find a sparse reliable graph on points, or the links that harden a network. It takes 30 s by default.",
            "--graph network.gml --against intact --theta 1 --max-failures 2 -o hardened.graphml",
            graphIsFlag: true)
    {
        output.Required = true;
        AddOptions([.. points.Options, .. aim.Options, .. SettingOptions, output, certificate, program, Save, Report]);
    }

    protected override TimeSpan? DefaultTime => TimeSpan.FromSeconds(30);

    public override ExitCode Run(ParseResult args, Session session)
    {
        string path = args.GetRequiredValue(output);
        GraphFile.CheckWritable(path);
        if (HasGraph(args) == points.IsGiven(args))
            throw new InputException("give one of --n, --points and --graph");
        aim.CheckAim(args);
        if (aim.HasBudget(args) && args.GetValue(program) is not null)
            throw new InputException("--export-lp needs one target to cover, so it does not go with --budget");
        var problem = HasGraph(args) ? ReadProblem(args, session) : ProblemWithoutEdges(args, session);
        CheckHoldsDesign(problem, path);
        string? proofPath = args.GetValue(certificate);
        var options = aim.Read(args, problem, Reading(args, session)) with
        {
            Threads = args.GetValue(Threads),
            Seed = args.GetValue(Seed) ?? 1,
            TimeLimit = TimeLeft(args, session) * (proofPath is null ? 1 : ShareBeforeProofs),
        };
        var design = Search(problem, options, keepsProof: proofPath is not null, session);
        var network = design.Network;
        bool isWritten = session.TryWrite("design", () => GraphWriters.Write(network, path, session.Warn));
        string? written = isWritten ? path : null;
        if (args.GetValue(program) is { } programPath)
            WriteProgram(design, programPath, session);
        if (proofPath is not null)
        {
            var proving = options with { TimeLimit = TimeLeft(args, session) };
            using (session.Working("proving"))
                DesignCertificates.Write(design, proving, proofPath, session.CertificateNotices, session.Interrupt);
        }

        if (network.IsComplete)
            session.Warn("the design is a complete graph, in which every pair has its own edge");
        WarnOfDoubledGroups(problem, design, session);
        SaveCase(args, session, corpus => [AddCase(corpus, design)]);
        bool listLinks = HasGraph(args) || options.Candidates is not null;
        Show(args, session, design.Problem, WantsJson(args) ? DesignOutput.Json(design, options, written) : [],
            text: () => DesignOutput.Text(design, options, written, listLinks),
            page: page => WithCurves(page, design));
        return design.Verdict.ToExitCode();
    }

    // The output keeps parallel links apart, whatever can fail.
    protected override bool UsesLinks(ParseResult args) => true;

    private static Design Search(Problem problem, DesignOptions options, bool keepsProof, Session session)
    {
        using var working = session.Working("designing");
        try
        {
            return keepsProof
                ? DesignCertificates.Search(problem, options, session.Interrupt)
                : problem.Harden(options, session.Interrupt);
        }
        catch (InputException exception) when (exception.Kind == ErrorKind.UnreachableTarget)
        {
            string? limits = DesignFlags.Limits(options);
            string only = limits is null ? "" : $"; the candidates are only those that {limits}";
            string doubling = options.Candidates is null && CouldGainByDoubling(problem)
                ? "; a second link beside an existing one is a candidate only if --candidates lists it"
                : "";
            throw new InputException(exception.Text + only + doubling);
        }
    }

    private static bool CouldGainByDoubling(Problem problem) =>
        problem.Network.HasRoutes || (problem.Settings.Radius is null && problem.Units.CutLinks);

    /// <summary>Refuses, before the search, a format that could not hold its result.</summary>
    private static void CheckHoldsDesign(Problem problem, string path)
    {
        GraphWriters.RequireSure(problem.Network, path);
        bool isMap = path.EndsWith(".geojson", StringComparison.OrdinalIgnoreCase);
        if (isMap && problem.Network.Vertices.Points is not { Dimension: <= 3 })
            throw new InputException(path, null, "GeoJSON needs vertices with one to three coordinates; use .graphml");

        // Where the original network decides which pairs count, a check must be able to tell it apart.
        string? setting = problem.Settings.Within is not null ? "with --within"
            : problem.Against == Reference.Intact ? "against intact"
            : problem.Settings.Measure != Measure.Harmed ? $"to count {Prose.Word(problem.Settings.Measure)}"
            : null;
        if (setting is not null && !GraphWriters.KeepsRecord(path))
        {
            throw new InputException(
                path, null, $"only .graphml and .geojson keep which links are new, and verify needs that {setting}");
        }
    }

    // The design put its new links in no group, but two ends in a file of groups take every link between them.
    private static void WarnOfDoubledGroups(Problem original, Design design, Session session)
    {
        var doubling = design.Added.Where(link => link.Doubles);
        var built = doubling.SelectMany(link => new[] { (link.From, link.To), (link.To, link.From) }).ToHashSet();
        var groups = original.Settings.Groups ?? [];
        string[] names = [.. groups.Where(group => group.Links.Any(built.Contains)).Select(group => group.Name)];
        if (names.Length > 0)
        {
            session.Warn($"a new link doubles one of the group(s) {Prose.List(names)}, and must be laid apart from it; "
                + "to verify the output, name the old link by its id, since its two ends would take the new one too");
        }
    }

    // Ctrl-C ends the search with the best so far, so it must not cost this file either.
    private static void WriteProgram(Design design, string path, Session session)
    {
        using var working = session.Working("writing the covering program");
        session.TryWrite(
            "covering program",
            () => AtomicFile.Write(path, writer => design.WriteCoveringProgram(writer, CancellationToken.None)));
    }

    private static string? AddCase(Corpus corpus, Design design)
    {
        var network = design.Network;
        if (design.Verification is not { } result)
        {
            string spent = $"The worst losses after a budget added {Prose.Count(design.Added.Count, "link")}.";
            return corpus.Add($"design-{network.VertexCount}-budget", spent, design.Problem, design.After!);
        }

        string kind = design.IsOptimal ? "An optimal design"
            : design.Verdict == Verdict.Proved ? "A design"
            : "An unfinished design";
        var (name, target) = result.MaxLoss is { } most
            ? ($"max-loss-{most}", $"a loss of at most {most}")
            : ($"theta-{result.Theta}", $"θ = {result.Theta}");
        string why = $"{kind} with {network.EdgeCount} edges on {network.VertexCount} vertices, for {target}.";
        return corpus.Add($"design-{network.VertexCount}-{name}", why, design.Problem, result);
    }

    private static NetworkReport WithCurves(NetworkReport page, Design design)
    {
        var drawn = page with { Curve = design.After, Before = design.Before, Plan = PlanChart.Of(design) };
        return design.Verification is { } result ? drawn.WithCurveOf(result) : drawn;
    }

    private Problem ProblemWithoutEdges(ParseResult args, Session session)
    {
        var reading = Reading(args, session);
        var network = new Network(points.Read(args, reading, args.GetValue(Seed) ?? 1), []);
        OutageFlags.RefuseWhatNeedsPaths(args);
        var names = new VertexLookup(points.Name(args), network.Vertices);

        // Single failures do not go beside groups here, so that pair of flags is refused.
        var settings = OutageFlags.AddTo(Settings(args), args, network, names, reading) with { Singles = null };
        var problem = new Problem(network, settings);
        if (problem.Against == Reference.Intact)
            throw new InputException("points alone have no intact paths to compare with; use --against straight");
        if (problem.Settings is { Sources: [int source], Targets: [int target] } && source == target)
            session.Warn("nothing counts, so a result shows nothing");
        return problem;
    }
}
