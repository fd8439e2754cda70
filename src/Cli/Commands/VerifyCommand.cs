using System.CommandLine;
using System.Text.Json.Nodes;
using SpannerVerify.Checker;
using SpannerVerify.Constructions;

namespace SpannerVerify.Cli;

internal sealed class VerifyCommand : SearchCommand
{
    private readonly Option<Rational?> theta = Flags.Fraction("--theta", "The loss allowed per failure, such as 0.5 or 1/3");

    public VerifyCommand()
        : base("verify", "Prove or refute that any k failures harm at most θ·k others.", "graph.edges --line --theta 1/2")
    {
        theta.Required = true;
        AddOptions([theta, .. SearchOptions]);
    }

    public override ExitCode Run(ParseResult args, Session session)
    {
        var problem = ReadProblem(args, session);
        var result = problem.Verify(args.GetRequiredValue(theta)!.Value, Range(args, session), session.Interrupt);
        if (WantsJson(args))
            session.Print(Json(problem, result));
        else
            session.Print([.. Text(problem, result, args, session), Prose.Work(result.Coverage), .. Prose.Footer(problem)]);
        return result.Verdict.ToExitCode();
    }

    private static JsonObject Json(Problem problem, Verification result)
    {
        var json = JsonFields.Of(problem).With(result.Verdict, result.Coverage);
        json["theta"] = result.Theta.ToString();
        json["smallest"] = result.Counterexample is null ? null : result.IsSmallest;
        return result.Counterexample is { } loss ? json.With(problem, loss) : json;
    }

    private IEnumerable<string> Text(Problem problem, Verification result, ParseResult args, Session session)
    {
        int proved = result.Coverage.ProvedUpTo;
        string claim = $"any k failures harm at most {result.Theta} × k others, for k from 0 to {proved}";
        if (result.Counterexample is not { } loss)
        {
            return result.Verdict == Verdict.Proved
                ? [$"proved: {claim}.", proved == problem.Network.VertexCount ? $"That is every k, so the graph is {result.Theta}-reliable." : "More failures were not checked."]
                : [$"undecided: the search stopped before it had covered {Prose.Count(proved + 1, "failure")}.", proved < 0 ? "Nothing is known yet." : $"Known so far: {claim}."];
        }

        int k = loss.Failed.Count;
        var allowed = result.Theta * k;
        return
        [
            $"refuted: {Prose.Count(k, "failure")} can harm {(loss.IsExact ? "" : "at least ")}{Prose.Count(loss.Loss, "other")}, where θ = {result.Theta} allows {allowed}.",
            k == 0 ? Prose.NotASpanner(problem, IntactStretch(problem, args, session))
                : result.IsSmallest ? "No smaller set of failures breaks the bound."
                : $"An attack found this set. Smaller ones are ruled out only up to {Prose.Count(Math.Max(0, proved), "failure")}.",
            .. Prose.Explain(problem, loss),
        ];
    }
}
