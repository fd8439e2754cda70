using SpannerVerify.Checker.Claims.Checks;
using SpannerVerify.Checker.Routing;

namespace SpannerVerify.Checker.Claims.Paths;

/// <summary>The whole chain at once: the proof's route, on the edges that a sparse build really drew.</summary>
internal static class RealRoutes
{
    /// <summary>Holds when the route exists, avoids the failures, and is no longer than its proof allows.</summary>
    /// <param name="problem">The built graph.</param>
    /// <param name="method">The route of its proof.</param>
    /// <param name="pair">Two vertices to which the proof promises a path.</param>
    /// <param name="failed">The failures.</param>
    /// <param name="leastHops">The hops from which a route says something.</param>
    public static Bound Follow(
        Problem problem, RouteMethod method, (int From, int To) pair, bool[] failed, int leastHops)
    {
        var route = Router.Follow(problem, Construction.ProofOf(problem.Network), method, pair.From, pair.To, failed);
        if (route is not var (path, allowed))
            throw new Violation($"the proof's route from {pair.From} to {pair.To} finds no path");
        var hops = path.Zip(path.Skip(1));
        bool survives = hops.All(hop => problem.Network.HasEdge(hop.First, hop.Second) && !failed[hop.Second]);
        if (!survives || path[0] != pair.From || path[^1] != pair.To)
            throw new Violation($"the proof's route from {pair.From} to {pair.To} is not a path among the survivors");
        return Bound.LengthAtMost(Router.Length(problem.Adjacency, path), allowed).MattersIf(path.Count > leastHops);
    }
}
