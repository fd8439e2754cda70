namespace SpannerVerify.Designer.Lines;

/// <summary>
/// Makes up cuts whose pairs are cheap at given prices for their lengths, by simulated annealing. A state fails k
/// places of a window, and labels the others with too few depths. Every state is a cut, by the argument of
/// <see cref="Labelling"/>, so no search for failures is needed. A move costs a pass over the window.
/// </summary>
internal sealed class ShapePricing(SeededRandom random, Budget work)
{
    private const int Failed = -1;
    private const int MovesPerPlace = 300;
    private const double FirstHeat = 0.08;

    private int[] labels = [];
    private double[] prices = [];
    private int longest;

    /// <summary>The window has a place for each failure and each depth, and one more than may be lost.</summary>
    /// <param name="failures">How many fail.</param>
    /// <param name="allowed">The loss that they may cause.</param>
    /// <param name="depths">The number of labels.</param>
    /// <param name="priceOf">For each length from 1 to the longest that a path within that loss can use.</param>
    public CutShape Find(int failures, int allowed, int depths, double[] priceOf)
    {
        (prices, longest) = (priceOf, failures + allowed + 1);
        int places = longest + depths;
        labels = [.. Enumerable.Range(0, places).Select(place => place * depths / places)];
        int[] order = [.. Enumerable.Range(0, places)];
        random.Shuffle(order);
        foreach (int place in order[..failures])
            labels[place] = Failed;

        int moves = MovesPerPlace * places;
        double firstHeat = FirstHeat * (0.2 + random.Fraction());
        for (int move = 0; move < moves; move++)
            Move(depths, bearable: firstHeat * (moves - move) / moves * random.Exponential());
        work.SpendOrThrow(moves * (60L + (8 * places)));

        var flat =
            from u in Enumerable.Range(0, places)
            from v in Enumerable.Range(u + 1, Math.Min(longest, places - u - 1))
            where labels[v] != Failed && labels[u] >= labels[v]
            select (u, v);
        return CutShape.Of([.. order.Where(place => labels[place] == Failed)], [.. flat]).Shape;
    }

    /// <summary>Gives a place a label near a neighbour's. If it had failed, some survivor fails instead.</summary>
    private void Move(int depths, double bearable)
    {
        int place = random.Below(labels.Length);
        int other = random.Below(labels.Length);
        int near = labels[Math.Clamp(place + random.Between(-2, 2), 0, labels.Length - 1)];
        int label = near == Failed ? random.Below(depths) : Math.Clamp(near + random.Between(-1, 1), 0, depths - 1);
        var (old, oldOther) = (labels[place], labels[other]);
        if (label == old || (old == Failed && oldOther == Failed))
            return;
        double rise = Relabel(place, label) + (old == Failed ? Relabel(other, Failed) : 0);
        if (rise > bearable)
            (labels[other], labels[place]) = (oldOther, old);
    }

    /// <summary>Returns the rise in the price of the pairs that do not climb.</summary>
    private double Relabel(int place, int label)
    {
        double rise = FlatAt(place, label) - FlatAt(place, labels[place]);
        labels[place] = label;
        return rise;
    }

    private double FlatAt(int place, int label)
    {
        if (label == Failed)
            return 0;
        double price = 0;
        for (int u = Math.Max(0, place - longest); u < place; u++)
            price += labels[u] >= label ? prices[place - u - 1] : 0;
        for (int v = Math.Min(labels.Length - 1, place + longest); v > place; v--)
            price += (uint)labels[v] <= (uint)label ? prices[v - place - 1] : 0;
        return price;
    }
}
