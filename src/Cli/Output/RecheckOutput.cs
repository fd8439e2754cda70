using System.Text.Json.Nodes;
using SpannerVerify.Suite;
using SpannerVerify.Suite.Storage;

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
        foreach (string part in comparison.LeavesOut)
            yield return $"Its {part} were not compared with yours; --{part} FILE does that.";
    }

    public static JsonObject Json(RecheckResult result, string? graphFile)
    {
        var subject = result.Subject;
        var graph = subject.Graph;
        var added = graph.AddedLinks().Select(ends => Array.ConvertAll(ends, graph.Ids.ElementAtOrDefault));
        return new JsonObject
        {
            ["verdict"] = Prose.Word(result.Verdict),
            ["accepted"] = result.IsAccepted,
            ["method"] = result.Method,
            ["reason"] = result.Reason,
            ["provedUpTo"] = result.ProvedUpTo,
            ["claim"] = JsonObject.Create(subject.ClaimJson),
            ["settings"] = StoredFile.ToNode(subject.Settings),
            ["notCompared"] = StoredFile.ToNode(result.Comparison?.LeavesOut ?? []),
            ["graph"] = new JsonObject
            {
                ["vertices"] = graph.Ids.Length,
                ["edges"] = graph.Edges.Length,
                ["added"] = StoredFile.ToNode(added),
                ["sha256"] = subject.GraphHash,
                ["file"] = graphFile,
                ["matchesFile"] = result.IsAboutGraph,
            },
        };
    }
}
