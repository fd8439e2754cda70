using SpannerVerify.Checker.Claims.Checks;
using SpannerVerify.Checker.Claims.Paper;
using SpannerVerify.Constructions.Proofs;

namespace SpannerVerify.Checker.Claims.Paths;

/// <summary>
/// Checks the paths of Theorem 3.6 (link 3 of <see cref="Links"/>) by following the library's canonical walk, over the
/// blocks that the real H joins. Each step is checked to go to the next block or to a parent that lies ahead, and a
/// <see cref="ContractWalk"/> counts the survivors that it reaches. The cost is one crossing for each block of the
/// walk.
/// </summary>
internal static class TreePaths
{
    /// <summary>Holds when every block of the walk has as many reached as promised, and the halves meet.</summary>
    public static Bound Follow(ContractWalk walk, Func<Block, Rational> promised, int left, int right)
    {
        var (fromLeft, fromRight) = CanonicalWalk.Between(left, right);
        bool startAtTheEnds = fromLeft[0] == new Block(left, 1) && fromRight[0] == new Block(right, 1);
        if (!startAtTheEnds || fromLeft[^1].End != fromRight[^1].Start)
            throw new Violation($"the canonical walk does not lead from {left} to {right}");
        var (reachedLeft, boundLeft) = Ascend(walk, promised, fromLeft, rightwards: true);
        var (reachedRight, boundRight) = Ascend(walk, promised, fromRight, rightwards: false);
        walk.Meet(reachedLeft, fromLeft[^1], reachedRight, fromRight[^1]);
        return boundLeft.Gather(boundRight);
    }

    private static (int Reached, Bound Bound) Ascend(
        ContractWalk walk, Func<Block, Rational> promised, List<Block> blocks, bool rightwards)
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
            bound = bound.Gather(Bound.AtMostExactly(promised(next), reached).MattersIf(walk.Failures(next) > 0));
        }

        return (reached, bound);
    }
}
