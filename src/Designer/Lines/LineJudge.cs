using SpannerVerify.Adversary.Line;
using SpannerVerify.Designer.Core;
using SpannerVerify.Search.Problems;

namespace SpannerVerify.Designer.Lines;

/// <summary>
/// Judges designs on a line. Its quick test is a few depth sweeps. The whole test then runs the exact search, and falls
/// back on many more sweeps if that runs out of patience.
/// </summary>
internal sealed class LineJudge(Workbench bench) : IJudge
{
    private const int MostPerCall = 3;
    private const int QuickSweeps = 24;

    private readonly LineCuts lineCuts = new(bench.Candidates, bench.Random);

    public bool IsPlausible(int[] links) => Survives(links, bench.Candidates.With(links), QuickSweeps);

    public Audit Check(int[] links)
    {
        var design = bench.Candidates.With(links);
        if (!Survives(links, design, QuickSweeps))
            return Audit.Refuted;
        var audit = bench.Auditor.Search(design);
        audit.Counterexamples.ForEach(failed => Learn(links, design, failed));
        return audit.Verdict != Verdict.Undecided || Survives(links, design, 20 * QuickSweeps) ? audit : Audit.Refuted;
    }

    public void Learn(int[] links, Problem design, int[] failed)
    {
        foreach (var cut in lineCuts.Of(design.Line!, failed, (int)bench.Target.Allowed[failed.Length]))
            bench.Cuts.Add(cut);
        bench.Work.SpendOrThrow(20L * design.VertexCount * design.VertexCount);
    }

    private bool Survives(int[] links, Problem design, int effort)
    {
        bench.Work.SpendOrThrow(300L * (design.VertexCount + design.Network.EdgeCount));
        int[][] found = [.. Sweep(design, design.Line!, effort).Take(MostPerCall)];
        Array.ForEach(found, failed => Learn(links, design, failed));
        return found.Length == 0;
    }

    private IEnumerable<int[]> Sweep(Problem design, LineGraph line, int effort)
    {
        var sweeps = new DepthSweeps(new Dag(line), bench.Random);
        foreach (int k in Auditor.Sizes(bench.Target, design))
        {
            // Each size starts from the last one's set, which is nearly right.
            int limit = line.Count - k - (int)bench.Target.Allowed[k] - 1;
            sweeps.Trim(limit);
            for (int sweep = 0; sweep < effort && sweeps.FailedCount > k; sweep++)
            {
                sweeps.Sweep(limit, heat: 0.1);
                bench.Work.SpendOrThrow(8L * (line.Count + design.Network.EdgeCount));
            }

            if (sweeps.FailedCount <= k)
                yield return line.Padded(VertexSet.Members(sweeps.Failed), k);
        }
    }
}
