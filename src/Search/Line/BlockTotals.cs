using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Line;

/// <summary>
/// The worst sets within the first blocks of a line, for <see cref="LocalCurve"/>. Such a set either spares the last
/// block, or is a group in the last r blocks together with a worst set that ends an empty block before those.
/// Immutable, so a checkpoint may read it at any time.
/// </summary>
internal sealed class BlockTotals : IResumePoint<BlockTotals>
{
    // Item [d][j] is a worst set of at most j failures that spares the last d blocks.
    private readonly Group[][] sparing;

    private BlockTotals(int blocks, Group[][] sparing) => (Blocks, this.sparing) = (blocks, sparing);

    /// <summary>How many blocks are covered.</summary>
    public int Blocks { get; }

    public Group Worst => sparing[0][^1];

    public int Failures => sparing.Length - 1;

    public static BlockTotals OfNoBlocks(int failures) =>
        new(0, [.. Enumerable.Repeat(Group.Empty, (failures + 1) * (failures + 1)).Chunk(failures + 1)]);

    public static BlockTotals? From(int[][] rows) =>
        rows is [[>= 0 and var failures, var blocks], .. var sets] && sets.Length == (failures + 1L) * (failures + 1L)
            ? new(blocks, [.. sets.Select(set => new Group(set[0], set[1..])).Chunk(failures + 1)])
            : null;

    public int[][] Rows() =>
        [[Failures, Blocks], .. sparing.SelectMany(sets => sets).Select(set => (int[])[set.Missed, .. set.Places])];

    /// <summary>Covers one more block, given its <see cref="WindowSearch.WorstGroups"/>.</summary>
    public BlockTotals With(Group[][] groups)
    {
        Group[] worst = [.. sparing[0]];
        for (int inGroup = 1; inGroup < groups.Length; inGroup++)
        {
            for (int blocks = 1; blocks <= inGroup; blocks++)
            {
                for (int total = inGroup; total <= Failures; total++)
                {
                    var earlier = sparing[blocks][total - inGroup];
                    if (earlier.Missed + groups[inGroup][blocks].Missed > worst[total].Missed)
                        worst[total] = earlier.With(groups[inGroup][blocks]);
                }
            }
        }

        return new BlockTotals(Blocks + 1, [worst, .. sparing[..^1]]);
    }
}
