using SpannerVerify.Designer.Model;

namespace SpannerVerify.Designer.Plans;

/// <summary>What one scenario loses with some new links. More links never make it lose more.</summary>
/// <param name="Scenario">The failures.</param>
/// <param name="Links">The new links.</param>
/// <param name="Loss">In quanta.</param>
internal record ScenarioLoss(Scenario Scenario, int[] Links, long Loss)
{
    /// <summary>From 0 to below 1. Of two equal losses, the one with less of this is easier to lower.</summary>
    public double TieBreak { get; init; }

    /// <summary>The pairs that it holds in memory.</summary>
    public virtual int PairCount => 0;
}

/// <summary>
/// Works out the losses of single scenarios quickly as links come and go. It only guides the search, and its losses
/// are never reported. Every call may throw <see cref="OperationCanceledException"/>.
/// </summary>
internal interface ILossModel
{
    /// <summary>The loss without any new link.</summary>
    ScenarioLoss First(Scenario scenario);

    /// <summary>The loss with these links, which include those of the earlier one.</summary>
    ScenarioLoss After(ScenarioLoss earlier, int[] links);

    /// <summary>A few links that are likely to help most.</summary>
    /// <param name="links">The links so far.</param>
    /// <param name="drawn">Scenarios with just those links, drawn by their weight, so some may repeat.</param>
    /// <param name="isOpen">Whether two vertices may be joined.</param>
    /// <param name="most">How many are wanted.</param>
    IEnumerable<(int U, int V)> Promising(int[] links, ScenarioLoss[] drawn, Func<int, int, bool> isOpen, int most);
}
