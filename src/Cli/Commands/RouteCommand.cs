using System.CommandLine;
using System.Text.Json.Nodes;
using SpannerVerify.Cli.Output;

namespace SpannerVerify.Cli.Commands;

internal sealed class RouteCommand : GraphCommand
{
    private readonly Option<string> from =
        new("--from") { Description = "Where the path starts, by id or label", HelpName = "ID", Required = true };
    private readonly Option<string> to =
        new("--to") { Description = "Where it ends", HelpName = "ID", Required = true };

    private readonly Option<RouteMethod?> method = Flags.Choice<RouteMethod>(
        "--method", "How to find it; proof is the path that the construction's proof builds [default: shortest]");

    private readonly Option<Rational?> alpha =
        Flags.Fraction("--alpha", "The share of failures that casts a shadow [default: the proof's, else 1/2]");

    private readonly GivenOutage given = new();

    public RouteCommand()
        : base(
            "route",
            "Find a path between two survivors.",
            "h32.graphml --from 1 --to 30 --fail 4,5 --method proof")
    {
        AddOptions([from, to, .. given.Options, method, alpha, .. SettingOptions]);
    }

    protected override bool SearchesUnits => false;

    public override ExitCode Run(ParseResult args, Session session)
    {
        var problem = ReadProblem(args, session);
        var names = Names(args, problem.Network);
        int start = names.Find(args.GetRequiredValue(from));
        int end = names.Find(args.GetRequiredValue(to));
        var options = new RouteOptions
        {
            Method = args.GetValue(method) ?? RouteMethod.Shortest,
            Alpha = args.GetValue(alpha),
        };
        var outage = given.Read(args, problem, names);
        var route = Detached.Run(() => problem.RouteAround(outage, start, end, options), session.Overtime);
        if (route.Method == RouteMethod.Shortest && options.Method != RouteMethod.Shortest && route.Path.Count > 0)
            session.Warn($"the {Prose.Word(options.Method)} route found no good path, so this is a shortest one");
        var footer = Prose.Footer(problem, session.Stake, namesUnits: false);
        Print(args, session, () => Json(problem, session.Stake, route),
            text: () => [.. Text(problem, route, start, end, outage), .. footer]);
        return ExitCode.Done;
    }

    private static JsonObject Json(Problem problem, Stake? stake, Route route)
    {
        var json = JsonFields.Of(problem, stake);
        json["path"] = JsonFields.Ids(problem, route.Path);
        json["length"] = JsonFields.Finite(route.Length);
        json["stretch"] = JsonFields.Finite(route.Stretch);
        json["reference"] = JsonFields.Finite(route.Reference);
        json["good"] = route.IsGood;
        json["method"] = Prose.Word(route.Method);
        json["bound"] = route.Bound;
        json["endsInShadow"] = route.EndsInShadow is { } ends ? JsonFields.Ids(problem, ends) : null;
        json["alpha"] = route.Alpha?.ToString();
        return json;
    }

    private static IEnumerable<string> Text(Problem problem, Route route, int start, int end, Outage outage)
    {
        var (from, to) = (Prose.Name(problem, start), Prose.Name(problem, end));
        string pair = problem.IsDirected ? $"from {from} to {to}" : $"between {from} and {to}";
        if (!route.IsGood)
        {
            yield return route.Path.Count == 0
                ? $"There is no path {pair}."
                : $"There is no good path {pair}: even the shortest is too long.";
        }

        if (route.Path.Count > 0)
        {
            string bound = route.Bound is { } most ? $"; its proof allows {Prose.Length(problem, most)}" : "";
            yield return $"Path: {string.Join(" → ", route.Path.Select(v => Prose.Name(problem, v)))}";
            int digits = route.IsGood ? 5 : Prose.DigitsToTellApart(route.Stretch, problem.Stretch, least: 5);
            string length = Prose.Length(problem, route.Length, Math.Max(digits, Prose.LengthDigits));
            string hops = Prose.Count(route.Path.Count - 1, "hop");
            yield return $"Length: {length} in {hops}, stretch {Prose.Round(route.Stretch, digits)}.";
            yield return $"Method: {Prose.Word(route.Method)}{bound}.";
        }

        if (route.EndsInShadow is { Count: > 0 } ends)
        {
            yield return $"In the {route.ShadowName} of the failures, where no proof promises a path: "
                + $"{Prose.Names(problem, ends)}.";
        }
        else if (!route.IsGood && problem.IsPlain && outage.Links.Count == 0)
        {
            yield return route.EndsInShadow is null
                ? "This graph has no shadow: that needs a line or a recorded construction."
                : $"Neither end is in the {route.ShadowName} of the failures.";
        }
    }
}
