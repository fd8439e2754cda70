using SpannerVerify.Designer.Model;
using SpannerVerify.Designer.Searching;

namespace SpannerVerify.Designer.Export;

/// <summary>
/// The integer program behind a design's lower bound, in the CPLEX LP format. Every design meets every sure cut, and
/// gives no vertex more links than it has room for, so none is cheaper than this program's optimum. A candidate in no
/// cut would only add cost, so it needs no variable.
/// </summary>
internal sealed class CoveringProgram(CandidateLinks candidates, CutPool pool)
{
    private static readonly string[] Preface =
    [
        "The covering program of a SpannerVerify design. A variable is 1 if its link",
        "is built. Each cut lists links of which every design needs at least one.",
        "These are only the cuts that the search met, so the optimum is a lower bound.",
        "A solution may still miss the target: check it with 'spannerverify verify'.",
        "The links of the variables are listed after the end.",
    ];

    public void Write(TextWriter writer, CancellationToken stop)
    {
        int[][] sure = [.. pool.From(0).Where(cut => cut.IsSure).Select(cut => cut.Links)];
        var cuts = MinimalCuts.Of(sure, candidates.Count, stop);
        int[] links = [.. cuts.SelectMany(cut => cut).Distinct().OrderBy(candidates.Ends)];
        int[] variableOf = new int[candidates.Count];
        foreach (var (index, link) in links.Index())
            variableOf[link] = index + 1;

        var lp = new LpWriter(writer);
        WritePreface(lp);
        if (links.Length == 0)
        {
            WriteEmpty(lp);
            return;
        }

        lp.Section("Minimize");
        lp.Row("cost", links.Select(link => $"{Cost(link)} x{variableOf[link]}"));
        lp.Section("Subject To");
        foreach (var (index, cut) in cuts.Index())
        {
            stop.ThrowIfCancellationRequested();
            lp.Row($"cut{index + 1}", Variables(cut), ">= 1");
        }

        (int Vertex, int[] Offered)[] crowded = [.. Crowded(links)];
        foreach (var (index, (vertex, offered)) in crowded.Index())
            lp.Row($"degree{index + 1}", Variables(offered), FormattableString.Invariant($"<= {Room(vertex)}"));

        lp.Section("Binary");
        lp.Words(Variables(links));
        lp.Section("End");

        // CBC takes a level of its stack for each comment in a row, but reads nothing after the end.
        foreach (int link in links)
        {
            var (u, v) = candidates.Ends(link);
            lp.Comment($"x{variableOf[link]}: {Name(u)} to {Name(v)}");
        }

        foreach (var (index, (vertex, _)) in crowded.Index())
            lp.Comment($"degree{index + 1}: the room for new links at {Name(vertex)}");

        IEnumerable<string> Variables(int[] some) =>
            some.Select(link => variableOf[link]).Order().Select(variable => $"x{variable}");
    }

    // Solvers refuse a program without a variable or a row.
    private static void WriteEmpty(LpWriter lp)
    {
        lp.Comment("The search met no cut, so x0 stands for no link.");
        lp.Section("Minimize");
        lp.Row("cost", ["x0"]);
        lp.Section("Subject To");
        lp.Row("none", ["x0"], ">= 0");
        lp.Section("Binary");
        lp.Words(["x0"]);
        lp.Section("End");
    }

    private void WritePreface(LpWriter lp)
    {
        Array.ForEach(Preface, lp.Comment);
        lp.Comment(candidates.Rules.Objective switch
        {
            Objective.Links => "The objective is the number of new links.",
            Objective.Length => "The objective is the total length of the new links.",
            _ => "The objective is the total cost of the new links.",
        });
    }

    /// <summary>The vertices at which more of these links end than there is room for.</summary>
    private IEnumerable<(int Vertex, int[] Offered)> Crowded(int[] links) =>
        from link in links
        from vertex in new[] { candidates.Ends(link).U, candidates.Ends(link).V }
        group link by vertex into offered
        where offered.Count() > Room(offered.Key)
        orderby offered.Key
        select (offered.Key, offered.ToArray());

    private int Room(int vertex) => candidates.Rules.Room[vertex];

    private string Cost(int link) => FormattableString.Invariant($"{CandidateRules.Reported(candidates.Cost(link)):R}");

    private string Name(int vertex)
    {
        var vertices = candidates.Base.Network.Vertices;
        string id = LpWriter.Quoted(vertices.Id(vertex));
        bool hasLabel = vertices.Label(vertex) is { } label && label != vertices.Id(vertex);
        return hasLabel ? $"{id} ({LpWriter.Quoted(vertices.Label(vertex)!)})" : id;
    }
}
