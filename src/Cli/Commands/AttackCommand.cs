using System.CommandLine;
using System.Text.Json.Nodes;
using SpannerVerify.Adversary;
using SpannerVerify.Cli.Output;

namespace SpannerVerify.Cli.Commands;

internal sealed class AttackCommand : GraphCommand
{
    private readonly Option<int?> failures =
        Flags.Whole("--failures", "Exactly this many fail [default: the number with the most loss per failure]", 0);
    private readonly Option<AttackEngine?> engine =
        Flags.Choice<AttackEngine>("--engine", "How to look; auto and local take 10 s by default [default: auto]");

    public AttackCommand()
        : base(
            "attack",
            "Look for the worst set of failures, where a complete search is out of reach.",
            "graph.edges --line --failures 50")
    {
        AddOptions([failures, .. SettingOptions, engine, Solver, Save, Report]);
    }

    protected override TimeSpan? DefaultTime => TimeSpan.FromSeconds(10);

    public override ExitCode Run(ParseResult args, Session session)
    {
        var problem = ReadProblem(args, session);
        var options = new AttackOptions
        {
            Failures = args.GetValue(failures),
            Engine = args.GetValue(engine) ?? AttackEngine.Auto,
            Solver = args.GetValue(Solver),
            Seed = args.GetValue(Seed) ?? 1,
            Threads = args.GetValue(Threads),
            TimeLimit = TimeLeft(args, session),
        };
        AttackResult result;
        using (session.Working("attacking"))
            result = problem.Attack(options, session.Interrupt);
        var worst = result.Worst;
        string name = GraphName(args);
        string optimal = result is { IsOptimal: true, Solver: null } ? ", proved optimal" : "";
        string why = $"The worst set of {worst.Failed.Count} that an attack found on {name}{optimal}.";
        SaveCase(args, session, corpus => [corpus.Add($"attack-{name}", why, problem, worst)]);
        Show(args, session, problem, Json(problem, session.Stake, result),
            text: () => [.. Text(problem, result, options), .. Prose.Footer(problem, session.Stake)],
            page: page => page with { Main = worst });
        return ExitCode.Done;
    }

    private static int? Depth(Problem problem, LossResult loss) =>
        problem.IsLine ? problem.Network.VertexCount - loss.Failed.Count - loss.Loss : null;

    private static JsonObject Json(Problem problem, Stake? stake, AttackResult result)
    {
        var json = JsonFields.Of(problem, stake).With(problem, result.Worst);
        json["optimal"] = result.IsOptimal;
        json["solver"] = result.Solver;
        json["depth"] = Depth(problem, result.Worst);
        json["foundBy"] = result.FoundBy;
        json["randomLosses"] = new JsonArray([.. result.RandomAmounts.Select(loss => JsonValue.Create(loss))]);
        return json;
    }

    private static IEnumerable<string> Text(Problem problem, AttackResult result, AttackOptions options)
    {
        var worst = result.Worst;
        var random = result.RandomAmounts;
        int k = worst.Failed.Count;
        string ratio = k == 0 ? "" : $", which is {worst.Amount / k:0.###} per failure";
        string verb = problem.Settings.Measure == Measure.Harmed ? "harms" : "loses";
        string claim = options.Failures is null ? $"set {verb} more per failure" : $"set of this size {verb} more";
        yield return $"{Prose.Count(k, "failure")} can {OutageProse.Effect(problem, worst)}{ratio}.";
        yield return k == 0 && worst.Loss > 0 ? Prose.NotASpanner(problem, stretch: null)
            : result.IsOptimal ? $"optimal: no {claim}."
            : $"This is the worst found, by {result.FoundBy}. It is not proved that no {claim}.";
        foreach (string line in Prose.Trust(result.Solver).Concat(Prose.Explain(problem, worst)))
            yield return line;
        if (Depth(problem, worst) is { } depth)
            yield return $"Depth: {depth:N0} on the longest increasing path that is left.";
        if (random.Count > 0 && k > 0)
        {
            yield return $"For scale: {Prose.Count(random.Count, "random set")} of this size "
                + $"lost {random.Average():0.##} on average, and at most {random.Max()}.";
        }
    }
}
