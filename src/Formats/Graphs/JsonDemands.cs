using System.Text.Json;
using SpannerVerify.Formats.Drafts;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Syntax;
using static SpannerVerify.Formats.Syntax.JsonText;

namespace SpannerVerify.Formats.Graphs;

/// <summary>
/// Reads the demands of TopoHub's node-link JSON: <c>"graph": {"demands": {source: {target: amount}}}</c>, where the
/// keys are the nodes' ids.
/// </summary>
internal static class JsonDemands
{
    public const string Name = "demands";

    public static void ReadInto(DemandDraft demands, JsonText json) => json.ForEachCell("graph", Name, demands.Add);

    /// <summary>
    /// The demands for a graph from another file. That may number its vertices differently, so names come before ids.
    /// </summary>
    public static Demand[] Read(Source source, VertexSet vertices)
    {
        var json = new JsonText(source, $"'{Name}' in its 'graph'");
        var demands = new DemandDraft(source);
        ReadInto(demands, json);
        Dictionary<string, string> nameOfId = [];
        json.ForEach(["nodes"], JsonValueKind.Object, (node, _, _) =>
        {
            if (Field(node, "id") is { } id && (Field(node, "label") ?? Field(node, "name")) is { } name)
                nameOfId[Text(id)] = Text(name).Trim();
        });
        var lookup = new VertexLookup(source, vertices);
        return demands.Finish(Find);

        int Find(string id, int line)
        {
            if (nameOfId.GetValueOrDefault(id) is not { Length: > 0 } name)
                return lookup.Find(id, line);
            int sameId = vertices.IndexOf(id);
            if (lookup.Labelled(name).Contains(sameId))
                return sameId;
            if (lookup.Knows(name) || sameId < 0 || vertices.Label(sameId) is not null)
                return lookup.Find(name, line);
            source.Warn("the graph lacks these nodes' names, so they were matched by id");
            return sameId;
        }
    }
}
