using SpannerVerify.Designer.Model;

namespace SpannerVerify.Designer.Networks;

/// <summary>
/// Finds the survivors that a good path of some pairs could visit, whatever is built. Where the lengths are geometry,
/// those lie in an ellipse around each pair. Links elsewhere cannot matter to it.
/// </summary>
internal sealed class Regions
{
    private readonly CandidateRules rules;
    private readonly DesignGraph graph;
    private readonly Budget work;
    private readonly bool isGeometric;
    private readonly bool[] isInside;

    // The network with every candidate, where those are listed.
    private readonly DesignGraph? everything;

    public Regions(CandidateLinks candidates, DesignGraph graph, Budget work)
    {
        (rules, this.graph, this.work) = (candidates.Rules, graph, work);
        isGeometric = candidates.Base.Lengths == Lengths.Geometry;
        isInside = new bool[candidates.Base.VertexCount];
        if (rules.Listed is not { } listed)
            return;
        everything = new DesignGraph(candidates, work);
        everything.Choose([.. listed.Select(ends => candidates.Number(ends.U, ends.V))]);
    }

    /// <summary>Under the graph's present scenario.</summary>
    public int[] Of(List<TerminalPair> pairs)
    {
        Array.Clear(isInside);
        foreach (var pair in pairs)
        {
            isInside[pair.U] = true;
            isInside[pair.V] = true;
            double limit = pair.Limit * Problem.Rounding;
            if (everything is null)
                MarkEllipse(pair, limit);
            else
                MarkByPaths(pair, limit, everything);
        }

        return [.. Enumerable.Range(0, isInside.Length).Where(v => isInside[v] && !graph.IsDown(v))];
    }

    // Under hops, any vertex can be one link from both ends.
    private void MarkEllipse(TerminalPair pair, double limit)
    {
        for (int v = 0; v < isInside.Length; v++)
            isInside[v] |= (isGeometric ? rules.Straight(pair.U, v) + rules.Straight(pair.V, v) : 2) <= limit;
        work.SpendOrThrow(4L * isInside.Length);
    }

    private void MarkByPaths(TerminalPair pair, double limit, DesignGraph all)
    {
        all.Scenario = graph.Scenario;
        double[] fromU = [.. all.Distances(pair.U, limit)];
        var fromV = all.Distances(pair.V, limit);
        foreach (int v in all.Reached)
            isInside[v] |= fromU[v] + fromV[v] <= limit;
    }
}
