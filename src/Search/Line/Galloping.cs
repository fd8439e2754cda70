namespace SpannerVerify.Search.Line;

/// <summary>Finds where a test turns false, in trials that grow with the logarithm of the distance.</summary>
internal static class Galloping
{
    // Most answers are close, and a trial that fails costs a search the most, so the first steps are single.
    private const int SingleSteps = 4;

    /// <summary>As below, but where the guess is far above what is known, it is tried first.</summary>
    public static int Largest(int known, int guess, int most, Func<int, bool> passes)
    {
        if (guess <= known + SingleSteps || guess > most)
            return Largest(known, most, passes);
        if (passes(guess))
            return Largest(guess, most, passes);

        // Counting down, the numbers that fail come first.
        int failing = Largest(0, guess - known - 1, below => !passes(guess - below));
        return guess - failing - 1;
    }

    /// <summary>
    /// The largest number up to <paramref name="most"/> that passes, and at least <paramref name="known"/>. Every
    /// number below one that passes must pass too.
    /// </summary>
    public static int Largest(int known, int most, Func<int, bool> passes)
    {
        int start = known;
        bool hasFailed = false;
        while (known < most)
        {
            int risen = known - start;
            int step = hasFailed ? (most - known + 1) / 2 : risen < SingleSteps ? 1 : Math.Min(risen, most - known);
            if (passes(known + step))
            {
                known += step;
            }
            else
            {
                most = known + step - 1;
                hasFailed = true;
            }
        }

        return known;
    }
}
