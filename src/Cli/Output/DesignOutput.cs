using System.Text.Json.Nodes;
using SpannerVerify.Checker;
using SpannerVerify.Designer;
using SpannerVerify.Formats.Files;

namespace SpannerVerify.Cli.Output;

/// <summary>A design as JSON and as text.</summary>
internal static class DesignOutput
{
    public static JsonObject Json(Design design, string? path)
    {
        var problem = design.Problem;
        var json = JsonFields.Of(problem).With(design.Verdict, design.Verification?.Coverage ?? design.After!.Coverage);
        json["theta"] = design.Verification?.Theta.ToString();
        json["optimal"] = design.IsOptimal;
        json["lowerBound"] = design.LowerBound;
        json["added"] = new JsonArray([.. design.Added.Select(link => JsonFields.Ids(problem, [link.From, link.To]))]);
        json["neededBy"] = new JsonArray([.. design.Added.Select(link =>
            link.NeededBy is { } failed ? JsonFields.Ids(problem, failed) : null)]);
        json["addedLength"] = Length(design);
        json["curveBefore"] = design.Before is { } before ? SearchOutput.Points(problem, before) : null;
        json["curveAfter"] = design.After is { } after ? SearchOutput.Points(problem, after) : null;
        json["survived"] = new JsonArray([.. design.Survived.Select(loss => new JsonObject
        {
            ["failed"] = JsonFields.Ids(problem, loss.Failed),
            ["loss"] = loss.Loss,
        })]);
        json["output"] = path;
        return json;
    }

    public static IEnumerable<string> Text(Design design, DesignOptions options, string? path, bool listLinks)
    {
        var problem = design.Problem;
        string length = Length(design) is { } total && problem.Lengths == Lengths.Geometry
            ? $" of total length {Prose.Length(problem, total)}"
            : "";
        string opening = path is null ? "Found a design" : $"Wrote {AtomicFile.Name(path)}";
        yield return $"{opening}, with {Prose.Count(design.Added.Count, listLinks ? "new link" : "edge")}{length}.";
        if (options.Budget is null)
        {
            string least = options.Minimize == Objective.Links
                ? $"{design.LowerBound}"
                : $"a length of {design.LowerBound:G7}";
            yield return design.IsOptimal
                ? "optimal: no design needs less."
                : $"This is the least found. Any design needs at least {least}.";
        }

        foreach (var link in listLinks ? design.Added : [])
        {
            string need = link.NeededBy switch
            {
                null => "not shown to be needed",
                [] => "needed before anything fails",
                var failed => $"needed without {Prose.Names(problem, failed)}",
            };
            yield return $"  {Prose.Name(problem, link.From)} to {Prose.Name(problem, link.To)}: {need}";
        }

        if (design is { Before: { } before, After: { } after })
        {
            yield return "failures  worst loss before  after";
            foreach (var (old, now) in before.Points.Zip(after.Points))
                yield return $"{old.Failures,8}  {old.Loss,17}  {Prose.Loss(now),5}";
        }

        if (design.Survived.Count > 0)
        {
            var attacks = design.Survived.Select(loss => $"{loss.Loss} to {loss.Failed.Count} failures");
            yield return $"It survived attacks that lost {string.Join(", ", attacks)}.";
        }

        var closing = design.Verification is { } result
            ? SearchOutput.Text(problem, result, () => null)
            : Prose.Footer(problem);
        foreach (string line in closing)
            yield return line;
    }

    private static double? Length(Design design) => design.Network.Vertices.Points is { } points
        ? design.Added.Sum(link => points.Distance(link.From, link.To))
        : null;
}
