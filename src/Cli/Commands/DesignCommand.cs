using System.CommandLine;
using SpannerVerify.Checker;
using SpannerVerify.Cli.Output;
using SpannerVerify.Cli.Reports;
using SpannerVerify.Constructions;
using SpannerVerify.Designer;
using SpannerVerify.Formats;
using SpannerVerify.Suite;

namespace SpannerVerify.Cli.Commands;

internal sealed class DesignCommand : GraphCommand
{
    private readonly PointSource points = new();
    private readonly Option<Rational?> theta =
        Flags.Fraction("--theta", "The loss allowed per failure, such as 0.5 or 1/3");
    private readonly Option<int?> maxFailures =
        Flags.Whole("--max-failures", "The most failures to withstand [default: all vertices; 2 with --budget]", 0);
    private readonly Option<Objective?> minimize =
        Flags.Choice<Objective>("--minimize", "What to keep small [default: links]");
    private readonly Option<int?> budget =
        Flags.Whole("--budget", "Add at most this many links, and lower the worst loss as far as they can", 0);
    private readonly Option<string> output = Flags.Path("--output", "The graph file to write", "FILE", "-o");
    private readonly Option<string> certificate =
        Flags.OutputFile("--certificate", "Write the design, with proofs of its verdict and lower bound, for recheck");

    public DesignCommand()
        : base(
            "design",
            "Find a sparse reliable graph on points, or the links that harden a network. It takes 30 s by default.",
            "--graph network.gml --against intact --theta 1 --max-failures 2 -o hardened.graphml",
            graphIsFlag: true)
    {
        output.Required = true;
        AddOptions([.. points.Options, theta, maxFailures, minimize, budget, .. SettingOptions]);
        AddOptions(output, certificate, Save, Report);
    }

    public override ExitCode Run(ParseResult args, Session session)
    {
        string path = args.GetRequiredValue(output);
        GraphFile.CheckWritable(path);
        if (HasGraph(args) == points.IsGiven(args))
            throw new InputException("give one of --n, --points and --graph");
        if (args.GetValue(theta) is null && args.GetValue(budget) is null)
            throw new InputException("give --theta, or --budget");
        var problem = HasGraph(args) ? ReadProblem(args, session) : ProblemWithoutEdges(args, session);
        if (problem.Against == Reference.Intact && !HasGraph(args))
            throw new InputException("points alone have no intact paths to compare with; use --against straight");
        if (problem.Against == Reference.Intact && !GraphFile.KeepsRecord(path))
        {
            throw new InputException(
                path, null, "only .graphml keeps which links are new, and verify needs that against intact");
        }

        var options = new DesignOptions
        {
            Theta = args.GetValue(theta),
            MaxFailures = args.GetValue(maxFailures),
            Minimize = args.GetValue(minimize) ?? Objective.Links,
            Budget = args.GetValue(budget),
            Threads = args.GetValue(Threads),
            Seed = args.GetValue(Seed) ?? 1,
            TimeLimit = TimeLeft(args, session),
        };
        string? proofPath = args.GetValue(certificate);
        Design design;
        using (session.Working("designing"))
        {
            design = proofPath is null
                ? problem.Harden(options, session.Interrupt)
                : DesignCertificates.Search(problem, options, session.Interrupt);
        }

        var network = design.Network;
        bool isWritten = session.TryWrite("design", () => GraphFile.Write(network, path, session.Warn));
        string? written = isWritten ? path : null;
        if (proofPath is not null)
        {
            using (session.Working("proving"))
                DesignCertificates.Write(design, options, proofPath, session.CertificateNotices, session.Interrupt);
        }

        if (network.IsComplete)
            session.Warn("the design is a complete graph, in which every pair has its own edge");
        SaveCase(args, session, corpus => [AddCase(corpus, design, options.Theta)]);
        Show(args, session, design.Problem, DesignOutput.Json(design, written),
            text: () => DesignOutput.Text(design, options, written, listLinks: HasGraph(args)),
            page: page => WithCurves(page, design, session.Interrupt));
        return design.Verdict.ToExitCode();
    }

    private static string? AddCase(Corpus corpus, Design design, Rational? theta)
    {
        if (design.Verification is not { } result)
            return null;
        var network = design.Network;
        string kind = design.IsOptimal ? "An optimal design" : "A design";
        string why = $"{kind} with {network.EdgeCount} edges on {network.VertexCount} vertices, for θ = {theta}.";
        return corpus.Add($"design-{network.VertexCount}-theta-{theta}", why, design.Problem, result);
    }

    private static NetworkReport WithCurves(NetworkReport page, Design design, CancellationToken stop)
    {
        var drawn = page with { Curve = design.After, Before = design.Before };
        return design.Verification is { } result ? drawn.WithCurveOf(result, stop) : drawn;
    }

    private Problem ProblemWithoutEdges(ParseResult args, Session session)
    {
        var vertices = points.Read(args, Reading(args, session), args.GetValue(Seed) ?? 1);
        return new Problem(new Network(vertices, []), Settings(args));
    }
}
