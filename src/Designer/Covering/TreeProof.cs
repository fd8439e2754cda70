namespace SpannerVerify.Designer.Covering;

/// <summary>A tree of branches. It is written only as deep as its bound needs.</summary>
internal sealed class TreeProof(Branch root, double lowerBound, bool hasWholeCosts) : CoverProof(lowerBound)
{
    private const int Rule = 0;
    private const int ExponentBias = 1200;

    /// <summary>The lower bound that follows from a sum.</summary>
    public static double Shown(double sum, bool hasWholeCosts) =>
        hasWholeCosts ? Math.Ceiling(Multipliers.Safe(sum)) : Multipliers.Safe(sum);

    public override int[] UsedCuts() => [.. Preorder().SelectMany(branch => Needed(branch).Cuts).Distinct()];

    public override void Write(Action<long> write, int[] cuts)
    {
        var placeOf = cuts.Index().ToDictionary(cut => cut.Item, cut => cut.Index);
        write(Rule);
        foreach (var branch in Preorder())
        {
            var multipliers = Needed(branch);
            write(multipliers.Exponent + ExponentBias);
            foreach (var (cut, whole) in multipliers.Cuts.Zip(multipliers.Wholes))
            {
                write(whole);
                write(placeOf[cut]);
            }

            write(0);
            var forced = IsLeaf(branch) ? [] : branch.Forced;
            write(forced.Length);
            foreach (var (link, _) in forced)
                write(link);
            write(IsLeaf(branch) ? 0 : branch.Link + 1);
        }
    }

    private bool IsLeaf(Branch branch) => Shown(branch.Bound, hasWholeCosts) >= LowerBound;

    private Multipliers Needed(Branch branch) =>
        IsLeaf(branch) || branch.Forced.Length > 0 ? branch.Multipliers : Multipliers.None;

    private IEnumerable<Branch> Preorder()
    {
        for (var rest = new Stack<Branch>([root]); rest.TryPop(out var branch);)
        {
            yield return branch;
            if (IsLeaf(branch))
                continue;
            var (without, with) = branch.Children!.Value;
            rest.Push(with);
            rest.Push(without);
        }
    }
}
