using SpannerVerify.Checker;
using SpannerVerify.Constructions;

namespace SpannerVerify.Designer;

/// <summary>First links for a large graph, where working out a need for each one would outlast the time.</summary>
internal static class HeadStart
{
    private const int MostOnLine = 256;
    private const int MostOffLine = 80;

    /// <summary>None for a small graph.</summary>
    public static int[] Find(Blueprint blueprint, Target target, Critic critic, TimeSpan patience, CancellationToken stop) => blueprint.Base switch
    {
        { Line: { Count: > MostOnLine } line } => Tree(blueprint, line, critic, stop),
        { Line: null, VertexCount: > MostOffLine } when target.Theta is { } theta => Bypasses(blueprint, theta, patience, stop),
        _ => [],
    };

    /// <summary>The sparsest H that stands.</summary>
    private static int[] Tree(Blueprint blueprint, LineGraph line, Critic critic, CancellationToken stop)
    {
        for (int degree = 1; ; degree += 1 + (degree / 2))
        {
            var tree = Construction.Named("h").Build(PointSet.Line(line.Count), new() { Degree = degree, Band = degree }, stop).Network;
            int[] links = [.. tree.Edges.Select(edge => blueprint.Number(line.VertexAt[edge.U], line.VertexAt[edge.V])).Where(link => link >= 0)];
            if (tree.IsComplete || critic.Judge(links, stop) != Verdict.Refuted)
                return links;
        }
    }

    /// <summary>For each counterexample, joins the pair with the longest detour until it loses little enough.</summary>
    private static int[] Bypasses(Blueprint blueprint, Rational theta, TimeSpan patience, CancellationToken stop)
    {
        var options = new CheckOptions { Engine = Engine.Search, Threads = 1, MaxFailures = blueprint.MaxFailures, TimeLimit = patience };
        HashSet<int> links = [];
        while (blueprint.With(links).Verify(theta, options, stop).Counterexample is { } loss)
        {
            for (; loss.Loss > theta * loss.Failed.Count; loss = blueprint.With(links).Loss(loss.Failed, options, stop))
            {
                stop.ThrowIfCancellationRequested();
                if (blueprint.Number(loss.Witness!.From, loss.Witness.To) is not (>= 0 and int link) || !links.Add(link))
                    return [.. links];
            }
        }

        return [.. links];
    }
}
