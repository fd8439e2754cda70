namespace SpannerVerify.Constructions;

/// <summary>The walk of section 3.2 through the blocks of H, which never moves left.</summary>
internal static class CanonicalWalk
{
    /// <summary>The blocks up from each of two places, left below right. The last of each are neighbours.</summary>
    public static (List<Block> FromLeft, List<Block> FromRight) Between(int left, int right)
    {
        List<Block> up = [new(left, 1)], down = [new(right, 1)];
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
