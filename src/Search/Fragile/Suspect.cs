namespace SpannerVerify.Search.Fragile;

/// <summary>A pair that is not known to be safe.</summary>
/// <param name="Low">The lower end, from which the evaluator judges the pair.</param>
/// <param name="High">The higher end.</param>
/// <param name="Limit">The longest good path, to the bit as the evaluator has it.</param>
internal readonly record struct Suspect(int Low, int High, double Limit)
{
    /// <summary>The ints that one takes in a checkpoint.</summary>
    public const int StoredLength = 4;

    public static Suspect Read(int[] stored)
    {
        long bits = ((long)stored[2] << 32) | (uint)stored[3];
        return new Suspect(stored[0], stored[1], BitConverter.Int64BitsToDouble(bits));
    }

    public int[] Stored()
    {
        long bits = BitConverter.DoubleToInt64Bits(Limit);
        return [Low, High, (int)(bits >> 32), (int)bits];
    }
}
