using System.CommandLine;
using SpannerVerify.Checker;
using SpannerVerify.Cli.Output;

namespace SpannerVerify.Cli.Commands;

internal sealed class LossCommand : GraphCommand
{
    public LossCommand()
        : base(
            "loss",
            "Count the survivors that one set of failures harms.",
            "network.gml --fail 3,7 --against intact")
    {
        AddOptions([Fail, .. SettingOptions, Report]);
    }

    public override ExitCode Run(ParseResult args, Session session)
    {
        var problem = ReadProblem(args, session);
        int[] failed = Vertices(args, problem.Network.Vertices, args.GetValue(Fail));
        LossResult loss;
        using (session.Working("finding the bad pairs and a smallest harmed set"))
            loss = problem.Loss(failed, CheckOptions(args, session), session.Interrupt);
        double? stretch = failed.Length == 0 ? IntactStretch(problem, args, session) : null;
        var json = JsonFields.Of(problem).With(problem, loss);
        json["intactStretch"] = stretch is { } finite ? JsonFields.Finite(finite) : null;
        string[] remark = failed.Length == 0 && loss.Loss > 0 ? [Prose.NotASpanner(problem, stretch)]
            : stretch is { } own ? [$"The graph is a spanner: {Prose.Stretch(own)}."]
            : [];
        Show(args, session, problem, json,
            text: () => [.. Prose.Explain(problem, loss), .. remark, .. Prose.Footer(problem)],
            page: page => page with { Main = loss });
        return loss.IsExact ? ExitCode.Done : ExitCode.Undecided;
    }
}
