namespace SpannerVerify.Constructions;

/// <summary>How generated points lie.</summary>
public enum PointLayout
{
    /// <summary>Uniform in the unit cube.</summary>
    Uniform,

    /// <summary>In about √n/2 tight groups, whose centres are uniform.</summary>
    Clustered,

    /// <summary>On whole-number coordinates, row by row, in the smallest cube that holds them.</summary>
    Grid,

    /// <summary>
    /// Each point about half as far from the origin as the last, down to 2⁻⁹⁰⁰ in all: a huge spread.
    /// </summary>
    Exponential,
}

/// <summary>
/// Seeded points. Only exact arithmetic is used, so a seed gives the same points on every platform and in every
/// release.
/// </summary>
public static class PointGenerator
{
    private const int MostHalvings = 900;

    /// <summary>That many points in a layout.</summary>
    /// <exception cref="InputException">The count or the dimension is out of range.</exception>
    public static PointSet Generate(PointLayout layout, int count, int dimension = 2, ulong seed = 1)
    {
        if (count < 0 || dimension < 1 || (long)count * dimension > 1 << 28)
        {
            throw new InputException($"{count} points in {dimension} dimensions cannot be made: "
                + "the limit is 2^28 coordinates, in 1 dimension or more");
        }

        var random = new SeededRandom(SeededRandom.Derive(seed, -1));
        int clusters = Math.Max(1, (int)Math.Sqrt(count) / 2);
        int side = 1;
        while (layout == PointLayout.Grid && Math.Pow(side, dimension) < count - 0.5)
            side++;
        double[] centres = [.. Enumerable.Range(0, clusters * dimension).Select(_ => random.Fraction())];
        double[] coordinates = new double[count * dimension];
        for (int i = 0; i < count; i++)
        {
            int cluster = i % clusters;
            int halvings = (int)((long)i * Math.Min(count, MostHalvings) / count);

            // On a grid, the coordinates are the digits of i in base `side`.
            int digits = i;
            for (int axis = 0; axis < dimension; axis++)
            {
                coordinates[(i * dimension) + axis] = layout switch
                {
                    PointLayout.Uniform => random.Fraction(),
                    PointLayout.Clustered => centres[(cluster * dimension) + axis] + OffsetFromCentre(),
                    PointLayout.Grid => digits % side,
                    PointLayout.Exponential => Math.ScaleB(1 + (random.Fraction() / 2), -halvings),
                    _ => throw new InputException($"there is no layout number {layout}"),
                };
                digits /= side;
            }
        }

        return new PointSet(coordinates, dimension, isGeographic: false);

        double OffsetFromCentre() => (random.Fraction() - random.Fraction()) / (8 * clusters);
    }
}
