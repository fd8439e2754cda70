namespace SpannerVerify.Checker.Claims.Checks;

/// <summary>The words that the paper's claims are declared in.</summary>
internal static class Declare
{
    public static readonly Term Theta = new("θ");
    public static readonly Term Eps = new("ε");
    public static readonly Term Alpha = new("α");
    public static readonly Term Xi = new("ξ");
    public static readonly Term N = new("N");
    public static readonly Term C = new("c");

    /// <summary>A check whose cases can be stored. The id is its <see cref="ClaimCheck.Id"/>.</summary>
    public static CaseCheck<T> ForAll<T>(
        string id,
        string name,
        Func<ClaimOptions, Domain<T>> domain,
        Func<T, Bound> conclusion,
        Func<T, bool>? hypothesis = null) =>
        new(name, domain, conclusion) { Hypothesis = hypothesis, Id = id };

    /// <summary>Costly samples that know their number, so that every kind of case comes up whatever the seed.</summary>
    public static Func<ClaimOptions, Domain<T>> InTurn<T>(string range, int count, Func<int, SeededRandom, T> draw)
    {
        string samples = $"{count} {(count == 1 ? "sample" : "samples")} of {range}";
        return options => new Domain<T>(samples, count, At(options.Seed, draw), isSampled: true).Costly();
    }

    /// <summary>Holds when all do, and is as tight as the tightest that says something.</summary>
    public static Bound All(IEnumerable<Bound> bounds) =>
        bounds.Aggregate(Bound.Nothing, (all, next) => all.Gather(next));

    public static T OneOf<T>(this SeededRandom random, params T[] choices) => choices[random.Below(choices.Length)];

    public static Func<ClaimOptions, Domain<T>> Samples<T>(
        string range, int count, Func<SeededRandom, T> draw, Func<T, IEnumerable<T>> smaller) =>
        options => Domain.Sampled(range, count, options.Seed, seed => draw(new SeededRandom(seed))).ShrunkBy(smaller);

    public static Rational Over(int above, int below) => new(above, below);

    public static int[] Range(int start, int count) => [.. Enumerable.Range(start, count)];

    public static string SetText(IEnumerable<int> set) => $"{{{string.Join(", ", set)}}}";

    private static Func<long, T> At<T>(ulong seed, Func<int, SeededRandom, T> draw) =>
        index => draw((int)index, new SeededRandom(SeededRandom.Derive(seed, index)));
}
