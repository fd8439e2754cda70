namespace SpannerVerify.Constructions.Proofs;

/// <summary>
/// Finds the walk of section 3.2 through the blocks of H, which never moves left. Both ends climb the binary tree
/// together. An end first steps to the next block inwards if its parent would reach outwards past it. That happens at
/// most once for each end on a level, so the walk has O(log n) blocks.
/// </summary>
internal static class CanonicalWalk
{
    /// <summary>The blocks up from each of two places, left below right. The last of each are neighbours.</summary>
    public static (List<Block> FromLeft, List<Block> FromRight) Between(int left, int right)
    {
        List<Block> up = [new(left, 1)];
        List<Block> down = [new(right, 1)];
        while (up[^1].End != down[^1].Start)
        {
            var (i, j) = (up[^1], down[^1]);
            if (i.IsRightChild)
            {
                up.Add(i with { Start = i.End });
            }
            else if (!j.IsRightChild)
            {
                down.Add(j with { Start = j.Start - j.Size });
            }
            else
            {
                up.Add(i.Parent);
                down.Add(j.Parent);
            }
        }

        return (up, down);
    }
}
