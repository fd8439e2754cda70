using SpannerVerify.Checker.Claims.Checks;
using SpannerVerify.Checker.Claims.Structure;
using SpannerVerify.Checker.Claims.Transcription;

namespace SpannerVerify.Checker.Claims.Paths;

/// <summary>
/// Counts the survivors that a path reaches over a real build's expanders, when nothing is known of them but their
/// contract: from a share ξ of one block, all but less than a share ξ of the other is reached. Every expander is
/// charged that whole loss, and all of it among the survivors, so the counts hold for any edges that meet the contract.
/// Prefix sums, made in linear time, give the failures of any block in constant time.
/// </summary>
internal sealed class ContractWalk
{
    private readonly OutlineLayer layer;
    private readonly int[] failedBefore;

    /// <param name="outline">The build.</param>
    /// <param name="order">The order that the blocks are in.</param>
    /// <param name="failed">The failures, by vertex.</param>
    public ContractWalk(Outline outline, int[] order, bool[] failed)
    {
        layer = outline.Along(order) ?? throw new Violation("nothing is joined along the order that the proof walks");
        Xi = outline.Xi;
        failedBefore = new int[order.Length + 1];
        for (int place = 0; place < order.Length; place++)
            failedBefore[place + 1] = failedBefore[place] + (failed[order[place]] ? 1 : 0);
    }

    /// <summary>The share that an expander needs, and loses. Only a control changes it.</summary>
    public Rational Xi { get; set; }

    public int Band => layer.Band;

    public int Failures(Block block)
    {
        var inside = block.Within(layer.Order.Length);
        return failedBefore[inside.End] - failedBefore[inside.Start];
    }

    public int Survivors(Block block) => block.Within(layer.Order.Length).Size - Failures(block);

    /// <summary>The survivors of one block that have an edge from those reached in another.</summary>
    /// <exception cref="Violation">
    /// There is no expander between them, or too few were reached for its contract to apply.
    /// </exception>
    public int Cross(int reached, Block from, Block to)
    {
        RequireExpander(from, to);
        RequireShare(reached, from);
        int mostMissed = Plain.Share(Xi, to.Size) - 1;
        return Math.Max(0, Survivors(to) - mostMissed);
    }

    /// <summary>Requires that an edge joins those reached in two blocks.</summary>
    public void Meet(int reachedInFirst, Block first, int reachedInSecond, Block second)
    {
        RequireExpander(first, second);
        RequireShare(reachedInFirst, first);
        RequireShare(reachedInSecond, second);
    }

    private void RequireExpander(Block first, Block second)
    {
        if (layer.Between(first, second) is null && !layer.BandCovers(first, second))
        {
            throw new Violation(
                $"the path needs an expander between the places {first} and {second}, and the build has none");
        }
    }

    private void RequireShare(int reached, Block block)
    {
        if (reached < Plain.Share(Xi, block.Size))
        {
            throw new Violation(
                $"only {reached} of the places {block} are reached, "
                + $"less than the share ξ = {Xi} that an expander needs");
        }
    }
}
