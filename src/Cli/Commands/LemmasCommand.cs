using System.CommandLine;
using System.Text.Json.Nodes;
using SpannerVerify.Checker;

namespace SpannerVerify.Cli;

internal sealed class LemmasCommand : ToolCommand
{
    private readonly Argument<string[]> ids = new("CLAIM")
    {
        Description = $"The claims to check [default: all]: {string.Join(", ", PaperClaims.All.Select(claim => claim.Id))}",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<int?> maxN = Flags.Whole("--max-n", "The most places on which every failure set is tried [default: 24]", 1, 40);
    private readonly Option<bool> controls = new("--controls") { Description = "Check each claim's false variant instead, to see that it is refuted" };

    public LemmasCommand()
        : base("lemmas", "Check the claims of the paper: are they true as stated, and how tight?", "3.2 3.5 --max-n 16")
    {
        Arguments.Add(ids);
        AddOptions(maxN, controls, Save, Report);
    }

    public override ExitCode Run(ParseResult args, Session session)
    {
        var claims = args.GetValue(ids) is { Length: > 0 } named ? [.. named.Select(PaperClaims.Named).Distinct()] : PaperClaims.All;
        var options = new ClaimOptions { Seed = args.GetValue(Seed) ?? 1, Threads = args.GetValue(Threads) };
        options = options with { MaxN = args.GetValue(maxN) ?? options.MaxN };
        using var deadline = Deadline(args, session);
        List<ClaimResult> results = [];
        foreach (var claim in claims.Select(claim => args.GetValue(controls) ? claim.Control ?? claim : claim))
        {
            using (session.Working($"checking {claim.Id}"))
                results.Add(claim.Run(options, deadline.Token));
        }

        SaveCase(args, session, corpus => [.. results.SelectMany(corpus.Add)]);
        Show(args, session, new JsonObject { ["claims"] = new JsonArray([.. results.Select(Json)]) }, () => [.. results.SelectMany(Text), Summary(results)],
            (path, lines) => ClaimReport.Write(path, results, lines));
        return results.Any(result => result.Verdict == ClaimVerdict.Refuted) ? ExitCode.Refuted
            : results.Any(result => result.Verdict == ClaimVerdict.Undecided) ? ExitCode.Undecided
            : ExitCode.Done;
    }

    private static JsonObject Json(ClaimResult result) => new()
    {
        ["id"] = result.Claim.Id,
        ["statement"] = result.Claim.Statement,
        ["verdict"] = Prose.Word(result.Verdict),
        ["range"] = string.Join("; ", result.Checks.Select(check => check.Range).Distinct()),
        ["cases"] = result.Cases,
        ["nonVacuousCases"] = result.NonVacuousCases,
        ["tightest"] = Json(result.Tightest),
        ["counterexample"] = Json(result.Counterexample),
        ["checks"] = new JsonArray([.. result.Checks.Select(check => new JsonObject
        {
            ["name"] = check.Name,
            ["verdict"] = Prose.Word(check.Verdict),
            ["range"] = check.Range,
            ["cases"] = check.Cases,
            ["nonVacuousCases"] = check.NonVacuousCases,
            ["tightest"] = Json(check.Tightest),
            ["counterexample"] = Json(check.Counterexample),
        })]),
    };

    private static JsonObject? Json(ClaimCase? found) => found is null ? null : new() { ["case"] = found.Text, ["ratio"] = JsonFields.Finite(found.Ratio) };

    private static IEnumerable<string> Text(ClaimResult result)
    {
        yield return $"{result.Claim.Id} {Prose.Word(result.Verdict)}. {result.Claim.Statement}";
        foreach (var check in result.Checks)
        {
            yield return $"  {Prose.Word(check.Verdict)}: {check.Name}";
            yield return $"    {check.Range}: {Prose.Count(check.Cases, "case")}, {check.NonVacuousCases:N0} non-vacuous";
            if ((check.Counterexample ?? check.Tightest) is { } found)
                yield return $"    {(check.Counterexample is null ? "tightest" : "counterexample")}, at {found.Ratio:G3} of the bound: {found.Text}";
        }

        yield return "";
    }

    private static string Summary(List<ClaimResult> results) =>
        string.Join(", ", results.CountBy(result => result.Verdict).OrderBy(count => count.Key).Select(count => $"{count.Value} {Prose.Word(count.Key)}"))
        + ". Proved holds for the stated ranges only, and tested means that some cases were sampled.";
}
