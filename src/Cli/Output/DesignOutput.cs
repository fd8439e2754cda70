using System.Text.Json.Nodes;
using SpannerVerify.Designer;
using SpannerVerify.Formats.Files;

namespace SpannerVerify.Cli.Output;

/// <summary>A design as JSON and as text.</summary>
internal static class DesignOutput
{
    public static JsonObject Json(Design design, DesignOptions options, string? path)
    {
        var problem = design.Problem;
        var links = new AddedLinks(design, options);
        var json = design.Verification is { } result
            ? SearchOutput.Json(problem, stake: null, result)
            : JsonFields.Of(problem, stake: null).With(design.Verdict, design.After!.Coverage);
        json.TryAdd("theta", null);
        json.TryAdd("maxLoss", null);
        json["minimize"] = Prose.Word(options.Minimize);
        json["cost"] = design.Cost;
        json["optimal"] = design.IsOptimal;
        json["lowerBound"] = design.LowerBound;
        json["gap"] = options.Budget is null && HasGap(design) ? design.Gap : null;
        json["added"] = new JsonArray([.. design.Added.Select(link => JsonFields.Ids(problem, [link.From, link.To]))]);
        json["neededBy"] = new JsonArray([.. design.Added.Select(link =>
            link.NeededBy is { } failed ? JsonFields.Ids(problem, failed) : null)]);
        json["links"] = links.Json();
        json["addedCost"] = links.TotalCost;
        json["addedLength"] = links.TotalLength;
        json["curveBefore"] = design.Before is { } before ? SearchOutput.Points(problem, before) : null;
        json["curveAfter"] = design.After is { } after ? SearchOutput.Points(problem, after) : null;
        json["plan"] = PlanOutput.Json(design);
        json["survived"] = new JsonArray([.. design.Survived.Select(loss =>
            new JsonObject { ["loss"] = loss.Amount }.With(problem, loss.Outage))]);
        json["output"] = path;
        return json;
    }

    public static IEnumerable<string> Text(Design design, DesignOptions options, string? path, bool listLinks)
    {
        var problem = design.Problem;
        var links = new AddedLinks(design, options);
        string opening = path is null ? "Found a design" : $"Wrote {AtomicFile.Name(path)}";
        string count = Prose.Count(design.Added.Count, listLinks ? "new link" : "edge");
        var attacks = design.Survived.Select(loss => $"{Prose.Count(loss.Failed.Count, "failure")} lost {loss.Amount}");
        return
        [
            $"{opening}, with {count}{Totals(links)}.",
            .. options.Budget is null ? new[] { Standing(design, options), Gap(design, options, links) } : [],
            .. listLinks ? links.Text() : [],
            .. design is { Before: { } before, After: { } after } ? Losses(before, after) : [],
            .. PlanOutput.Text(design),
            .. attacks.Any() ? new[] { $"It survived attacks, in which {string.Join(", ", attacks)}." } : [],
            .. design.Verification is { } result
                ? SearchOutput.Text(problem, stake: null, result)
                : Prose.Footer(problem, stake: null),
        ];
    }

    // Without a proof, links that cost no more than the bound are likelier to be unfinished than to be the best.
    private static bool HasGap(Design design) =>
        design.Verdict == Verdict.Proved || (design.Verdict == Verdict.Undecided && design.Cost > design.LowerBound);

    private static string Totals(AddedLinks links) => (links.TotalCost, links.TotalLength) switch
    {
        ({ } cost, { } length) => $" of total cost {AddedLinks.Cost(cost)} and length {links.Length(length)}",
        ({ } cost, null) => $" of total cost {AddedLinks.Cost(cost)}",
        (null, { } length) => $" of total length {links.Length(length)}",
        _ => "",
    };

    private static string Standing(Design design, DesignOptions options)
    {
        string longer = options switch
        {
            { WorkLimit: null } => "a longer --time-limit",
            { TimeLimit: null } => "a higher --work-limit",
            _ => "a longer --time-limit and a higher --work-limit",
        };
        string roomier = options.MaxDegree is null ? "" : ", or a larger --max-degree";
        return design.Verdict switch
        {
            Verdict.Refuted => $"This design does not yet meet the target. Try {longer}{roomier}.",
            Verdict.Undecided =>
                $"This design is not yet proved to meet the target. Try {longer}, or a smaller --max-failures.",
            _ => design.IsOptimal ? "optimal: no design needs less." : "This is the least found.",
        };
    }

    private static string Gap(Design design, DesignOptions options, AddedLinks links)
    {
        double bound = design.LowerBound;
        string least = options.Minimize switch
        {
            Objective.Links => Prose.Count((long)bound, "link"),
            Objective.Length => $"a length of {links.Length(bound)}",
            _ => $"a cost of {AddedLinks.Cost(bound)}",
        };

        // Rounded up, so that 0% is never shown for a design that might be beaten.
        double percent = Math.Ceiling(1000 * design.Gap / Problem.Slack) / 10;
        return !HasGap(design)
            ? $"Any design needs at least {least}. The gap is unknown until one meets the target."
            : $"Any design needs at least {least}, so the gap is {percent}%.";
    }

    private static IEnumerable<string> Losses(LossCurve before, LossCurve after)
    {
        const string Before = "worst loss before";
        const string After = "after";
        int left = before.Points.Select(Prose.Loss).Append(Before).Max(text => text.Length);
        int right = after.Points.Select(Prose.Loss).Append(After).Max(text => text.Length);
        yield return $"failures  {Before.PadLeft(left)}  {After.PadLeft(right)}";
        foreach (var (old, now) in before.Points.Zip(after.Points))
            yield return $"{old.Failures,8}  {Prose.Loss(old).PadLeft(left)}  {Prose.Loss(now).PadLeft(right)}";
    }
}
