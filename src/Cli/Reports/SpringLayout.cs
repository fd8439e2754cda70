using SpannerVerify.Checker;
using SpannerVerify.Constructions;
using SpannerVerify.Formats;

namespace SpannerVerify.Cli;

/// <summary>Places vertices that have no coordinates, so that distances on the page follow hops to a few pivots (stress by gradient steps).</summary>
internal static class SpringLayout
{
    private const int Rounds = 40;
    private const int MostPairs = 400_000;

    public static (double X, double Y)[] Of(Problem problem)
    {
        int n = problem.VertexCount;
        if (n == 0)
            return [];
        var (random, judge) =
            (new SeededRandom(1), new PairJudge(new Problem(problem.Network, new Settings { Lengths = Lengths.Hops, Against = Reference.Intact })));
        int[] pivots = SeededRandom.Sample(n, Math.Max(4, MostPairs / n));
        double[][] hops = Array.ConvertAll(pivots, pivot => judge.Distances(pivot, judge.Everyone).ToArray());
        double apart = hops.Max(row => row.Where(double.IsFinite).Max()) + 1;
        (double X, double Y)[] places = [.. Enumerable.Range(0, n).Select(_ => (apart * random.Fraction(), apart * random.Fraction()))];
        for (int round = 0; round < Rounds; round++)
        {
            double rate = apart * apart * Math.Pow(0.05 / (apart * apart), round / (Rounds - 1.0));
            foreach (var (index, pivot) in pivots.Index().OrderBy(_ => random.Next()))
            {
                for (int v = 0; v < n; v++)
                {
                    double wanted = Math.Min(hops[index][v], apart), dx = places[v].X - places[pivot].X, dy = places[v].Y - places[pivot].Y;
                    double step = v == pivot ? 0 : Math.Min(1, rate / (wanted * wanted)) * ((wanted / (double.Hypot(dx, dy) + 1e-9)) - 1) / 2;
                    places[v] = (places[v].X + (step * dx), places[v].Y + (step * dy));
                }
            }
        }

        return Projection.Fit(places);
    }
}
