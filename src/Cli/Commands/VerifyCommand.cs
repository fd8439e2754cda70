using System.CommandLine;
using SpannerVerify.Checker;
using SpannerVerify.Cli.Output;
using SpannerVerify.Constructions;
using SpannerVerify.Suite;

namespace SpannerVerify.Cli.Commands;

internal sealed class VerifyCommand : SearchCommand
{
    private readonly Option<Rational?> theta =
        Flags.Fraction("--theta", "The loss allowed per failure, such as 0.5 or 1/3");
    private readonly Option<Rational?> maxLoss =
        Flags.Fraction("--max-loss", "The loss allowed however many fail, in place of --theta");
    private readonly Option<string> certificate =
        Flags.OutputFile("--certificate", "Write the result, with the graph, for recheck");

    public VerifyCommand()
        : base(
            "verify",
            "Prove or refute that any k failures harm at most θ·k others.",
            "graph.edges --line --theta 1/2")
    {
        AddOptions([theta, maxLoss, .. SearchOptions, certificate]);
    }

    public override ExitCode Run(ParseResult args, Session session)
    {
        if (args.GetValue(theta) is null == args.GetValue(maxLoss) is null)
            throw new InputException("give one of --theta and --max-loss");
        var problem = ReadProblem(args, session);
        var bound = args.GetValue(theta) ?? args.GetValue(maxLoss)!.Value;
        bool isFixed = args.GetValue(maxLoss) is not null;
        if (RunShard(problem, bound, args, session, certificate) is { } code)
            return code;
        var run = Resumable(problem, args, session);
        var result = isFixed ? problem.VerifyAtMost(bound, Range(args, session), session.Interrupt)
            : run is null ? problem.Verify(bound, Range(args, session), session.Interrupt)
            : run.Verify(bound, session.Interrupt);
        if (args.GetValue(certificate) is { } path)
            session.TryWrite("certificate", () => Certificates.Write(problem, result, path));
        string why = result.Counterexample is null
            ? $"{GraphName(args)} was proved {bound}-reliable in this range."
            : $"These failures show that {GraphName(args)} is not {bound}-reliable.";
        SaveCase(args, session, corpus => [corpus.Add($"verify-{GraphName(args)}", why, problem, result)]);
        Show(args, session, problem, SearchOutput.Json(problem, result),
            text: () => SearchOutput.Text(problem, result, () => IntactStretch(problem, args, session)),
            page: page => page.WithCurveOf(result, session.Interrupt));
        return result.Verdict.ToExitCode();
    }
}
