using System.CommandLine;
using SpannerVerify.Checker;

namespace SpannerVerify.Cli;

internal sealed class LossCommand : GraphCommand
{
    private readonly Option<string[]> fail = new("--fail") { Description = "The vertices that fail, by id or label [default: none]", HelpName = "ID,ID,…" };

    public LossCommand()
        : base("loss", "Count the survivors that one set of failures harms.", "network.gml --fail 3,7 --against intact") =>
        AddOptions([fail, .. SettingOptions]);

    public override ExitCode Run(ParseResult args, Session session)
    {
        var problem = ReadProblem(args, session);
        int[] failed = Vertices(args, problem.Network.Vertices, args.GetValue(fail));
        LossResult loss;
        using (session.Working("finding the bad pairs and a smallest harmed set"))
            loss = problem.Loss(failed, CheckOptions(args, session), session.Interrupt);
        if (WantsJson(args))
            session.Print(JsonFields.Of(problem).With(problem, loss));
        else
            session.Print([.. Prose.Explain(problem, loss), .. Prose.Footer(problem)]);
        return loss.IsExact ? ExitCode.Done : ExitCode.Undecided;
    }
}
