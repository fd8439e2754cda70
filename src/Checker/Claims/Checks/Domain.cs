using SpannerVerify.Constructions.Parts;

namespace SpannerVerify.Checker;

/// <summary>The cases that a check quantifies over, by number. Make one with <see cref="Domain"/>.</summary>
/// <typeparam name="T">One case. Its <c>ToString</c> is shown in results.</typeparam>
public sealed class Domain<T>
{
    internal Domain(string range, long count, Func<long, T> at, bool isSampled) =>
        (Range, Count, At, IsSampled) = (range, count, at, isSampled);

    internal string Range { get; }

    internal long Count { get; }

    internal Func<long, T> At { get; }

    internal bool IsSampled { get; }

    internal Func<T, IEnumerable<T>> Smaller { get; private init; } = _ => [];

    /// <summary>The most samples that a quick run takes, where one case is a whole build.</summary>
    private int MostQuickSamples { get; init; } = int.MaxValue;

    /// <summary>
    /// The same cases, with the simpler ones to try in place of a counterexample. Each must be strictly simpler.
    /// </summary>
    public Domain<T> ShrunkBy(Func<T, IEnumerable<T>> smaller) =>
        new(Range, Count, At, IsSampled) { Smaller = smaller, MostQuickSamples = MostQuickSamples };

    /// <summary>The same cases, marked as so costly that a quick run takes just one.</summary>
    internal Domain<T> Costly() => new(Range, Count, At, IsSampled) { Smaller = Smaller, MostQuickSamples = 1 };

    internal Domain<T> Sample(int count, ulong seed)
    {
        int samples = Count == 0 ? 0 : Math.Clamp(count, 0, MostQuickSamples);
        return Domain.Sampled($"({Range})", samples, seed, drawn => At((long)(drawn % (ulong)Count))).ShrunkBy(Smaller);
    }
}

/// <summary>
/// Makes domains. A range says in words which cases there are; the functions are called on several threads.
/// </summary>
public static class Domain
{
    /// <summary>Every case of a list. A check of it can be proved.</summary>
    public static Domain<T> Every<T>(string range, IEnumerable<T> cases)
    {
        T[] all = [.. cases];
        return Every(range, all.Length, index => all[index]);
    }

    /// <summary>Every case from number 0 up to the count. A check of it can be proved.</summary>
    public static Domain<T> Every<T>(string range, long count, Func<long, T> at) =>
        new(range, count, at, isSampled: false);

    /// <summary>That many cases, each drawn from a seed of its own. A check of it can only be tested.</summary>
    public static Domain<T> Sampled<T>(string range, int count, ulong seed, Func<ulong, T> draw) =>
        new($"{count} samples of {range}", count, index => draw(SeededRandom.Derive(seed, index)), isSampled: true);

    /// <summary>Every failure set on n places, with each of these α.</summary>
    /// <exception cref="InputException">
    /// n is not from 1 to 40, or an α is outside (0, 1] or has a denominator above a million.
    /// </exception>
    public static Domain<ShadowCase> Shadows(int n, params Rational[] alphas) =>
        Shadows(n, $"α in {{{string.Join(", ", alphas)}}}", alphas);

    /// <summary>
    /// Every failure set on n places, with each α above a floor at which a shadow can change. Between two of these the
    /// shadow is that of the higher, so a bound that does not rise with α is then known for all α.
    /// </summary>
    /// <exception cref="InputException">n is not from 1 to 40.</exception>
    public static Domain<ShadowCase> ShadowsAtEveryAlpha(int n, Rational above = default)
    {
        string which = above == 0 ? "every α" : $"every α above {above}";
        var fractions =
            from denominator in Enumerable.Range(1, Math.Clamp(n, 0, 40))
            from numerator in Enumerable.Range(1, denominator)
            select new Rational(numerator, denominator);
        return Shadows(n, which, [.. fractions.Distinct().Where(alpha => alpha > above)]);
    }

    private static Domain<ShadowCase> Shadows(int n, string which, Rational[] alphas)
    {
        if (n is < 1 or > 40 || alphas.Any(alpha => AlphaShadow.Checked(alpha).Denominator > 1_000_000))
            throw new InputException("shadow cases need n from 1 to 40, and denominators up to a million");
        int[] above = [.. alphas.Select(alpha => (int)alpha.Numerator)];
        int[] below = [.. alphas.Select(alpha => (int)alpha.Denominator)];
        return Every($"every B on {n} places, {which}", (long)alphas.Length << n, At).ShrunkBy(ShadowCase.Smaller);

        // The low n bits of an index are the failure set, and the rest choose α.
        ShadowCase At(long index) => new(n, (ulong)index & ((1UL << n) - 1), above[index >> n], below[index >> n]);
    }
}
