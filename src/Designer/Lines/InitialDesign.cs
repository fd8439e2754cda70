using SpannerVerify.Constructions;
using SpannerVerify.Designer.Core;

namespace SpannerVerify.Designer.Lines;

/// <summary>
/// Chooses the first links on a long line, where working out a cut for each link would outlast the time. They are the
/// edges of the construction H, for the least degree that passes the quick test.
/// </summary>
internal static class InitialDesign
{
    private const int MostWithout = 256;

    /// <summary>None for a short line.</summary>
    public static int[] Find(Workbench bench, IJudge judge)
    {
        var candidates = bench.Candidates;
        if (candidates.Base.Line is not { Count: > MostWithout } line)
            return [];
        for (int degree = 1; ; degree += 1 + (degree / 2))
        {
            var options = new BuildOptions { Degree = degree, Band = degree };
            var tree = Construction.Named("h").Build(PointSet.Line(line.Count), options, bench.Work.Stop).Network;
            var numbers = tree.Edges.Select(edge => candidates.Number(line.VertexAt[edge.U], line.VertexAt[edge.V]));
            int[] links = [.. numbers.Where(link => link >= 0)];
            if (tree.IsComplete || !candidates.Fit(links))
                return [];
            bench.Best.Unfinished = links;
            if (judge.IsPlausible(links))
                return links;
        }
    }
}
