using SpannerVerify.Checker.Claims.Checks;
using SpannerVerify.Checker.Claims.Structure;
using SpannerVerify.Checker.Claims.Transcription;

namespace SpannerVerify.Checker;

/// <summary>Claims about one built graph, which are checked on its own edges and not by building it again.</summary>
public static class GraphClaims
{
    /// <summary>
    /// What the construction recorded in a network demands of it. The claim <c>structure</c> is that no band edge and
    /// no expander is missing. Where the profile promises a ξ and some expander is sparse, the claim <c>expanders</c>
    /// is that each one meets Lemma 2.4.
    /// </summary>
    /// <exception cref="InputException">
    /// The network records no construction with a fixed structure, or has no points.
    /// </exception>
    public static IReadOnlyList<Claim> Of(Network network)
    {
        var origin = network.Origin ?? throw new InputException(
            "no construction is recorded for this graph; only the GraphML that build writes has that record");
        var points = network.Vertices.Points ?? throw new InputException(
            $"this graph is recorded as {origin.Construction}, but its vertices have no coordinates");
        if (points.Count < 2)
            throw new InputException("a graph with fewer than two vertices has no edges to check");
        var request = new Request(origin.Construction, origin.Profile.ToLowerInvariant(), points, origin.Parameters);
        if (origin.Construction == "harmonic")
            return [Harmonic(network, request)];
        if (origin.Construction == "wspd-fitted")
            return [Fitted(network, request)];
        var paper = request.Specify();
        string built = $"{origin.Construction} in the {origin.Profile} profile";

        var edges = new GraphCheck(
            "structure: the recorded constants, the band, and the edges on each demanded pair",
            (tally, stop) =>
            {
                EdgeInspection.RequireConstants(origin, paper);
                EdgeInspection.Run(network, paper, tally, stop);
            },
            tally => $"each band and pair of blocks, of which {tally.Sparse:N0} need not be complete");
        string hasEveryEdge = $"The graph has every band edge and every expander that {built} demands.";
        var structure = new Claim("structure", hasEveryEdge, edges)
        {
            Assumption = "A pair of blocks that has a whole matching, and as many edges as its draws would give, "
                + "holds a random expander.",
        };

        // A tuned expander has no contract, and a complete one cannot miss it.
        var sparse = paper.Layers
            .SelectMany(layer => layer.Expanders)
            .Where(pair => !pair.Rule.IsComplete(pair.Left.Size, pair.Right.Size));
        if (!origin.Profile.Equals("tuned", StringComparison.OrdinalIgnoreCase) && !network.IsComplete && sparse.Any())
        {
            var contract = new GraphCheck(
                "expanders: no share ξ of one side and share ξ of the other lack an edge",
                (tally, stop) => new ContractInspection(tally, stop).Run(network, paper),
                tally => $"each pair of blocks, of which {tally.Sparse:N0} needed a search "
                    + $"and {tally.Inexact:N0} were too large for an exact one");
            string meetsContract = $"Each expander meets the contract of Lemma 2.4 at the ξ of {built}.";
            return [structure, new Claim("expanders", meetsContract, contract)];
        }

        return [structure];
    }

    private static Claim Harmonic(Network network, Request request)
    {
        var edges = new GraphCheck(
            "structure: the recorded density, the band, and the edges at each place and between each pair of blocks",
            (tally, stop) => HarmonicInspection.Run(network, request, tally, stop),
            tally => $"the band, and {tally.Sparse:N0} pairs of blocks");
        return new Claim("structure", "The graph has its band, and as many other edges as its density gives.", edges)
        {
            Assumption = "Edges that are as many as the recorded law would give were drawn at random by that law.",
        };
    }

    private static Claim Fitted(Network network, Request request)
    {
        if (request.Points.IsGeographic || network.HasRoutes || network.HasDirections || network.HasWeights)
            throw new InputException("wspd-fitted has straight two-way edges in space, and this graph has others");
        double stretch = network.Origin!.Stretch ?? (1 + request.Eps).ToDouble();
        var edges = new GraphCheck(
            "structure: every two points have an edge, or two cells above them that are climbed and joined",
            (tally, stop) => FittedInspection.Run(network, request, stretch, tally, stop),
            tally => tally.Inexact == 0
                ? "each clique and pair of cells, of which none is random"
                : $"each clique and pair of cells, of which {tally.Inexact:N0} are taken to be random by their counts");
        string promise = FormattableString.Invariant($"is {request.Theta}-reliable at stretch {stretch}");
        const string Proviso = "provided that any edges that are taken to be random are good expanders";
        return new Claim("structure", $"The graph serves every pair of points, and so {promise}, {Proviso}.", edges);
    }

    /// <summary>An inspection of one graph, in which each band and each pair of blocks is a case.</summary>
    private sealed class GraphCheck(
        string name, Action<InspectionTally, CancellationToken> inspect, Func<InspectionTally, string> range)
        : ClaimCheck(name)
    {
        private protected override ClaimCheckResult Examine(ClaimOptions options, CancellationToken cancellation)
        {
            var tally = new InspectionTally();
            ClaimCase? broken = null;
            bool finished = false;
            try
            {
                inspect(tally, cancellation);
                finished = true;
            }
            catch (Violation violation)
            {
                broken = new ClaimCase(violation.Message, double.NaN, null);
            }
            catch (OperationCanceledException)
            {
                // What was cut short is undecided.
            }

            long cases = broken is null ? tally.Passed : tally.Passed + 1;
            var basis = tally.Inexact == 0 ? ClaimBasis.FiniteRange : ClaimBasis.Samples;
            return new ClaimCheckResult(Name, range(tally), basis)
            {
                Cases = cases,
                NonVacuousCases = cases - tally.Vacuous,
                IsFinished = finished,
                Counterexample = broken,
            };
        }
    }
}
