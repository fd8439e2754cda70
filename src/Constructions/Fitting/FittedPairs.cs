using SpannerVerify.Constructions.Parts;

namespace SpannerVerify.Constructions.Fitting;

/// <summary>
/// The pairs of cells that are joined. Two points lie in one clique, or in the two halves of one large cell. While such
/// a pair of cells cannot be served, its longer cell is replaced by its halves. One instance serves one thread.
/// </summary>
internal sealed class FittedPairs(Climbs climbs, double stretch)
{
    public Climbs Climbs => climbs;

    public double Stretch => stretch;

    /// <summary>Holds the points that were chosen for the join that was listed last.</summary>
    public Gateways Gateways { get; } = new(climbs, stretch);

    /// <summary>The joins between the halves of a cell, or just those whose cells hold all of some places.</summary>
    public IEnumerable<CellJoin> Across(BoxCell cell, params int[] places)
    {
        Stack<(BoxCell U, BoxCell V)> waiting = new([(cell.Halves[0], cell.Halves[1])]);
        while (waiting.TryPop(out var pair))
        {
            var (u, v) = pair;
            if (places.Length > 0 && !places.All(place => u.Holds(place) || v.Holds(place)))
                continue;
            if (Gateways.MayServe(u, v) && Join(u, v) is var join && Gateways.TryChoose(join))
            {
                yield return join;
                continue;
            }

            bool splitsFirst = u.LongestSide >= v.LongestSide;
            foreach (var half in splitsFirst ? u.Halves : v.Halves)
                waiting.Push(splitsFirst ? (half, v) : (u, half));
        }
    }

    private CellJoin Join(BoxCell u, BoxCell v) => CellJoin.Of(u, climbs.Bad(u), v, climbs.Bad(v), climbs);
}
