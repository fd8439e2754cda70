using SpannerVerify.Designer.Core;

namespace SpannerVerify.Designer.Lines;

/// <summary>
/// Puts a window, which is a run of places, to the exact search as a line of its own. A path of the whole line misses
/// at least as much as its part in the window does, so a counterexample there is one in the whole line. The converse
/// needs a window of <see cref="Reach"/> places around the weak spot, and is left to the final check to confirm.
/// </summary>
internal sealed class WindowJudge(Workbench bench)
{
    private readonly Dictionary<int, VertexSet> lines = [];

    /// <summary>A smallest counterexample to a θ, with the margins that its paths need, is no longer.</summary>
    public static long Reach(Target target)
    {
        long failures = target.MaxFailures;
        long allowed = target.Allowed[^1];
        return failures + (Math.Max(0, failures - 1) * allowed) + (2 * (failures + allowed + 1));
    }

    /// <summary>The verdict within that many steps, and for a refuted window a cut that it fails.</summary>
    public (Verdict Verdict, CutShape? Shape, int Start) Check(int places, List<(int U, int V)> edges, long steps)
    {
        if (!lines.TryGetValue(places, out var vertices))
            lines[places] = vertices = new VertexSet(PointSet.Line(places));
        var window = new Problem(new Network(vertices, edges));
        int sizes = Math.Min(places, bench.Target.Allowed.Length);
        var target = bench.Target with { Allowed = bench.Target.Allowed[..sizes] };
        var options = new CheckOptions { Engine = Engine.Search, Threads = 1, MostSteps = steps };
        var result = target.Verify(window, options, bench.Work.Stop)!;
        bench.Work.SpendOrThrow(50_000 + (500L * edges.Count) + (100 * result.Coverage.Steps));
        if (result.Counterexample is not { Failed: var failed })
            return (result.Verdict, null, 0);
        var (shape, start) = Labelling.Cut(window.Line!, [.. failed], (int)target.Allowed[failed.Count], bench.Random);
        bench.Work.SpendOrThrow(20L * places * places);
        return (Verdict.Refuted, shape, start);
    }
}
