using SpannerVerify.Designer.Checking;
using SpannerVerify.Designer.Searching;
using SpannerVerify.Search.Problems;

namespace SpannerVerify.Designer.Lines;

/// <summary>
/// A design for more failures than a proof can reach. It raises the density of <see cref="Layers"/> whenever an attack
/// breaks them, and ends when many in a row have failed. It then adds a margin for stronger attacks. Only this one
/// number is fitted to the attacks, since dropping each link that they do not miss would fit the design to their
/// blind spots.
/// </summary>
internal sealed class LayeredDesign(SearchContext context, LineLinks links, int longest)
{
    private const double SmallStep = 1.03;
    private const double LargeStep = 1.12;
    private const double Margin = 1.06;
    private const int AttacksToWithstand = 60;
    private const int ExactPlaces = 100;
    private const long ExactSteps = 300_000;

    private readonly ulong seed = context.Random.Next();
    private readonly WindowAttack attack = new(context);

    // A given graph may need no new link, so that is tried first.
    private double density = context.Candidates.Base.Network.EdgeCount > 0 ? 0 : Least(context.Target);
    private int withstood;

    /// <summary>The links so far. Until some attack has failed, the density is a guess on the safe side.</summary>
    public int[] Chosen => Links(withstood > 0 ? density : Math.Max(density, Guess));

    // It grows as 1/θ, as the density of the harmonic graph does.
    private double Guess =>
        Math.Min(longest, 2.5 + (2.0 * context.Target.MaxFailures / Math.Max(context.Target.Allowed[^1], 1e-9)));

    /// <summary>Finds a density, adds the margin, and then attacks that denser graph too.</summary>
    public void Run(Func<bool> seeks, Func<bool> confirms)
    {
        Raise(seeks);
        density = withstood > 0 ? density * Margin : Math.Max(density, Guess);
        Raise(confirms);
    }

    // Below a fifth, the first layer would no longer join each place to the next.
    private static double Least(Target target) =>
        Math.Clamp(target.MaxFailures / Math.Max(target.Allowed[^1], 1e-9), 0.2, 1);

    private void Raise(Func<bool> goesOn)
    {
        while (density < longest && goesOn())
        {
            var line = Build();
            int passed = 0;
            while (passed < AttacksToWithstand && !Breaks(line, isFirst: passed == 0, goesOn))
            {
                if (!goesOn())
                    return;
                passed++;
                withstood++;
            }

            if (passed == AttacksToWithstand)
                return;
            withstood = density == 0 ? 0 : withstood;
            density = Math.Max(Least(context.Target), density * (withstood > 0 ? SmallStep : LargeStep));
        }
    }

    private bool Breaks(LineGraph line, bool isFirst, Func<bool> goesOn) =>
        attack.Breaks(line, goesOn) || (isFirst && goesOn() && IsBrokenAtFirst(line));

    private int[] Links(double atDensity) =>
        [.. links.Numbers(Layers.Edges(links.Places, longest, atDensity, seed)).Distinct()];

    private LineGraph Build()
    {
        var (rules, line) = (context.Candidates.Rules, context.Candidates.Base.Line!);
        var edges = new EdgeSet(line.Count);
        foreach (var (u, v) in Layers.Edges(line.Count, longest, density, seed))
        {
            context.Work.SpendOrThrow(100);
            if (rules.Allows(line.VertexAt[u], line.VertexAt[v]))
                edges.Add(u, v);
        }

        WindowJudge.Edges(line, 0, line.Count).ForEach(edge => edges.Add(edge.U, edge.V));
        return LineGraph.InOrder(edges);
    }

    /// <summary>The exact search finds small counterexamples that attacks may miss.</summary>
    private bool IsBrokenAtFirst(LineGraph line)
    {
        int places = Math.Min(line.Count, ExactPlaces);
        var edges = WindowJudge.Edges(line, 0, places);
        return new WindowJudge(context).Check(places, edges, ExactSteps).Verdict == Verdict.Refuted;
    }
}
