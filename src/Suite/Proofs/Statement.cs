using System.Text.Encodings.Web;
using System.Text.Json;
using SpannerVerify.Checker;
using SpannerVerify.Suite.Storage;

namespace SpannerVerify.Suite.Proofs;

/// <summary>Says in words what a certificate is about, so that no one takes an edited claim for their own.</summary>
internal static class Statement
{
    private const int MostNamed = 12;

    private static readonly JsonSerializerOptions Readable =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static IEnumerable<string> Lines(Subject subject) =>
    [
        $"Claim: {Claim(subject.Certificate)}.",
        .. Design(subject),
        $"Settings: {string.Join(", ", Settings(subject))}.",
        $"Graph: {Graph(subject.Graph)}.",
        $"SHA-256 of the graph: {subject.GraphHash}",
        .. subject.HasLists ? [$"SHA-256 of the settings: {subject.SettingsHash}"] : Array.Empty<string>(),
    ];

    /// <summary>An id may be a stranger's text, so it cannot hold a line break or steer a terminal.</summary>
    public static string Quoted(string? id) => JsonSerializer.Serialize(id, Readable);

    private static string Claim(StoredCertificate certificate)
    {
        var claim = certificate.Claim;
        string range = $"from 0 to {claim.MaxFailures}";
        string part = claim switch
        {
            { Verdict: not Verdict.Undecided } => "",
            { ProvedUpTo: >= 0 } => $"; this is left open beyond {claim.ProvedUpTo}",
            _ => "; this is left open",
        };
        if (claim.Curve is [])
            return $"none, of a curve for k {range}";
        if (claim.Curve is { } rows)
            return $"the worst losses of k failures, for k {range}, are {string.Join(", ", rows.Select(Loss))}{part}";
        string allowance = claim.Theta is { } theta ? $"θ·k with θ = {Plain(theta)}" : Plain(claim.MaxLoss);
        string bound = $"any k failures lose at most {allowance}, for k {range}";
        if (claim.Verdict != Verdict.Refuted)
            return bound + part;
        if (certificate.Evidence is not { } set)
            return $"it is false that {bound}";
        string failed = set.Failed is { } ids ? Some(ids.Select(Quoted)) : $"the units {Some(set.Units ?? [])}";
        return $"it is false that {bound}, since {failed} lose {(set.Exact is true ? "" : "at least ")}{Loss(set)}";
    }

    private static IEnumerable<string> Design(Subject subject) => subject.Certificate.Claim.Design is { } design
        ? design.Describe(Some(design.Links.Select(ends => Link(subject.Graph, ends))))
        : [];

    private static string Link(StoredGraph graph, int[]? ends) =>
        string.Join('–', (ends ?? []).Select(v => Name(graph, v)));

    private static string Loss(StoredSet? set) => set?.LossAtMost is { } most
        ? FormattableString.Invariant($"{set.Loss} to {most}")
        : FormattableString.Invariant($"{set?.Loss}");

    private static IEnumerable<string> Settings(Subject subject)
    {
        var settings = subject.Settings;
        yield return settings.Within is { } limit ? $"within {Plain(limit)}" : $"stretch {Plain(settings.Stretch)}";
        yield return $"against {Word(settings.Against)}";
        yield return $"lengths {Word(settings.Lengths)}";
        yield return settings switch
        {
            { Groups: { } groups, Singles: { } singles } =>
                $"failing any of {groups.Length} groups, and singly {Word(singles)}",
            { Groups: { } groups } => $"failing any of {groups.Length} groups",
            { Radius: { } radius, Failing: null } => $"failing disks of radius {Plain(radius)}",
            { Radius: { } radius } => $"failing disks of radius {Plain(radius)}, with the links that they touch",
            _ => $"failing {Word(settings.Failing ?? Failing.Nodes)}",
        };
        yield return $"measure {Word(settings.Measure ?? Measure.Harmed)}";
        if (settings.Demands is { } demands)
        {
            decimal total = demands.Sum(demand => demand?.ToDemand().Amount ?? 0);
            yield return FormattableString.Invariant($"{demands.Length} demands that total {total}");
        }

        if (settings.Sources is { } sources)
            yield return $"sources {Some(sources.Select(v => Name(subject.Graph, v)))}";
        if (settings.Targets is { } targets)
            yield return $"targets {Some(targets.Select(v => Name(subject.Graph, v)))}";
    }

    private static string Graph(StoredGraph graph)
    {
        var (vertices, links) = (graph.Ids.Length, graph.Edges.Length);
        string size = FormattableString.Invariant($"{vertices:N0} vertices and {links:N0} links");
        if (graph.Bends?.Count(bends => bends?.Length > 0) is > 0 and int bent)
            size += FormattableString.Invariant($" ({bent:N0} with bends)");
        int[][] added = graph.AddedLinks();
        if (added.Length == 0)
            return $"{size}, none added";
        var names = added.Select(ends => Link(graph, ends));
        return $"{size}, of which {added.Length} added: {Some(names)}";
    }

    private static string Name(StoredGraph graph, int v) => Quoted(graph.Ids.ElementAtOrDefault(v));

    private static string Plain(string? number) => Quoted(number).Trim('"');

    private static string Word(Enum value) => value.ToString().ToLowerInvariant();

    private static string Some<T>(IEnumerable<T> items)
    {
        T[] all = [.. items];
        string rest = all.Length > MostNamed ? $" and {all.Length - MostNamed} more" : "";
        return $"{{{string.Join(", ", all.Take(MostNamed))}{rest}}}";
    }
}
