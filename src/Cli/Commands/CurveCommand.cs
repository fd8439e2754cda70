using System.CommandLine;
using SpannerVerify.Checker;

namespace SpannerVerify.Cli;

internal sealed class CurveCommand : SearchCommand
{
    public CurveCommand()
        : base("curve", "Find the worst loss for each number of failures.", "network.gml --max-failures 3 --against intact") =>
        AddOptions(SearchOptions);

    public override ExitCode Run(ParseResult args, Session session)
    {
        var problem = ReadProblem(args, session);
        if (RunShard(problem, theta: null, args, session) is { } code)
            return code;
        var curve = Resumable(problem, args, session)?.Curve(session.Interrupt) ?? problem.Curve(Range(args, session), session.Interrupt);
        SaveCase(args, session, corpus => [corpus.Add($"curve-{GraphName(args)}", $"The proved worst losses of {GraphName(args)}.", problem, curve)]);
        if (WantsJson(args))
            session.Print(SearchOutput.Json(problem, curve));
        else
            session.Print([.. SearchOutput.Text(problem, curve, () => IntactStretch(problem, args, session))]);
        return curve.Verdict.ToExitCode();
    }
}
