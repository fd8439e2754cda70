using System.Xml.Linq;
using SpannerVerify.Cli.Output;

namespace SpannerVerify.Cli.Reports;

/// <summary>The worst outages as a table, in which row i chooses scene i, from 1.</summary>
internal static class RankTable
{
    private const int MostTitleChars = 70;
    private const int MostCellChars = 240;

    public static string Title(Problem problem, ShortNames names, (int Rank, LossResult Set) row) =>
        Page.Cut($"#{row.Rank}: {names.In(OutageProse.Short(problem, row.Set.Outage))}", MostTitleChars);

    public static XElement[] Of(
        Problem problem, ShortNames names, IReadOnlyList<(int Rank, LossResult Set)> rows, int listed)
    {
        string[] columns = ["Rank", $"Loss ({Charts.Counted(problem.Settings.Measure)})", "What fails"];
        string rest = rows.Count < listed ? $" These are the first {rows.Count} of {listed:N0}; -o writes all." : "";
        return
        [
            Page.Tag("h2", "The worst outages"),
            Page.Tag("p", Page.Control("span", "Click a row to see it in the picture."), rest),
            Page.Tag("table", Page.Tag("tr", columns.Select(name => Page.Tag("th", name))), rows.Select(Row)),
        ];

        XElement Row((int Rank, LossResult Set) row, int index)
        {
            string loss = $"{(row.Set.IsExact ? "" : "at least ")}{row.Set.Amount}";
            string failed = names.In(OutageProse.Short(problem, row.Set.Outage));
            string[] cells = [$"{row.Rank}", loss, Page.Cut(failed, MostCellChars)];
            return Page.Tag("tr", new XAttribute("data-choose", index + 1), cells.Select(cell => Page.Tag("td", cell)));
        }
    }
}
