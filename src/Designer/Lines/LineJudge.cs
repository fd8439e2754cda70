using SpannerVerify.Adversary.Line;
using SpannerVerify.Designer.Checking;
using SpannerVerify.Designer.Searching;
using SpannerVerify.Search.Problems;

namespace SpannerVerify.Designer.Lines;

/// <summary>
/// Judges designs on a line. Its quick test is a few depth sweeps. The whole test then runs the exact search, and falls
/// back on many more sweeps if that does not end in time.
/// </summary>
internal sealed class LineJudge(SearchContext context) : IJudge
{
    private const int MostPerCall = 3;
    private const int QuickSweeps = 24;

    private readonly LineCuts lineCuts = new(context.Candidates, context.Random);

    public bool IsPlausible(int[] links) => Survives(links, context.Candidates.With(links), QuickSweeps);

    public CheckResult Check(int[] links)
    {
        var design = context.Candidates.With(links);
        if (!Survives(links, design, QuickSweeps))
            return CheckResult.Refuted;
        var result = context.Verifier.Search(design);
        result.Counterexamples.ForEach(failed => Learn(links, design, failed));
        bool isBroken = result.Verdict == Verdict.Undecided && !Survives(links, design, 20 * QuickSweeps);
        return isBroken ? CheckResult.Refuted : result;
    }

    public void Learn(int[] links, Problem design, int[] failed)
    {
        foreach (var cut in lineCuts.Of(design.Line!, failed, (int)context.Target.Allowed[failed.Length]))
            context.Cuts.Add(cut);
        context.Work.SpendOrThrow(20L * design.VertexCount * design.VertexCount);
    }

    private bool Survives(int[] links, Problem design, int effort)
    {
        context.Work.SpendOrThrow(300L * (design.VertexCount + design.Network.EdgeCount));
        int[][] found = [.. Sweep(design, design.Line!, effort).Take(MostPerCall)];
        Array.ForEach(found, failed => Learn(links, design, failed));
        return found.Length == 0;
    }

    private IEnumerable<int[]> Sweep(Problem design, LineGraph line, int effort)
    {
        var sweeps = new DepthSweeps(new Dag(line), context.Random);
        foreach (int k in context.Target.Sizes(design))
        {
            // Each size starts from the last one's set, which is nearly right.
            int limit = line.Count - k - (int)context.Target.Allowed[k] - 1;
            sweeps.Trim(limit);
            for (int sweep = 0; sweep < effort && sweeps.FailedCount > k; sweep++)
            {
                sweeps.Sweep(limit, heat: 0.1);
                context.Work.SpendOrThrow(8L * (line.Count + design.Network.EdgeCount));
            }

            if (sweeps.FailedCount <= k)
                yield return line.Padded(VertexSet.Members(sweeps.Failed), k);
        }
    }
}
