namespace SpannerVerify.Checker.Claims.Transcription;

/// <summary>The harmonic graph's chances, from their definition, and two slow ways to add them up.</summary>
internal sealed record PlainHarmonic(double Density, double Boost, int Band)
{
    /// <summary>The law that a build recorded.</summary>
    public static PlainHarmonic Of(Request request)
    {
        var density = request.Knob("density", 4 / request.Theta);
        double boost = request.IsSharp ? request.Whole("boost", 1) : 0;
        return new PlainHarmonic(density.ToDouble(), boost, request.Whole("band", density));
    }

    /// <summary>The δ at which the (1 − 2δ)-shadow harms θ·|B|.</summary>
    public static Rational Delta(Rational theta) => (1 - (2 / (2 + theta))) / 2;

    /// <summary>The fewest places that are more than a share δ of a window.</summary>
    public static int SetSize(Rational delta, int window) => (int)(delta.Numerator * window / delta.Denominator) + 1;

    /// <summary>The chance that two places are not joined.</summary>
    public double Missing(int distance) => distance <= Band ? 0 : Math.Exp(-Q(distance));

    /// <summary>The expected pairs of sets, in two adjacent windows, with no edge. Exponential in time.</summary>
    public double EmptyPairs(int window, int size)
    {
        double total = 0;
        for (int left = 0; left < 1 << window; left++)
        {
            if (int.PopCount(left) != size)
                continue;

            // Given the left set, the places on the right miss it independently.
            double[] bySize = new double[size + 1];
            bySize[0] = 1;
            for (int right = window; right < 2 * window; right++)
            {
                double misses = 1;
                for (int place = 0; place < window; place++)
                    misses *= ((left >> place) & 1) == 1 ? Missing(right - place) : 1;
                for (int taken = size; taken > 0; taken--)
                    bySize[taken] += bySize[taken - 1] * misses;
            }

            total += bySize[size];
        }

        return total;
    }

    /// <summary>The tangent bound on the chance of a bad window, with each set size apart and no chords.</summary>
    public double Chance(int n, Rational delta)
    {
        var lengthsBySize = Enumerable.Range(2, n - 1).GroupBy(length => SetSize(delta, length / 2));
        return (n - 1) * lengthsBySize.Sum(lengths => Tangent((lengths.Max() + 1) / 2, lengths.Key));
    }

    private double Q(double distance) => (Density / distance) + (Density * Boost / distance / distance);

    private double Tangent(int window, int size)
    {
        if ((2 * (window - size)) + 1 <= Band)
            return 0;
        double low = window / 2.0;
        double high = window * 2.0;
        while (high - low > window / 1000.0)
        {
            double third = (high - low) / 3;
            if (LogBound(low + third) < LogBound(high - third))
                high -= third;
            else
                low += third;
        }

        return Math.Exp(LogBound(low));

        double LogBound(double touching)
        {
            double slope = (Density + (2 * Density * Boost / touching)) / touching / touching;
            double y = Math.Exp(-slope * size);
            double logSets = Enumerable.Range(1, size)
                .Sum(k => Math.Log((1 - Math.Pow(y, window - size + k)) / (1 - Math.Pow(y, k))));
            double farthestApart = Q(touching) + (slope * (touching - ((2 * window) - size)));
            return (2 * logSets) - (farthestApart * size * size);
        }
    }
}
