using SpannerVerify.Formats.Writers;

namespace SpannerVerify.Cli.Reports;

/// <summary>
/// Places vertices that have no coordinates, so that distances on the page follow the hops to a sample of pivots.
/// It lowers the stress by stochastic gradient descent: from random places, each step moves a vertex along its line to
/// a pivot, at most halfway to the wanted distance, and the steps shrink from round to round. This is a heuristic, and
/// no result depends on it. It costs a shortest-path search for each pivot, and in each round a step for each pair of
/// a pivot and a vertex.
/// </summary>
internal static class StressLayout
{
    private const int Rounds = 40;
    private const int RoundsAtOnceWhenStopped = 8;
    private const int MostPairs = 400_000;

    public static (double X, double Y)[] Of(Network network, CancellationToken stop)
    {
        int n = network.VertexCount;
        if (n == 0)
            return [];
        int[] pivots = SeededRandom.Sample(n, Math.Max(4, MostPairs / n));
        double[][] hops = HopsFrom(pivots, network);

        // The wanted distance where there is no path: a hop more than any that was measured.
        double apart = hops.Max(row => row.Where(double.IsFinite).Max()) + 1;
        var random = new SeededRandom(1);
        var places = new (double X, double Y)[n];
        for (int v = 0; v < n; v++)
            places[v] = (apart * random.Fraction(), apart * random.Fraction());
        for (int round = 0; round < Rounds; round++)
        {
            // After a stop a large graph makes do with a rougher picture.
            if (stop.IsCancellationRequested && pivots.Length < n && (round + 1) % RoundsAtOnceWhenStopped != 0)
                continue;

            // The rate falls geometrically, from apart² to 0.05.
            double rate = apart * apart * Math.Pow(0.05 / (apart * apart), round / (Rounds - 1.0));
            foreach (var (index, pivot) in pivots.Index().OrderBy(_ => random.Next()))
            {
                for (int v = 0; v < n; v++)
                {
                    double wanted = Math.Min(hops[index][v], apart);
                    double dx = places[v].X - places[pivot].X;
                    double dy = places[v].Y - places[pivot].Y;
                    double weight = Math.Min(1, rate / (wanted * wanted));
                    double shortfall = (wanted / (double.Hypot(dx, dy) + 1e-9)) - 1;
                    double step = v == pivot ? 0 : weight * shortfall / 2;
                    places[v] = (places[v].X + (step * dx), places[v].Y + (step * dy));
                }
            }
        }

        return Projection.Fit(places);
    }

    /// <summary>A row for each pivot, infinite where there is no path.</summary>
    private static double[][] HopsFrom(int[] pivots, Network network)
    {
        var inHops = new Problem(network, new Settings { Lengths = Lengths.Hops, Against = Reference.Intact });
        var paths = new ShortestPaths(inHops.Adjacency);
        return Array.ConvertAll(pivots, pivot => paths.From(pivot).ToArray());
    }
}
