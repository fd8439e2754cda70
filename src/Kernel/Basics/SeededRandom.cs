namespace SpannerVerify.Kernel.Basics;

/// <summary>
/// SplitMix64 (Steele, Lea and Flood, 2014). We own the generator because a seed must give the same graph on every
/// platform and in every release: a change here changes users' graphs.
/// </summary>
internal sealed class SeededRandom(ulong seed)
{
    private const ulong Golden = 0x9E3779B97F4A7C15;

    private ulong state = seed;

    /// <summary>The seed of a named part of a build, so that no part depends on how much another drew.</summary>
    public static ulong Derive(ulong seed, params ReadOnlySpan<long> path)
    {
        foreach (long step in path)
            seed = Mix(Mix(seed + Golden) ^ (ulong)step);
        return seed;
    }

    /// <summary>
    /// At most <paramref name="most"/> numbers below the count, one from each of that many equal stretches.
    /// </summary>
    public static int[] Sample(int count, int most)
    {
        var random = new SeededRandom(1);
        int[] sample = new int[Math.Min(count, most)];
        for (int i = 0; i < sample.Length; i++)
        {
            int start = (int)((long)i * count / sample.Length);
            int end = (int)((i + 1L) * count / sample.Length);
            sample[i] = random.Between(start, end - 1);
        }

        return sample;
    }

    public ulong Next()
    {
        state += Golden;
        return Mix(state);
    }

    /// <summary>Uniform in [0, 1).</summary>
    public double Fraction() => (Next() >> 11) * (1.0 / (1UL << 53));

    /// <summary>
    /// Exponential with mean 1, by von Neumann's method. It takes no logarithm, whose last bit differs by platform.
    /// </summary>
    public double Exponential()
    {
        for (int whole = 0; ; whole++)
        {
            // A falling run that starts at x has an odd length with chance exp(−x).
            double first = Fraction();
            double last = first;
            bool isOdd = true;
            for (double next = Fraction(); next < last; next = Fraction())
            {
                last = next;
                isOdd = !isOdd;
            }

            if (isOdd)
                return whole + first;
        }
    }

    /// <summary>Uniform in [0, bound), with a bias below 2⁻³³.</summary>
    public int Below(int bound) => (int)Math.BigMul(Next(), (ulong)bound, out _);

    /// <summary>Uniform in [low, high].</summary>
    public int Between(int low, int high) => low + Below(high - low + 1);

    public void Shuffle(Span<int> items)
    {
        for (int i = items.Length - 1; i > 0; i--)
        {
            int j = Below(i + 1);
            (items[i], items[j]) = (items[j], items[i]);
        }
    }

    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
