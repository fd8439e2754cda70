using System.Text.Json;
using System.Text.Json.Nodes;
using SpannerVerify.Recheck;
using SpannerVerify.Recheck.Subject;

namespace SpannerVerify.Suite;

/// <summary>What a recheck established.</summary>
public sealed class RecheckResult
{
    private readonly Comparison? comparison;

    internal RecheckResult(Outcome outcome, StatedCertificate subject, Comparison? comparison)
    {
        Verdict = Enum.Parse<Verdict>(outcome.Verdict, ignoreCase: true);
        IsAccepted = outcome.IsAccepted;
        Method = outcome.Method;
        Reason = outcome.Reason;
        ProvedUpTo = outcome.ProvedUpTo;
        Subject = subject;
        this.comparison = comparison;
        Statement = [.. Recheck.Subject.Statement.Lines(subject)];
    }

    /// <summary>The rechecker's own verdict on the claim. It is never copied from the certificate.</summary>
    public Verdict Verdict { get; }

    /// <summary>
    /// True when the certificate was confirmed, false when it was shown wrong, and null when neither was possible.
    /// </summary>
    public bool? IsAccepted { get; }

    /// <summary><c>proof</c>, <c>evidence</c>, <c>enumeration</c>, <c>solver</c> or <c>none</c>.</summary>
    public string Method { get; }

    /// <summary>The same in a sentence.</summary>
    public string Reason { get; }

    /// <summary>
    /// The claim is confirmed from 0 failures to this many, also after a cancellation. It is −1 if it is for none.
    /// </summary>
    public int ProvedUpTo { get; }

    /// <summary>
    /// What the certificate is about, in sentences: its claim and range, its settings, and its graph with its hash.
    /// </summary>
    public IReadOnlyList<string> Statement { get; }

    /// <summary>Whether the certificate is about the graph that it was compared with. Null if there was none.</summary>
    public bool? IsAboutGraph => comparison is null ? null : comparison.Difference is null;

    /// <summary>Whether the graph that it was compared with is that of the design without its new links.</summary>
    internal bool? IsBeforeDesign => comparison?.IsBeforeDesign;

    /// <summary>Whether that graph has no coordinates, and its ids were taken for positions on a line.</summary>
    internal bool? IdsArePositions => comparison?.IdsArePositions;

    /// <summary>The parts of the certificate for which no file was given beside the graph.</summary>
    internal string[] NotCompared => comparison?.LeavesOut ?? [];

    internal StatedCertificate Subject { get; }

    internal JsonObject ToJson(string? graphFile)
    {
        var graph = Subject.Graph;
        var added = graph.AddedLinks().Select(link => Array.ConvertAll(graph.Edges[link], v => graph.Ids[v]));
        return new JsonObject
        {
            ["verdict"] = Verdict.ToString().ToLowerInvariant(),
            ["accepted"] = IsAccepted,
            ["method"] = Method,
            ["reason"] = Reason,
            ["provedUpTo"] = ProvedUpTo,
            ["claim"] = Node(Subject.Claim),
            ["settings"] = Node(Subject.Settings),
            ["notCompared"] = Node(NotCompared),
            ["graph"] = new JsonObject
            {
                ["vertices"] = graph.Ids.Length,
                ["edges"] = graph.Edges.Length,
                ["added"] = Node(added),
                ["sha256"] = Subject.GraphHash(),
                ["file"] = graphFile,
                ["matchesFile"] = IsAboutGraph,
                ["fileIsBeforeDesign"] = IsBeforeDesign,
                ["idsArePositions"] = IdsArePositions,
            },
        };
    }

    private static JsonNode? Node<T>(T part) => JsonSerializer.SerializeToNode(part, StatedCertificate.Json);
}
