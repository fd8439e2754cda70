using System.Text.Json.Nodes;
using SpannerVerify.Designer;

namespace SpannerVerify.Cli.Output;

/// <summary>The order in which to build a budget's links, as JSON and as a table.</summary>
internal static class PlanOutput
{
    private const int MostColumns = 8;

    /// <summary>Null without a budget.</summary>
    public static JsonArray? Json(Design design) => design.Plan.Count == 0
        ? null
        : new([.. design.Plan.Select((step, number) => new JsonObject
        {
            ["step"] = number,
            ["link"] = step.Link is { } link ? JsonFields.Ids(design.Problem, [link.From, link.To]) : null,
            ["cost"] = step.Cost,
            ["length"] = step.Length,
            ["losses"] = new JsonArray([.. step.Losses.Select(point => new JsonObject
            {
                ["failures"] = point.Failures,
                ["loss"] = point.Amount,
                ["exact"] = point.IsExact,
            })]),
        })]);

    public static IEnumerable<string> Text(Design design)
    {
        var plan = design.Plan;
        if (plan.Count == 0)
            yield break;
        int[] sizes = Sizes(design, MostColumns);
        List<string[]> columns = [["step", .. plan.Select((_, number) => $"{number}")]];
        if (plan.Index().Any(step => step.Item.Cost != step.Index))
            columns.Add(["cost so far", .. plan.Select(step => Prose.Round(step.Cost, 7))]);
        if (plan[^1].Length is not null)
            columns.Add(["length so far", .. plan.Select(step => Length(step.Length!.Value, plan[^1].Length!.Value))]);
        foreach (int k in sizes)
            columns.Add([$"k = {k}", .. plan.Select(step => Loss(step.Losses.ElementAtOrDefault(k)))]);
        string[] links = ["link", .. plan.Select(step => Link(design.Problem, step))];
        int[] widths = [.. columns.Select(column => column.Max(cell => cell.Length))];

        yield return "Build in this order. Each step shows the worst loss for k failures after it.";
        foreach (var (row, link) in links.Index())
            yield return $"  {string.Join("  ", columns.Select((cells, i) => cells[row].PadLeft(widths[i])))}  {link}";
        if (plan.Any(step => sizes.Any(k => step.Losses.ElementAtOrDefault(k) is not { IsExact: true })))
            yield return "A loss with ≥ is only a lower bound, as its search was cut short.";
    }

    /// <summary>The numbers of failures to show: all of a few, and otherwise some that are evenly spread.</summary>
    public static int[] Sizes(Design design, int most)
    {
        int largest = Math.Max(design.After!.Coverage.MaxFailures, design.Before!.Coverage.MaxFailures);
        return [.. Enumerable.Range(0, most).Select(i => (int)((long)i * largest / (most - 1))).Distinct()];
    }

    public static string Link(Problem problem, PlanStep step) => step.Link is { } link
        ? $"{Prose.Name(problem, link.From)} to {Prose.Name(problem, link.To)}"
        : "the network as it is";

    public static string Loss(CurvePoint? point) =>
        point is { IsExact: true } ? $"{point.Amount}" : $"≥ {point?.Amount ?? 0}";

    private static string Length(double length, double total) => total >= 1000 ? $"{length:0}" : Prose.Round(length, 4);
}
