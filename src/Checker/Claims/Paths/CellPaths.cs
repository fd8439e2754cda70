using SpannerVerify.Checker.Claims.Checks;
using SpannerVerify.Checker.Claims.Paper;

namespace SpannerVerify.Checker.Claims.Paths;

/// <summary>
/// Checks the paths of Lemmas 5.9 and 5.10 (link 3 of <see cref="Links"/>) by climbing through the real quadtree, over
/// the cells that the real G_Φ joins. Each step up crosses from a cell to all its siblings. A
/// <see cref="ContractWalk"/> counts the survivors reached and the step is charged the parent's diameter, so the result
/// holds for any edges that meet the contract. A climb takes one crossing for each sibling of each cell on the way.
/// </summary>
internal sealed class CellPaths(ContractWalk walk, PairDecomposition pairs)
{
    /// <summary>
    /// Lemma 5.9: a share of every cell above a point is reached. Only cells two hops up or more count.
    /// </summary>
    public Bound Climb(int point, Rational share) => Declare.All(
        from step in Ascent(point)
        let matters = step.Hops >= 2 && walk.Failures(step.Cell.Block) > 0
        select Bound.AtMostExactly(share * step.Cell.Count, step.Reached).MattersIf(matters));

    /// <summary>
    /// Lemma 5.10: up from both ends and across, with a detour of at most a share ε. Only climbs of two hops or more
    /// count.
    /// </summary>
    public Bound Cross(int from, int to, double eps)
    {
        var (first, second) = pairs.Splitting(from, to);
        var up = Ascent(from).First(step => step.Cell == first);
        var down = Ascent(to).First(step => step.Cell == second);
        walk.Meet(up.Reached, first.Block, down.Reached, second.Block);

        // The edge across may join any two points of the cells.
        double straight = pairs.Tree.Points.Distance(from, to);
        double longestAcross = first.Diameter + first.DistanceTo(second) + second.Diameter;
        double detour = (up.Length + longestAcross + down.Length) - straight;
        return Bound.LengthAtMost(Math.Max(0, detour), eps * straight).MattersIf(Math.Max(up.Hops, down.Hops) >= 2);
    }

    /// <summary>
    /// Each cell from the point's leaf up, with the survivors reached in it and the longest that their paths can be.
    /// </summary>
    private IEnumerable<(QuadtreeNode Cell, int Reached, int Hops, double Length)> Ascent(int point)
    {
        var cell = pairs.Tree.Leaf(point);
        int reached = walk.Survivors(cell.Block);
        int hops = 0;
        double length = 0;
        yield return (cell, reached, hops, length);
        while (cell.Parent is { } parent)
        {
            var siblings = parent.Children.Where(sibling => sibling != cell);
            int gained = siblings.Sum(sibling => walk.Cross(reached, cell.Block, sibling.Block));
            reached += gained;
            hops++;
            length += parent.Diameter;
            if (length > 2 * parent.Diameter)
            {
                throw new Violation(
                    $"the climb from point {point} can be more than twice as long as its cell's diameter");
            }

            cell = parent;
            yield return (cell, reached, hops, length);
        }
    }
}
