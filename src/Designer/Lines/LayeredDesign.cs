using SpannerVerify.Checker;
using SpannerVerify.Checker.Problems;
using SpannerVerify.Constructions.Model;
using SpannerVerify.Designer.Core;

namespace SpannerVerify.Designer.Lines;

/// <summary>
/// A design for more failures than a proof can reach. It raises the density of <see cref="Layers"/> whenever an attack
/// breaks them, and ends when many in a row have failed. It then adds a margin for stronger attacks. Only this one
/// number is fitted to the attacks, since dropping each link that they do not miss would fit the design to their
/// blind spots.
/// </summary>
internal sealed class LayeredDesign(Workbench bench, LineLinks links, int longest)
{
    private const double Step = 1.04;
    private const double Margin = 1.1;
    private const int AttacksToWithstand = 100;
    private const int ExactPlaces = 100;
    private const long ExactSteps = 300_000;

    private readonly ulong seed = bench.Random.Next();

    /// <summary>Null if the candidates are not enough for it.</summary>
    public int[]? Run(Func<bool> goesOn)
    {
        var attack = new WindowAttack(bench);
        for (double density = 1; density < 2.0 * longest; density *= Step)
        {
            var line = Build(density);
            int withstood = 0;
            while (withstood < AttacksToWithstand && goesOn() && !attack.Breaks(line, goesOn) && (withstood > 0 || IsSoundAtFirst(line)))
                withstood++;
            if (withstood == AttacksToWithstand || !goesOn())
                return Links(Margin * (withstood > 1 ? density : Math.Max(density, Guess())));
        }

        return Links(longest);
    }

    /// <summary>The density to take when there is no time for attacks.</summary>
    private double Guess()
    {
        long[] allowed = bench.Target.Allowed;
        double theta = (double)allowed[^1] / bench.Target.MaxFailures;
        return Math.Min(longest, 2 + (2 / theta));
    }

    private int[] Links(double density) =>
    [
        .. Layers.Edges(links.Places, longest, density, seed)
            .Select(edge => links.Number(edge.U, edge.V)).Where(link => link >= 0).Distinct(),
    ];

    private LineGraph Build(double density)
    {
        var (rules, line) = (bench.Candidates.Rules, bench.Candidates.Base.Line!);
        var edges = new EdgeSet(line.Count);
        foreach (var (u, v) in Layers.Edges(line.Count, longest, density, seed))
        {
            bench.Work.Spend(100);
            if (rules.Allows(line.VertexAt[u], line.VertexAt[v]))
                edges.Add(u, v);
        }

        for (int u = 0; u < line.Count; u++)
        {
            foreach (int v in line.Successors(u))
                edges.Add(u, v);
        }

        return LineGraph.InOrder(edges);
    }

    /// <summary>The exact search finds small counterexamples that attacks may miss.</summary>
    private bool IsSoundAtFirst(LineGraph line)
    {
        int places = Math.Min(line.Count, ExactPlaces);
        var edges = Enumerable.Range(0, places)
            .SelectMany(u => line.Successors(u).ToArray().Where(v => v < places).Select(v => (u, v)));
        return new WindowJudge(bench).Check(places, [.. edges], ExactSteps).Verdict != Verdict.Refuted;
    }
}
