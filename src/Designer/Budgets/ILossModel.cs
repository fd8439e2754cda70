using SpannerVerify.Designer.Core;

namespace SpannerVerify.Designer.Budgets;

/// <summary>What one scenario loses with some new links. More links never make it lose more.</summary>
/// <param name="Scenario">The failures.</param>
/// <param name="Links">The new links.</param>
/// <param name="Loss">In quanta.</param>
internal record Standing(Scenario Scenario, int[] Links, long Loss)
{
    /// <summary>From 0 to below 1. Of two equal losses, the one with less of this is nearer to falling.</summary>
    public double Firmness { get; init; }

    /// <summary>The pairs that it holds in memory.</summary>
    public virtual int PairCount => 0;
}

/// <summary>
/// Works out the losses of single scenarios quickly as links come and go. It only guides the search, and no loss of its
/// making is reported. Every call may throw <see cref="OperationCanceledException"/>.
/// </summary>
internal interface ILossModel
{
    /// <summary>In the network as it is.</summary>
    Standing First(Scenario scenario);

    /// <summary>With these links, which include those that it had.</summary>
    Standing After(Standing earlier, int[] links);

    /// <summary>A few links that are likely to help most.</summary>
    /// <param name="links">The links so far.</param>
    /// <param name="drawn">Scenarios with just those links, each as often as it deserves.</param>
    /// <param name="isOpen">Whether two vertices may be joined.</param>
    /// <param name="most">How many are wanted.</param>
    IEnumerable<(int U, int V)> Promising(int[] links, Standing[] drawn, Func<int, int, bool> isOpen, int most);
}
