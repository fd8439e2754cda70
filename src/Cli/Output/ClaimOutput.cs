using System.Text.Json.Nodes;

namespace SpannerVerify.Cli.Output;

/// <summary>The results of claims as text and as JSON. The network is the one that they are about, if any.</summary>
internal static class ClaimOutput
{
    public static JsonObject Json(IReadOnlyList<ClaimResult> results, Network? network)
    {
        var json = network is null ? [] : JsonFields.Of(network);
        json["claims"] = new JsonArray([.. results.Select(Json)]);
        json["summary"] = new JsonArray([.. Counts(results).Select(count => new JsonObject
        {
            ["verdict"] = Prose.Word(count.Verdict),
            ["restsOn"] = count.RestsOn is { } basis ? Key(basis) : null,
            ["claims"] = count.Claims,
        })]);
        return json;
    }

    public static IEnumerable<string> Text(IReadOnlyList<ClaimResult> results, Network? network)
    {
        var tally = Counts(results).Select(count => $"{count.Claims} {Verdict(count.Verdict, count.RestsOn)}");
        string counts = string.Join(", ", tally);
        if (network is null)
            return [.. results.SelectMany(Text), $"{counts}."];
        return
        [
            .. results.SelectMany(Text),
            $"Graph: {Prose.Size(network)}.",
            .. Prose.Read(network.Vertices.Reading),
            $"{counts}. This is about the graph's structure; verify proves its reliability.",
        ];
    }

    public static string Basis(ClaimBasis basis) => basis switch
    {
        ClaimBasis.AllN => "for all n",
        ClaimBasis.FiniteRange => "on a finite range",
        ClaimBasis.Samples => "on samples",
        _ => "under an assumption",
    };

    private static string Key(ClaimBasis basis) => basis switch
    {
        ClaimBasis.AllN => "all-n",
        ClaimBasis.FiniteRange => "finite-range",
        _ => Prose.Word(basis),
    };

    /// <summary>Only a verdict in a claim's favour rests on anything.</summary>
    private static ClaimBasis? Support(ClaimResult result) =>
        result.Verdict is ClaimVerdict.Proved or ClaimVerdict.Tested ? result.RestsOn : null;

    private static string Verdict(ClaimVerdict verdict, ClaimBasis? restsOn) =>
        restsOn is { } basis ? $"{Prose.Word(verdict)} {Basis(basis)}" : Prose.Word(verdict);

    private static IEnumerable<(ClaimVerdict Verdict, ClaimBasis? RestsOn, int Claims)> Counts(
        IReadOnlyList<ClaimResult> results) =>
        from count in results.CountBy(result => (result.Verdict, RestsOn: Support(result)))
        orderby count.Key descending
        select (count.Key.Verdict, count.Key.RestsOn, count.Value);

    private static JsonObject Json(ClaimResult result) => new()
    {
        ["id"] = result.Claim.Id,
        ["statement"] = result.Claim.Statement,
        ["verdict"] = Prose.Word(result.Verdict),
        ["restsOn"] = Key(result.RestsOn),
        ["assumption"] = result.Claim.Assumption,
        ["range"] = string.Join("; ", result.Checks.Select(check => check.Range).Distinct()),
        ["cases"] = result.Cases,
        ["nonVacuousCases"] = result.NonVacuousCases,
        ["tightest"] = Json(result.Tightest),
        ["counterexample"] = Json(result.Counterexample),
        ["checks"] = new JsonArray([.. result.Checks.Select(Json)]),
    };

    private static JsonObject Json(ClaimCheckResult check) => new()
    {
        ["name"] = check.Name,
        ["verdict"] = Prose.Word(check.Verdict),
        ["restsOn"] = Key(check.RestsOn),
        ["range"] = check.Range,
        ["cases"] = check.Cases,
        ["nonVacuousCases"] = check.NonVacuousCases,
        ["tightest"] = Json(check.Tightest),
        ["counterexample"] = Json(check.Counterexample),
        ["error"] = check.Error,
    };

    private static JsonObject? Json(ClaimCase? found) =>
        found is null ? null : new() { ["case"] = found.Text, ["ratio"] = JsonFields.Finite(found.Ratio) };

    private static IEnumerable<string> Text(ClaimResult result)
    {
        yield return $"{result.Claim.Id} {Verdict(result.Verdict, Support(result))}. {result.Claim.Statement}";
        if (result.Claim.Assumption is { } assumption)
            yield return $"  assumed: {assumption}";
        foreach (var check in result.Checks)
        {
            yield return $"  {Prose.Word(check.Verdict)}: {check.Name}";
            string cases = Prose.Count(check.Cases, "case");
            yield return $"    {check.Range}: {cases}, {check.NonVacuousCases:N0} non-vacuous";
            if (check.Counterexample is { } broken)
                yield return $"    counterexample{AtRatio(broken)}: {broken.Text}";
            else if (check.Error is { } error)
                yield return $"    error: {error}";
            else if (check.Tightest is { Ratio: not double.NaN } tightest)
                yield return $"    tightest{AtRatio(tightest)}: {tightest.Text}";
        }

        yield return "";
    }

    private static string AtRatio(ClaimCase found) =>
        double.IsNaN(found.Ratio) ? "" : $", at {found.Ratio:G3} of the bound";
}
