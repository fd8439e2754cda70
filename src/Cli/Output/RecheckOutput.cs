using System.Text.Json;
using System.Text.Json.Nodes;
using SpannerVerify.Recheck.Subject;
using SpannerVerify.Suite;

namespace SpannerVerify.Cli.Output;

/// <summary>The result of a recheck, always with what it is about.</summary>
internal static class RecheckOutput
{
    public static IEnumerable<string> Text(RecheckResult result, string? graphFile)
    {
        string standing = result.IsAccepted switch
        {
            true => "is confirmed",
            false => "is REJECTED",
            null => "is neither confirmed nor rejected",
        };
        yield return $"{Prose.Word(result.Verdict)}: the certificate {standing}.";
        yield return result.Reason;
        if (result.IsAccepted is null && result.ProvedUpTo >= 0)
            yield return $"Confirmed so far: 0 to {Prose.Count(result.ProvedUpTo, "failure")}.";
        foreach (string line in result.Statement)
            yield return line;
        if (result.Comparison is not { Difference: null } comparison)
            yield break;
        yield return $"It is the graph of {graphFile}{(comparison.IsBeforeDesign ? ", with the new links" : "")}.";
        if (comparison.IdsArePositions)
            yield return "That file has no coordinates, so this holds only with its ids as positions on a line.";
        foreach (string part in comparison.LeavesOut)
            yield return $"Its {part} were not compared with yours; --{part} FILE does that.";
    }

    public static JsonObject Json(RecheckResult result, string? graphFile)
    {
        var subject = result.Subject;
        var graph = subject.Graph;
        var added = graph.AddedLinks().Select(link => Array.ConvertAll(graph.Edges[link], v => graph.Ids[v]));
        return new JsonObject
        {
            ["verdict"] = Prose.Word(result.Verdict),
            ["accepted"] = result.IsAccepted,
            ["method"] = result.Method,
            ["reason"] = result.Reason,
            ["provedUpTo"] = result.ProvedUpTo,
            ["claim"] = Node(subject.Claim),
            ["settings"] = Node(subject.Settings),
            ["notCompared"] = Node(result.Comparison?.LeavesOut ?? []),
            ["graph"] = new JsonObject
            {
                ["vertices"] = graph.Ids.Length,
                ["edges"] = graph.Edges.Length,
                ["added"] = Node(added),
                ["sha256"] = subject.GraphHash(),
                ["file"] = graphFile,
                ["matchesFile"] = result.IsAboutGraph,
                ["fileIsBeforeDesign"] = result.Comparison?.IsBeforeDesign,
                ["idsArePositions"] = result.Comparison?.IdsArePositions,
            },
        };
    }

    private static JsonNode? Node<T>(T part) => JsonSerializer.SerializeToNode(part, StatedCertificate.Json);
}
