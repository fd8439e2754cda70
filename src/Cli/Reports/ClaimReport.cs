using System.Text.Json;
using SpannerVerify.Checker;

namespace SpannerVerify.Cli;

/// <summary>The page for a run of claims: a table, and a staircase for each case that is about a shadow on a line.</summary>
internal static class ClaimReport
{
    private static readonly string[] Columns = ["Claim", "Verdict", "Rests on", "Statement", "Non-vacuous cases", "Ratio to the bound"];

    public static void Write(string path, IReadOnlyList<ClaimResult> results, IReadOnlyList<string> lines) => Page.Write(path, "The claims of the paper",
    [
        Page.Tag("p", lines[^1]),
        Page.Tag("table", Page.Tag("tr", Columns.Select(name => Page.Tag("th", name))), results.Select(result => Page.Tag("tr",
            new[] { result.Claim.Id, Prose.Word(result.Verdict), ClaimOutput.Basis(result.RestsOn), result.Claim.Statement,
                $"{result.NonVacuousCases:N0} of {result.Cases:N0}", $"{JsonFields.Finite(Shown(result)?.Ratio):G3}" }
                .Select(cell => Page.Tag("td", cell))))),
        .. from result in results
           where result.Claim.Checks[0] is CaseCheck<ShadowCase> && Shown(result)?.Json is not null
           let shown = JsonSerializer.Deserialize<ShadowCase>(Shown(result)!.Json!, JsonSerializerOptions.Web)
           select Page.Figure($"shadow-{result.Claim.Id}", Charts.Staircase(shown),
               $"{result.Claim.Id}, {(result.Counterexample is null ? "the tightest case" : "a counterexample")}: {shown}."),
        Page.Tag("h2", "Every check"),
        Page.Listing(lines),
    ]);

    private static ClaimCase? Shown(ClaimResult result) => result.Checks[0].Counterexample ?? result.Tightest;
}
