namespace SpannerVerify.Designer.Covering;

/// <summary>
/// A node of the search tree, which is also the proof. It stands for the choices that agree with the decisions on the
/// way to it. Its multipliers bound their cost, and may force some links. Then it may split on a link.
/// </summary>
internal sealed class Branch(Branch? parent, Decision decision)
{
    public Branch? Parent => parent;

    /// <summary>What it decides about the link on which its parent splits.</summary>
    public Decision Decision => decision;

    public Multipliers Multipliers { get; set; } = parent?.Multipliers ?? Multipliers.None;

    /// <summary>What the multipliers show, before any rounding up.</summary>
    public double Bound { get; set; } = parent?.Bound ?? 0;

    /// <summary>Links for which the other decision would raise the bound to the cost of the best choice.</summary>
    public (int Link, Decision Decision)[] Forced { get; set; } = [];

    /// <summary>The link on which it splits, or −1.</summary>
    public int Link { get; set; } = -1;

    /// <summary>Kept only when a proof is wanted, so that otherwise a finished subtree takes no memory.</summary>
    public (Branch Without, Branch With)? Children { get; set; }

    /// <summary>Fills in all that has been decided on the way here.</summary>
    public void Recall(Decision[] decisions)
    {
        Array.Clear(decisions);
        for (var child = this; child.Parent is { } above; child = above)
        {
            decisions[above.Link] = child.Decision;
            foreach (var (link, forced) in above.Forced)
                decisions[link] = forced;
        }
    }
}
