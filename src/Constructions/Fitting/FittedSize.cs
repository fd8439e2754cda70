using SpannerVerify.Constructions.Parts;

namespace SpannerVerify.Constructions.Fitting;

/// <summary>Estimates the edges from the degrees of a few points, as listing every pair takes a whole build.</summary>
internal static class FittedSize
{
    private const int Samples = 48;
    private const int SamplesToCompare = 8;
    private const int FirstClique = 128;

    public static double Edges(FittedPairs pairs, CancellationToken stop) => Edges(pairs, Samples, stop);

    /// <summary>Doubles or halves the size of the cliques for as long as that saves edges.</summary>
    public static int BestClique(int count, Func<int, FittedPairs> pairs, CancellationToken stop)
    {
        int first = Math.Clamp(count / 16, 1, FirstClique);
        var best = Try(first);
        while (Try(2 * best.Size) is var larger && larger.Edges < best.Edges)
            best = larger;
        while (best.Size > 1 && best.Size <= first && Try(best.Size / 2) is var smaller && smaller.Edges < best.Edges)
            best = smaller;
        return best.Size;

        (int Size, double Edges) Try(int size) => (size, Edges(pairs(size), SamplesToCompare, stop));
    }

    private static double Edges(FittedPairs pairs, int samples, CancellationToken stop)
    {
        int count = pairs.Climbs.Tree.Root.Count;
        return SeededRandom.Sample(count, samples).Average(place => Degree(pairs, place, stop)) * count / 2;
    }

    /// <summary>
    /// The mean degree of the points that share their cells with this place. Both ends of a join's edges are charged to
    /// its larger cell, since a sample would miss the few lone points that have very many.
    /// </summary>
    private static double Degree(FittedPairs pairs, int place, CancellationToken stop)
    {
        var climbs = pairs.Climbs;
        int largestJoined = 0;
        double degree = 0;
        foreach (var cell in climbs.Tree.Above(place))
        {
            if (climbs.IsSmall(cell))
                return degree + cell.Count - 1;
            double joined = 0, charged = 0;
            foreach (var join in pairs.Across(cell, place))
            {
                stop.ThrowIfCancellationRequested();
                var own = join.Cells.First(each => each.Holds(place));
                int others = join.RowCell.Count + join.ColumnCell.Count - own.Count;
                largestJoined = Math.Max(largestJoined, own.Count);
                joined += join.Edges / own.Count;
                charged += (1 + Math.Sign(own.Count - others)) * join.Edges / own.Count;
            }

            // Some of an expander's edges are there already.
            int strangers = cell.Count - cell.HalfWith(place).Count;
            bool isClimbed = cell.Count <= largestJoined;
            double density = isClimbed ? Density(cell, climbs) : 0;
            degree += charged + (density * (strangers - joined));
        }

        return degree;
    }

    private static double Density(BoxCell cell, Climbs climbs) =>
        Expander.Matchings(climbs.Degree(cell)).Density(cell.Halves[0].Count, cell.Halves[1].Count);
}
