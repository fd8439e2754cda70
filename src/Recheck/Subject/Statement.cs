using System.Text.Json;
using static System.FormattableString;

namespace SpannerVerify.Recheck.Subject;

/// <summary>Says in words what a certificate is about, so that no one takes an edited claim for their own.</summary>
internal static class Statement
{
    private const int MostNamed = 12;

    public static IEnumerable<string> Lines(StatedCertificate certificate)
    {
        var (_, _, claim, settings, graph, evidence, _, _, _) = certificate;
        yield return $"Claim: {Claim(claim, evidence)}.";
        foreach (string line in claim.Design is { } design ? Design(design, graph) : [])
            yield return line;
        yield return $"Settings: {string.Join(", ", Settings(settings, graph))}.";
        yield return $"Graph: {Graph(graph)}.";
        yield return $"SHA-256 of the graph: {certificate.GraphHash()}";

        // These hold more than a line of text can show.
        if (settings is not { Groups: null, Demands: null, Sources: null, Targets: null })
            yield return $"SHA-256 of the settings: {StatedCertificate.Hash(settings)}";
    }

    /// <summary>An id may be a stranger's text, so it cannot hold a line break or steer a terminal.</summary>
    public static string Quoted(string? id) => JsonSerializer.Serialize(id, StatedCertificate.Json);

    private static string Claim(StatedClaim claim, StatedSet? evidence)
    {
        string range = $"from 0 to {claim.MaxFailures}";
        string part = claim switch
        {
            { Verdict: not "undecided" } => "",
            { ProvedUpTo: >= 0 } => $"; this is left open beyond {claim.ProvedUpTo}",
            _ => "; this is left open",
        };
        if (claim.Curve is [])
            return $"none, of a curve for k {range}";
        if (claim.Curve is { } rows)
            return $"the worst losses of k failures, for k {range}, are {string.Join(", ", rows.Select(Loss))}{part}";

        string allowance = claim.MaxLoss ?? $"θ·k with θ = {claim.Theta}";
        string bound = $"any k failures lose at most {allowance}, for k {range}";
        if (claim.Verdict != "refuted")
            return bound + part;
        if (evidence is not { } set)
            return $"it is false that {bound}";
        string failed = set.Failed is { } ids ? Some(ids.Select(Quoted)) : $"the units {Some(set.Units ?? [])}";
        return $"it is false that {bound}, since {failed} lose {(set.Exact is true ? "" : "at least ")}{Loss(set)}";
    }

    private static string Loss(StatedSet set) =>
        set.LossAtMost is { } most ? Invariant($"{set.Loss} to {most}") : Invariant($"{set.Loss}");

    private static IEnumerable<string> Design(StatedDesign design, StatedGraph graph)
    {
        bool countsLinks = design.Minimize == "links";
        string total = countsLinks ? "" : Invariant($" of total {design.Minimize} {design.Cost:G7}");
        string least = (countsLinks ? "" : $"a {design.Minimize} of ") + Invariant($"{design.LowerBound:G7}");
        string bound = design is { LowerBound: 0, Optimal: false } ? "no lower bound is claimed"
            : $"any candidates in their place need at least {least} to meet the claim";
        string optimal = design.Optimal ? "so it is optimal" : "and it is not claimed to be optimal";
        string named = Links(design.Links, graph);
        yield return $"Design: {design.Links.Length} new link(s){total}, {named}; {bound}, {optimal}.";

        string pairs = design.Candidates is { } all ? $"{all.Length} listed pair(s)" : "all pairs without an old link";
        string length = design.MaxLength is { } longest ? Invariant($", no longer than {longest}") : "";
        string degree = design.MaxDegree is { } most ? $", at vertices that end with at most {most} link(s)" : "";
        yield return $"Candidates: {pairs}{length}{degree}.";
        if (design.Candidates is not null)
            yield return $"SHA-256 of the candidates: {StatedCertificate.Hash(design.Candidates)}";
    }

    private static IEnumerable<string> Settings(StatedSettings settings, StatedGraph graph)
    {
        yield return settings.Within is { } limit ? $"within {Real(limit)}" : $"stretch {Real(settings.Stretch)}";
        yield return $"against {settings.Against}";
        yield return $"lengths {settings.Lengths}";
        yield return settings switch
        {
            { Groups: { } groups, Singles: { } kind } => $"failing any of {groups.Length} groups, and singly {kind}",
            { Groups: { } groups } => $"failing any of {groups.Length} groups",
            { Radius: { } radius, Failing: null } => $"failing disks of radius {Real(radius)}",
            { Radius: { } radius } => $"failing disks of radius {Real(radius)}, with the links that they touch",
            _ => $"failing {settings.Failing ?? "nodes"}",
        };
        yield return $"measure {settings.Measure ?? "harmed"}";
        if (settings.Demands is { } demands)
            yield return $"{demands.Length} demands that total {Numbers.Text(Numbers.Total(demands))}";
        if (settings.Sources is { } sources)
            yield return $"sources {Some(sources.Select(v => Quoted(graph.Ids[v])))}";
        if (settings.Targets is { } targets)
            yield return $"targets {Some(targets.Select(v => Quoted(graph.Ids[v])))}";

        static string Real(string text) => Numbers.Text(Numbers.Real(text));
    }

    private static string Graph(StatedGraph graph)
    {
        string size = Invariant($"{graph.Ids.Length:N0} vertices and {graph.Edges.Length:N0} links");
        if (graph.Bends?.Count(bends => bends.Length > 0) is > 0 and int bent)
            size += Invariant($" ({bent:N0} with bends)");
        if (graph.OneWay?.Count(way => way != 0) is > 0 and int oneWay)
            size += Invariant($" ({oneWay:N0} one-way)");
        if (graph.BackWeights is not null)
            size += ", with a weight for each direction";
        int[][] added = [.. graph.AddedLinks().Select(link => graph.Edges[link])];
        return added is [] ? $"{size}, none added" : $"{size}, of which {added.Length} added: {Links(added, graph)}";
    }

    private static string Links(int[][] links, StatedGraph graph) =>
        Some(links.Select(ends => $"{Quoted(graph.Ids[ends[0]])}–{Quoted(graph.Ids[ends[1]])}"));

    private static string Some<T>(IEnumerable<T> items)
    {
        T[] all = [.. items];
        string rest = all.Length > MostNamed ? $" and {all.Length - MostNamed} more" : "";
        return $"{{{string.Join(", ", all.Take(MostNamed))}{rest}}}";
    }
}
