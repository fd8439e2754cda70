namespace SpannerVerify.Adversary.Networks;

/// <summary>Random choices for when the right scale is not known.</summary>
internal static class Draws
{
    /// <summary>A number below the bound, where i has a chance in proportion to about 1 / (i + 1 + flat).</summary>
    public static int Skewed(this SeededRandom random, int bound, int flat = 0)
    {
        // Rejection needs no powers, whose rounding differs between platforms.
        while (true)
        {
            int octave = random.Below(1 + int.Log2(((bound - 1) / (flat + 1)) + 1));
            long width = (flat + 1L) << octave;
            long drawn = width - (flat + 1) + (long)(random.Fraction() * width);
            if (drawn < bound)
                return (int)drawn;
        }
    }
}
