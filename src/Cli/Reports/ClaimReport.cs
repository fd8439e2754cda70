using System.Text.Json;
using System.Xml.Linq;
using SpannerVerify.Cli.Output;

namespace SpannerVerify.Cli.Reports;

/// <summary>
/// The page for a run of claims: a table, and a staircase for each case that is about a shadow on a line.
/// </summary>
internal static class ClaimReport
{
    private static readonly string[] Columns =
        ["Claim", "Verdict", "Rests on", "Statement", "Non-vacuous cases", "Ratio to the bound"];

    public static void Write(string path, IReadOnlyList<ClaimResult> results, IReadOnlyList<string> lines)
    {
        var header = Page.Tag("tr", Columns.Select(name => Page.Tag("th", name)));
        Page.Write(path, "The claims of the paper",
        [
            Page.Tag("p", lines[^1]),
            Page.Tag("table", header, results.Select(Row)),
            .. results.Where(HasStaircase).Select(Staircase),
            Page.Tag("h2", "Every check"),
            Page.Listing(lines),
        ]);
    }

    private static XElement Row(ClaimResult result)
    {
        string[] cells =
        [
            result.Claim.Id,
            Prose.Word(result.Verdict),
            ClaimOutput.Basis(result.RestsOn),
            result.Claim.Statement,
            $"{result.NonVacuousCases:N0} of {result.Cases:N0}",
            $"{JsonFields.Finite(Shown(result)?.Ratio):G3}",
        ];
        return Page.Tag("tr", cells.Select(cell => Page.Tag("td", cell)));
    }

    private static bool HasStaircase(ClaimResult result) =>
        result.Claim.Checks[0] is CaseCheck<ShadowCase> && Shown(result)?.Json is not null;

    private static XElement Staircase(ClaimResult result)
    {
        var shown = JsonSerializer.Deserialize<ShadowCase>(Shown(result)!.Json!, JsonSerializerOptions.Web);
        string id = result.Claim.Id;
        string kind = result.Counterexample is null ? "the tightest case" : "a counterexample";
        return Page.Figure($"shadow-{id}", Charts.Staircase(shown), $"{id}, {kind}: {shown}.");
    }

    private static ClaimCase? Shown(ClaimResult result) => result.Checks[0].Counterexample ?? result.Tightest;
}
