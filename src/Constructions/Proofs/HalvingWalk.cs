namespace SpannerVerify.Constructions.Proofs;

/// <summary>
/// Finds the walk of the harmonic graph's proof. The interval between two places is cut in half. Each end grows from
/// itself to its half through intervals that double, rounding down, so each step adds a window as long as the interval
/// so far or one place shorter. A path takes one hop a step, and so at most 2⌈log₂ n⌉ − 1 in all.
/// </summary>
internal static class HalvingWalk
{
    /// <summary>The intervals from each of two places, left below right. The last of each are neighbours.</summary>
    public static (List<Block> FromLeft, List<Block> FromRight) Between(int left, int right)
    {
        int places = right - left + 1;
        int rightHalf = places / 2;
        var fromLeft = Lengths(places - rightHalf).Select(length => new Block(left, length));
        var fromRight = Lengths(rightHalf).Select(length => new Block(right - length + 1, length));
        return ([.. fromLeft], [.. fromRight]);
    }

    private static Stack<int> Lengths(int half)
    {
        Stack<int> lengths = new([half]);
        while (lengths.Peek() > 1)
            lengths.Push((lengths.Peek() + 1) / 2);
        return lengths;
    }
}
