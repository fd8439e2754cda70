using SpannerVerify.Checker.Claims.Checks;
using SpannerVerify.Checker.Claims.Transcription;
using SpannerVerify.Constructions.Parts;

namespace SpannerVerify.Checker.Claims.Structure;

/// <summary>
/// Holds a harmonic graph's own edges to its recorded law. The band must be whole. The other edges are random, so they
/// are counted, at each place and between each two neighbouring blocks of a binary tree, and a count is too low when
/// Chernoff's bound gives it a chance below 2⁻¹⁰⁰. That takes O(n log² n + m) time.
/// </summary>
internal static class HarmonicInspection
{
    private const double LogOdds = 70;

    /// <exception cref="Violation">The record does not give the guarantee, or edges are missing.</exception>
    public static InspectionTally Run(
        Network network, Request request, InspectionTally tally, CancellationToken cancellation = default)
    {
        var law = PlainHarmonic.Of(request);
        if (request.IsSharp)
            RequireGuarantee(law, request);
        int[] order = LineSpecifications.ByPosition(request.Points);
        var band = new Specification([new Layer("the line", order, law.Band, [])]);
        EdgeInspection.Run(network, band, tally, cancellation);
        var graph = new PlacedGraph(network, order);
        int n = graph.Count;

        // The expected edges from a place to the next j places.
        double[] within = new double[n];
        for (int j = 1; j < n; j++)
            within[j] = within[j - 1] + 1 - law.Missing(j);

        for (int place = 0; place < n; place++)
        {
            int degree = graph.Neighbours(place, new Block(0, n)).Length;
            if (IsTooFew(degree, within[place] + within[n - 1 - place]))
                throw new Violation($"{graph.Name(place)} has only {degree} edges, too few to be chance");
        }

        foreach (int size in LineSpecifications.Sizes(1, n).Where(size => 2L * size - 1 > law.Band))
        {
            for (int start = 0; start + size < n; start += size)
                RequireEnough(new Block(start, size), new Block(start + size, size).Within(n));
        }

        return tally;

        void RequireEnough(Block left, Block right)
        {
            cancellation.ThrowIfCancellationRequested();
            var places = Enumerable.Range(left.Start, left.Size);
            long edges = places.Sum(place => (long)graph.Neighbours(place, right).Length);
            double expected = places.Sum(place => within[right.End - 1 - place] - within[right.Start - 1 - place]);
            if (IsTooFew(edges, expected))
            {
                throw new Violation(FormattableString.Invariant(
                    $"the blocks {left} and {right} of the line have {edges} edges, where {expected:F0} are expected"));
            }

            tally.Passed++;
            tally.Sparse++;
            tally.Inexact++;
        }
    }

    /// <summary>The exact test of the window property, for graphs on a few dozen places.</summary>
    public static bool HasWindowProperty(Network network, Rational delta)
    {
        int n = network.VertexCount;
        var windows =
            from length in Enumerable.Range(2, n - 1)
            from first in new[] { length / 2, (length + 1) / 2 }.Distinct()
            from start in Enumerable.Range(0, n - length + 1)
            select (Left: Places(start, first), Right: Places(start + first, length - first));
        return windows.All(pair => EmptyRectangles.Search(network, pair.Left, pair.Right)
            .Find(PlainHarmonic.SetSize(delta, pair.Left.Length), PlainHarmonic.SetSize(delta, pair.Right.Length))
            is null);

        static int[] Places(int start, int count) => [.. Enumerable.Range(start, count)];
    }

    private static bool IsTooFew(long count, double expected) => count < expected - Math.Sqrt(2 * expected * LogOdds);

    private static void RequireGuarantee(PlainHarmonic law, Request request)
    {
        var recorded = new HarmonicLaw(law.Density, (int)law.Boost, law.Band);
        double logChance = WindowBound.LogChance(recorded, request.N, PlainHarmonic.Delta(request.Theta));
        if (!(logChance < -64 * Math.Log(2)))
            throw new Violation($"the recorded density is too low to guarantee θ = {request.Theta}");
    }
}
