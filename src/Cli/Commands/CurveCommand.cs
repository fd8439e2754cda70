using System.CommandLine;
using SpannerVerify.Cli.Output;
using SpannerVerify.Suite;

namespace SpannerVerify.Cli.Commands;

internal sealed class CurveCommand : SearchCommand
{
    public CurveCommand()
        : base(
            "curve",
            "Find the worst loss for each number of failures.",
            "network.gml --max-failures 3 --against intact")
    {
        AddOptions(SearchOptions);
    }

    public override ExitCode Run(ParseResult args, Session session)
    {
        var problem = ReadProblem(args, session);
        if (RunShard(problem, Share, args, session) is { } code)
            return code;

        // Every other point would repeat that the defaults do not suit this network, after a search that may never end.
        bool missesStretch = IsBare(args) && !problem.IsLine && LosesWithoutFailures(problem, args, session);
        var range = Range(args, session);
        if (missesStretch)
        {
            range = range with { MaxFailures = 0, TimeLimit = range.TimeLimit ?? TimeSpan.FromSeconds(2) };
            session.Warn("the graph misses the default stretch before anything fails, "
                + "so the curve stops at 0 failures; --max-failures goes on regardless");
        }
        else if (IsBare(args) && range.TimeLimit is null && problem.Network.VertexCount > 64)
        {
            session.Warn("the whole curve of a graph this large may be out of reach; "
                + "Ctrl-C prints what is known, and --max-failures or --time-limit bounds the search");
        }

        var run = Resumable(problem, args, session);
        using var certifier = NewCertifier(problem, range, args, session);
        var curve = run?.Curve(session.Interrupt) ?? problem.Curve(certifier?.Options ?? range, session.Interrupt);
        certifier?.Write(curve);
        string name = GraphName(args);
        string why = $"The proved worst losses of {name}.";
        SaveCase(args, session, corpus => [corpus.Add($"curve-{name}", why, problem, curve)]);
        Show(args, session, problem, SearchOutput.Json(problem, session.Stake, curve),
            text: () => SearchOutput.Text(problem, session.Stake, curve, () => IntactStretch(problem, args, session)),
            page: page => page with { Curve = curve, Theta = curve.LeastTheta });
        return curve.Verdict.ToExitCode();

        ShardResult Share(LongRun whole, int index, int count) =>
            whole.Shard(index, count, theta: null, session.Interrupt);
    }

    private bool LosesWithoutFailures(Problem problem, ParseResult args, Session session) =>
        problem.Loss([], SideOptions(args, session), session.Interrupt).Loss > 0;
}
