using System.Text.Json.Nodes;

namespace SpannerVerify.Cli.Output;

/// <summary>A ranking as JSON, as text and as a table. Equal losses share a rank.</summary>
internal static class RankOutput
{
    public static readonly string[] Columns =
        ["rank", "loss", "exact", "failed", "failedLinks", "failedGroups", "centres", "description", "failedLinkIds"];

    public static JsonObject Json(Problem problem, Stake? stake, Ranking ranking)
    {
        var json = JsonFields.Of(problem, stake);
        json["finished"] = ranking.IsComplete;
        json["ranking"] = new JsonArray([.. Ranked(ranking).Select(row =>
            new JsonObject { ["rank"] = row.Rank, ["loss"] = row.Set.Amount, ["exact"] = row.Set.IsExact }
                .With(problem, row.Set.Outage))]);
        return json;
    }

    public static IEnumerable<string> Text(Problem problem, Stake? stake, Ranking ranking)
    {
        int width = ranking.Sets.Select(set => Loss(set).Length).Append("loss".Length).Max();
        yield return $"    rank  {"loss".PadLeft(width)}  what fails";
        foreach (var (rank, set) in Ranked(ranking))
            yield return $"{rank,8}  {Loss(set).PadLeft(width)}  {OutageProse.Short(problem, set.Outage)}";
        yield return "";
        yield return ranking.IsComplete
            ? "Every outage of this size was accounted for, and none that is left out loses more than the last."
            : "undecided: the search stopped early, so a worse outage may be missing.";
        foreach (string line in Prose.Footer(problem, stake))
            yield return line;

        static string Loss(LossResult set) => set.IsExact ? $"{set.Amount}" : $"at least {set.Amount}";
    }

    /// <summary>The header, and then a row for each set. A cell is a number or a text.</summary>
    public static IEnumerable<object[]> Table(Problem problem, Ranking ranking)
    {
        yield return [.. Columns];
        foreach (var row in Ranked(ranking))
            yield return Array.ConvertAll(Cells(problem, ranking, row), Spelled);

        static object Spelled(object cell) => cell switch { true => "true", false => "false", _ => cell };
    }

    /// <summary>A number, a truth value or a text for each of the <see cref="Columns"/>.</summary>
    public static object[] Cells(Problem problem, Ranking ranking, (int Rank, LossResult Set) row)
    {
        var vertices = problem.Network.Vertices;
        var outage = row.Set.Outage;
        var links = outage.Links.Select(link => problem.Network.Links[link]);
        return
        [
            row.Rank,
            row.Set.Amount,
            row.Set.IsExact && ranking.IsComplete,
            Cell(outage.Vertices.Select(vertices.Id)),
            Cell(links.Select(link => $"{vertices.Id(link.U)} – {vertices.Id(link.V)}")),
            Cell(outage.Groups),
            Cell(outage.Centres.Select(centre => $"({string.Join(' ', centre)})")),
            OutageProse.Short(problem, outage),
            Cell(outage.Links.Select(problem.Network.LinkId).OfType<string>()),
        ];

        static string Cell(IEnumerable<string> items) => string.Join("; ", items);
    }

    public static IEnumerable<(int Rank, LossResult Set)> Ranked(Ranking ranking)
    {
        int rank = 1;
        foreach (var (index, set) in ranking.Sets.Index())
        {
            rank = set.Amount == ranking.Sets[rank - 1].Amount ? rank : index + 1;
            yield return (rank, set);
        }
    }
}
