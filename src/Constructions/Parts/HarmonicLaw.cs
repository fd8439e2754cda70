namespace SpannerVerify.Constructions.Parts;

/// <summary>
/// How likely the harmonic graph is to join two places, by their distance j. Within the band they are always joined.
/// Beyond it each pair is left out, independently, with chance exp(−q(j)), where q(j) = c/j + c·w/j² is its
/// <i>intensity</i>. So two sets lack an edge with chance exp(−Σq), summed over their pairs.
/// </summary>
/// <param name="Density">c, which serves long windows: each doubling of the distance adds about 0.7c edges.</param>
/// <param name="Boost">w, which serves short windows, whose few pairs must bear the whole chance of failure.</param>
/// <param name="Band">Places at most this far apart are always joined.</param>
internal sealed record HarmonicLaw(double Density, int Boost, int Band)
{
    // At this intensity all but 1 in 400 pairs are drawn anyway.
    private const double NearlyCertain = 6;

    /// <summary>The law whose band holds the distances at which an edge is nearly certain.</summary>
    public static HarmonicLaw Of(double density, int boost)
    {
        double root = Math.Sqrt(density * (density + (4 * NearlyCertain * boost)));
        double certainUpTo = (density + root) / (2 * NearlyCertain);
        return new HarmonicLaw(density, boost, (int)Math.Clamp(certainUpTo, 1, int.MaxValue));
    }

    /// <summary>q, which is convex and falls.</summary>
    public double Intensity(double distance) => Density * (distance + Boost) / (distance * distance);

    /// <summary>−q′.</summary>
    public double Decline(double distance) => Density * (distance + (2.0 * Boost)) / (distance * distance * distance);

    /// <summary>The expected edges on n places. Far distances are taken in runs of a thousandth.</summary>
    public double Edges(int n)
    {
        double edges = Blocks.BandEdges(n, Band);
        long distance = Band + 1L;
        while (distance < n)
        {
            long run = Math.Min(1 + (distance / 1024), n - distance);
            double middle = distance + ((run - 1) / 2.0);
            edges += run * (n - middle) * (1 - Math.Exp(-Intensity(middle)));
            distance += run;
        }

        return edges;
    }
}
