using System.CommandLine;
using SpannerVerify.Cli.Output;

namespace SpannerVerify.Cli.Commands;

internal sealed class LossCommand : GraphCommand
{
    private readonly GivenOutage given = new();

    public LossCommand()
        : base(
            "loss",
            "Count the survivors that one outage harms, or the pairs or demand that it loses.",
            "network.gml --fail 3,7 --against intact")
    {
        AddOptions([.. given.Options, .. SettingOptions, Report]);
    }

    protected override bool SearchesUnits => false;

    public override ExitCode Run(ParseResult args, Session session)
    {
        var problem = ReadProblem(args, session, nothingFails: !given.IsGiven(args));
        var outage = given.Read(args, problem, Names(args, problem.Network));
        LossResult loss;
        using (session.Working("finding the bad pairs and a smallest harmed set"))
            loss = problem.LossOf(outage, CheckOptions(args, session), session.Interrupt);
        bool isIntact = outage is { Vertices: [], Links: [] };
        double? stretch = isIntact && problem.IsPlain ? IntactStretch(problem, args, session) : null;
        var footer = Prose.Footer(problem, session.Stake, namesUnits: false);
        var json = JsonFields.Of(problem, session.Stake).With(problem, loss);
        json["intactStretch"] = stretch is { } finite ? JsonFields.Finite(finite) : null;
        string[] remark = isIntact && loss.Loss > 0 ? [Prose.NotASpanner(problem, stretch)]
            : stretch is { } own ? [$"The graph is a spanner: {Prose.Stretch(own)}."]
            : [];
        Show(args, session, problem, json,
            text: () => [.. Prose.Explain(problem, loss), .. remark, .. footer],
            page: page => page with { Main = loss });
        return loss.IsExact ? ExitCode.Done : ExitCode.Undecided;
    }
}
