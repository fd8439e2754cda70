using SpannerVerify.Constructions;

namespace SpannerVerify.Checker;

/// <summary>The words that the paper's claims are declared in. Stored corpus cases name a claim's checks by position, so new ones go last.</summary>
internal static class Declare
{
    public static readonly Term Theta = new("θ"), Eps = new("ε"), Alpha = new("α"), Xi = new("ξ"), N = new("N"), C = new("c");

    public static CaseCheck<T> ForAll<T>(string name, Func<ClaimOptions, Domain<T>> domain, Func<T, Bound> conclusion, Func<T, bool>? hypothesis = null) =>
        new(name, domain, conclusion) { Hypothesis = hypothesis, IsStorable = true };

    public static Func<ClaimOptions, Domain<T>> Samples<T>(string range, int count, Func<SeededRandom, T> draw, Func<T, IEnumerable<T>> smaller) =>
        options => Domain.Sampled(range, count, options.Seed, seed => draw(new SeededRandom(seed))).ShrunkBy(smaller);

    public static Rational Over(int above, int below) => new(above, below);

    public static int[] Range(int start, int count) => [.. Enumerable.Range(start, count)];

    public static IEnumerable<int[]> WithOneLess(int[] set) => set.Select(dropped => set.Where(v => v != dropped).ToArray());

    public static string SetText(IEnumerable<int> set) => $"{{{string.Join(", ", set)}}}";
}
