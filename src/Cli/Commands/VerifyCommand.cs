using System.CommandLine;
using SpannerVerify.Cli.Output;
using SpannerVerify.Suite;

namespace SpannerVerify.Cli.Commands;

internal sealed class VerifyCommand : SearchCommand
{
    private readonly Option<Rational?> theta = Flags.Theta();
    private readonly Option<Rational?> maxLoss = Flags.MaxLoss();

    public VerifyCommand()
        : base(
            "verify",
            "Prove or refute that any k failures harm at most θ·k others.",
            "graph.edges --line --theta 1/2")
    {
        AddOptions([theta, maxLoss, .. SearchOptions]);
    }

    public override ExitCode Run(ParseResult args, Session session)
    {
        if (args.GetValue(theta) is null == args.GetValue(maxLoss) is null)
            throw new InputException("give one of --theta and --max-loss");
        var problem = ReadProblem(args, session);
        var bound = args.GetValue(theta) ?? args.GetValue(maxLoss)!.Value;
        bool isFixed = args.GetValue(maxLoss) is not null;
        if (RunShard(problem, Share, args, session) is { } code)
            return code;
        var range = Range(args, session);
        using var certifier = NewCertifier(problem, range, args, session);
        var result = (Resumable(problem, args, session), isFixed) switch
        {
            (null, false) => problem.Verify(bound, certifier?.Options ?? range, session.Interrupt),
            (null, true) => problem.VerifyAtMost(bound, certifier?.Options ?? range, session.Interrupt),
            ({ } run, false) => run.Verify(bound, session.Interrupt),
            ({ } run, true) => run.VerifyAtMost(bound, session.Interrupt),
        };
        certifier?.Write(result);
        string why = Why(GraphName(args), result);
        SaveCase(args, session, corpus => [corpus.Add($"verify-{GraphName(args)}", why, problem, result)]);
        Show(args, session, problem, SearchOutput.Json(problem, session.Stake, result),
            text: () => SearchOutput.Text(problem, session.Stake, result, () => IntactStretch(problem, args, session)),
            page: page => page.WithCurveOf(result));
        return result.Verdict.ToExitCode();

        ShardResult Share(LongRun whole, int index, int count) => isFixed
            ? whole.ShardAtMost(index, count, bound, session.Interrupt)
            : whole.Shard(index, count, bound, session.Interrupt);
    }

    private static string Why(string graph, Verification result) => (result.Counterexample, result.MaxLoss) switch
    {
        (null, null) => $"{graph} was proved {result.Theta}-reliable in this range.",
        (null, { } most) => $"{graph} was proved to lose at most {most} in this range.",
        (_, null) => $"These failures show that {graph} is not {result.Theta}-reliable.",
        (_, { } most) => $"These failures show that {graph} can lose more than {most}.",
    };
}
