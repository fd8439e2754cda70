using FsCheck;
using FsCheck.Fluent;

namespace SpannerVerify.Tests;

internal static class Seeded
{
    /// <summary>
    /// Runs an FsCheck property from a fixed seed. SPANNERVERIFY_SOAK multiplies the number of cases.
    /// </summary>
    public static void ForAll<T>(Arbitrary<T> values, int cases, Action<T> assertion)
    {
        int soak = int.TryParse(Environment.GetEnvironmentVariable("SPANNERVERIFY_SOAK"), out int factor) ? factor : 1;
        var config =
            Config.QuickThrowOnFailure.WithMaxTest(cases * soak).WithReplay(20_260_101, 7).WithQuietOnSuccess(true);

        // NUnit records each failed assertion, and only the shrunk one should be reported.
        Check.One(config, Prop.ForAll(values, value =>
        {
            using (new NUnit.Framework.Internal.TestExecutionContext.IsolatedContext())
                assertion(value);
        }));
    }

    /// <summary>For inputs that are easiest to draw in plain code. A failure names the seed.</summary>
    public static void ForAll(int cases, Action<Random> assertion) =>
        ForAll(Gen.Choose(0, int.MaxValue - 1).ToArbitrary(), cases, seed => assertion(new Random(seed)));
}
