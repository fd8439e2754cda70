using SpannerVerify.Constructions;

namespace SpannerVerify.Checker;

/// <summary>Link 3 for Theorem 3.6: the library's canonical walk, over the blocks that the real H joins.</summary>
internal static class TreePaths
{
    /// <summary>Holds when every block of the walk has a share 1 − ξ − 2α reached, and the two halves meet.</summary>
    public static Bound Follow(ContractWalk walk, Rational share, int left, int right)
    {
        var (fromLeft, fromRight) = CanonicalWalk.Between(left, right);
        if (fromLeft[0] != new Block(left, 1) || fromRight[0] != new Block(right, 1) || fromLeft[^1].End != fromRight[^1].Start)
            throw new Violation($"the canonical walk does not lead from {left} to {right}");
        var (reachedLeft, boundLeft) = Ascend(walk, share, fromLeft, rightwards: true);
        var (reachedRight, boundRight) = Ascend(walk, share, fromRight, rightwards: false);
        walk.Meet(reachedLeft, fromLeft[^1], reachedRight, fromRight[^1]);
        return boundLeft.Gather(boundRight);
    }

    private static (int Reached, Bound Bound) Ascend(ContractWalk walk, Rational share, List<Block> blocks, bool rightwards)
    {
        int reached = walk.Survivors(blocks[0]);
        var bound = Bound.Nothing;
        foreach (var (block, next) in blocks.Zip(blocks.Skip(1)))
        {
            var neighbour = block with { Start = rightwards ? block.End : block.Start - block.Size };
            var both = new Block(Math.Min(block.Start, neighbour.Start), 2 * block.Size);
            if (next != neighbour && next != both)
            {
                throw new Violation(
                    $"the canonical walk steps from {block} to {next}, "
                    + "which is neither the next block nor a parent that lies ahead");
            }

            int kept = next == both ? reached : 0;
            reached = kept + walk.Cross(reached, block, neighbour);
            bound = bound.Gather(Bound.AtMostExactly(share * next.Size, reached).MattersIf(walk.Failures(next) > 0));
        }

        return (reached, bound);
    }
}
