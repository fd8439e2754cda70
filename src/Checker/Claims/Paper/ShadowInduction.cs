using SpannerVerify.Checker.Claims.Checks;
using SpannerVerify.Checker.Claims.Transcription;
using static SpannerVerify.Checker.Claims.Checks.Declare;

namespace SpannerVerify.Checker.Claims.Paper;

/// <summary>
/// The size of a shadow on a line, for all n. Count 1 − α for a failure and −α for a survivor, so that an interval is
/// crowded when its sum is not negative. One sweep carries the best such sum, as a credit that each failure pays into
/// and each shadowed survivor draws α from. So one side shadows at most (1/α − 1)·|B| survivors.
/// </summary>
internal static class ShadowInduction
{
    /// <summary>|B|.</summary>
    public static readonly Term Failures = new("b");

    /// <summary>The size of the shadow, the failures included.</summary>
    public static readonly Term Size = new("S");

    private const int MostPlaces = 9;

    private static readonly Term Credit = new("credit");
    private static readonly Term Shadowed = new("left");
    private static readonly Term ShadowedOtherWay = new("right");
    private static readonly Term AnySum = new("sum");
    private static readonly Term Fails = new("fails");
    private static readonly Term Restarts = new("restarts");
    private static readonly Term LastShadowed = new("last");

    private static readonly Recurrence Sweep = Define();

    /// <summary>The sweep that Z3 sees gives the library's shadow, and both are the shadow of the definition.</summary>
    public static ClaimCheck MatchesTheLibrary(Rational above) => ForAll(
        "recurrence",
        "the library's shadow, the shadow of the definition and the shadow of the induction's sweep are one set",
        options => Domain.ShadowsAtEveryAlpha(Math.Min(options.MaxN, MostPlaces), above),
        c =>
        {
            var alpha = Over(c.Above, c.Below);
            int[] places = Range(0, c.N);
            bool[] failed = [.. places.Select(place => ((c.Failed >> place) & 1) == 1)];
            bool[] defined = PlainShadows.Along(places, failed, alpha);
            int[] expected = [.. places.Where(place => defined[place])];
            var library = ShadowSets.OnLine(c.N, ShadowCase.Places(c.Failed), alpha);
            if (!library.SequenceEqual(expected))
            {
                throw new Violation(
                    $"the library's shadow is {SetText(library)}, and by the definition it is {SetText(expected)}");
            }

            var swept = Run(places, failed, alpha).Union(Run(places.Reverse(), failed, alpha));
            bool sweepAgrees = swept.Order().SequenceEqual(expected);
            bool wordAgrees = ShadowCase.Places(c.Shadow()).SequenceEqual(expected);
            return Bound.That(sweepAgrees && wordAgrees).MattersIf(expected.Length > c.Failures);
        });

    /// <summary>A bound on the size, from a sweep in each direction.</summary>
    public static ClaimCheck Proves(Inequality bound, params Inequality[] given) =>
        new InductionCheck("all n: each failure pays for the survivors that it shadows", Sweep)
        {
            Given = [Alpha > 0, Alpha <= 1],

            // The last part says that the sweep misses nothing: any interval that ends here has a sum of at most the
            // credit, and puts this place in the shadow if that sum is not negative.
            Invariant =
            [
                Credit >= 0, Failures >= 0, Paid(Shadowed, Credit),
                AnySum <= Credit, Term.If(AnySum >= 0, 1, 0) <= LastShadowed,
            ],
            AtTheEnd = [Paid(ShadowedOtherWay, 0), Size <= Failures + Shadowed + ShadowedOtherWay, Size >= 0, .. given],
            Conclusion = [bound],
        };

    private static Inequality Paid(Term shadowed, Term credit) => (Alpha * shadowed) + credit <= (1 - Alpha) * Failures;

    private static Recurrence Define()
    {
        var weight = Term.If(Fails > 0, 1 - Alpha, 0 - Alpha);
        var isShadowed = Credit + weight >= 0;
        return new Recurrence(
            (Credit, 0, Term.If(isShadowed, Credit + weight, 0)),
            (Failures, 0, Failures + Term.If(Fails > 0, 1, 0)),
            (Shadowed, 0, Shadowed + Term.If(Fails > 0, 0, Term.If(isShadowed, 1, 0))),
            (LastShadowed, 1, Term.If(isShadowed, 1, 0)),
            (AnySum, 0, Term.If(Restarts > 0, 0, AnySum) + weight));
    }

    private static IEnumerable<int> Run(IEnumerable<int> places, bool[] failed, Rational alpha)
    {
        var state = Sweep.Start((Alpha, alpha), (Restarts, 0));
        int failures = 0;
        int survivors = 0;
        foreach (int place in places)
        {
            Sweep.Step(state, (Fails, failed[place] ? 1 : 0));
            bool isShadowed = state[LastShadowed] == 1;
            failures += failed[place] ? 1 : 0;
            survivors += isShadowed && !failed[place] ? 1 : 0;
            if (state[Failures] != failures || state[Shadowed] != survivors)
                throw new Violation("the sweep miscounts the failures or the shadowed survivors");
            if (isShadowed)
                yield return place;
        }
    }
}
