using System.CommandLine;
using System.Text.Json.Nodes;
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
        var curve = problem.Curve(Range(args, session), session.Interrupt);
        if (WantsJson(args))
            session.Print(Json(problem, curve));
        else
            session.Print([.. Table(problem, curve), "", .. Summary(problem, curve, args, session), Prose.Work(curve.Coverage), .. Prose.Footer(problem)]);
        return curve.Verdict.ToExitCode();
    }

    private static JsonObject Json(Problem problem, LossCurve curve)
    {
        var json = JsonFields.Of(problem).With(curve.Verdict, curve.Coverage);
        json["leastTheta"] = curve.LeastTheta?.ToString();
        json["curve"] = new JsonArray([.. curve.Points.Select(point => new JsonObject
        {
            ["failures"] = point.Failures,
            ["loss"] = point.Loss,
            ["exact"] = point.IsExact,
            ["failed"] = JsonFields.Ids(problem, point.Failed),
        })]);
        return json;
    }

    private static IEnumerable<string> Table(Problem problem, LossCurve curve) => curve.Points
        .Select(point => $"{point.Failures,8}  {(point.IsExact ? "" : "at least ") + point.Loss,12}  {Prose.Names(problem, point.Failed)}")
        .Prepend("failures    worst loss  a set that loses this much");

    private IEnumerable<string> Summary(Problem problem, LossCurve curve, ParseResult args, Session session)
    {
        int proved = curve.Coverage.ProvedUpTo;
        if (curve.Verdict == Verdict.Undecided)
            yield return $"undecided: the search stopped early. {(proved < 0 ? "No loss is exact" : $"The losses are exact up to {Prose.Count(proved, "failure")}")}.";
        if (curve.LeastTheta is { } theta)
            yield return $"The least θ for up to {Prose.Count(proved, "failure")} is {theta}.";
        else if (curve.Points is [{ Loss: > 0 }, ..])
            yield return $"No θ holds. {Prose.NotASpanner(problem, IntactStretch(problem, args, session))}";
    }
}
