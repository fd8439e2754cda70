using SpannerVerify.Designer.Checking;
using SpannerVerify.Designer.Searching;
using SpannerVerify.Search.Problems;

namespace SpannerVerify.Designer.Lines;

/// <summary>
/// Puts a window, which is a run of places, to the exact search as a line of its own. A path of the whole line misses
/// at least as much as its part in the window does, so a counterexample there is one in the whole line. The converse
/// needs a window of <see cref="Reach"/> places around the weak spot, and is left to the final check to confirm.
/// </summary>
internal sealed class WindowJudge(SearchContext context)
{
    private readonly Dictionary<int, VertexSet> lines = [];

    /// <summary>
    /// The most places that a smallest counterexample to a θ spans, with the margins that its paths need.
    /// </summary>
    public static long Reach(Target target)
    {
        long failures = target.MaxFailures;
        long allowed = target.Allowed[^1];
        return failures + (Math.Max(0, failures - 1) * allowed) + (2 * (failures + allowed + 1));
    }

    /// <summary>The edges among that many places from the start on, with the start as place 0.</summary>
    public static List<(int U, int V)> Edges(LineGraph line, int start, int places)
    {
        List<(int, int)> edges = [];
        for (int u = 0; u < places; u++)
        {
            foreach (int v in line.Successors(start + u))
            {
                if (v - start < places)
                    edges.Add((u, v - start));
            }
        }

        return edges;
    }

    /// <summary>The verdict within that many steps, and for a refuted window a cut that it fails.</summary>
    public (Verdict Verdict, CutShape? Shape, int Start) Check(int places, List<(int U, int V)> edges, long steps)
    {
        if (!lines.TryGetValue(places, out var vertices))
            lines[places] = vertices = new VertexSet(PointSet.Line(places));
        var window = new Problem(new Network(vertices, edges));
        var result = context.Verifier.VerifyWindow(window, steps);
        context.Work.SpendOrThrow(50_000 + (500L * edges.Count) + (100 * result.Coverage.Steps));
        if (result.Counterexample is not { Failed: var failed })
            return (result.Verdict, null, 0);
        int allowed = (int)context.Target.Allowed[failed.Count];
        var (shape, start) = Labelling.Cut(window.Line!, [.. failed], allowed, context.Random);
        context.Work.SpendOrThrow(20L * places * places);
        return (Verdict.Refuted, shape, start);
    }
}
