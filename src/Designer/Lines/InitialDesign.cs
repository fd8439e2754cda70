using SpannerVerify.Checker;
using SpannerVerify.Checker.Problems;
using SpannerVerify.Constructions;

namespace SpannerVerify.Designer;

/// <summary>
/// Chooses the first links for a large graph, where working out a cut for each link would outlast the time. On a line
/// they are the edges of the construction H, and elsewhere they bypass the worst detours. They are only a starting
/// point, which the search checks like any other choice. The cost is one check for each degree of H that is tried, or
/// one evaluation of a loss for each bypass and one exact search for each counterexample.
/// </summary>
internal static class InitialDesign
{
    private const int MostOnLine = 256;
    private const int MostOffLine = 80;

    /// <summary>None for a small graph.</summary>
    public static int[] Find(
        CandidateLinks candidates,
        Target target,
        CounterexampleFinder finder,
        TimeSpan proofTime,
        CancellationToken stop)
    {
        if (candidates.Base.Line is { Count: > MostOnLine } line)
            return Tree(candidates, line, finder, stop);
        if (candidates.Base is { Line: null, VertexCount: > MostOffLine } && target.Theta is { } theta)
            return Bypasses(candidates, theta, proofTime, stop);
        return [];
    }

    /// <summary>The first H that is not refuted, as the degree grows.</summary>
    private static int[] Tree(
        CandidateLinks candidates, LineGraph line, CounterexampleFinder finder, CancellationToken stop)
    {
        for (int degree = 1; ; degree += 1 + (degree / 2))
        {
            var options = new BuildOptions { Degree = degree, Band = degree };
            var tree = Construction.Named("h").Build(PointSet.Line(line.Count), options, stop).Network;
            var numbers = tree.Edges.Select(edge => candidates.Number(line.VertexAt[edge.U], line.VertexAt[edge.V]));
            int[] links = [.. numbers.Where(link => link >= 0)];
            if (tree.IsComplete || finder.Check(links, stop) != Verdict.Refuted)
                return links;
        }
    }

    /// <summary>For each counterexample, joins the pair with the longest detour until the loss is allowed.</summary>
    private static int[] Bypasses(CandidateLinks candidates, Rational theta, TimeSpan proofTime, CancellationToken stop)
    {
        var options = new CheckOptions
        {
            Engine = Engine.Search,
            Threads = 1,
            MaxFailures = candidates.MaxFailures,
            TimeLimit = proofTime,
        };
        HashSet<int> links = [];
        while (candidates.With(links).Verify(theta, options, stop).Counterexample is { } loss)
        {
            while (loss.Loss > theta * loss.Failed.Count)
            {
                stop.ThrowIfCancellationRequested();
                int link = candidates.Number(loss.Witness!.From, loss.Witness.To);
                if (link < 0 || !links.Add(link))
                    return [.. links];
                loss = candidates.With(links).Loss(loss.Failed, options, stop);
            }
        }

        return [.. links];
    }
}
