using SpannerVerify.Constructions.Building;
using SpannerVerify.Constructions.Fitting;
using SpannerVerify.Constructions.Line;
using SpannerVerify.Constructions.Parts;
using SpannerVerify.Constructions.Proofs;

namespace SpannerVerify.Constructions.Space;

/// <summary>
/// Builds section 5's graph with each part sized for the given points. Set aside each cell in which a share
/// γ = 1/(1 + θ) has failed, which harms at most θ times the failures. Any other point reaches all but a known number
/// of the points of each cell above it (<see cref="Climbs"/>). Two such cells are joined so that some edge has both
/// ends reached (<see cref="CellJoin"/>), and so that every path over them keeps the stretch (<see cref="Gateways"/>).
/// </summary>
internal sealed class FittedSpanner(FittedPairs pairs, IJoiner joiner, ulong seed)
{
    private readonly Climbs climbs = pairs.Climbs;
    private readonly int[] order = pairs.Climbs.Tree.Order;
    private readonly HashSet<BoxCell> climbable = [];
    private bool hasDrawn;

    public static Plan MakePlan(PointSet points, Knobs knobs)
    {
        var theta = knobs.Theta();
        var stretch = 1 + knobs.Eps();
        var gamma = 1 / (1 + theta);
        string promise = $"A spanner of stretch {stretch} that is {theta}-reliable";
        if (points.Count == 0)
            return Baselines.Clique(0) with { Stretch = stretch.ToDouble(), Guarantee = Assumptions.Complete(promise) };

        // One failure puts a cell of this many into the shadow, so such a cell never has a bad point.
        int grain = Knobs.Capped((1 + theta).Numerator / (1 + theta).Denominator);
        var tree = new BoxTree(points, grain, knobs.Cancellation);
        int clique = knobs.Clique(() => FittedSize.BestClique(points.Count, Pairs, knobs.Cancellation));
        string byChance = Assumptions.Unless(promise, "a random expander is bad", UnionBound.SharpBits);
        bool isRandom = true;
        return new Plan(() => FittedSize.Edges(Pairs(clique), knobs.Cancellation), Emit)
        {
            Stretch = stretch.ToDouble(),
            Guarantee = byChance,
            GuaranteeAsBuilt = () => isRandom ? byChance : $"{promise}. Nothing random was needed, so this is certain.",
            Proof = () => new FittedProof(() => Pairs(clique), tree, gamma),
        };

        FittedPairs Pairs(int size) => new(new Climbs(tree, gamma, size), stretch.ToDouble());

        void Emit(IJoiner joiner, ulong seed)
        {
            var spanner = new FittedSpanner(Pairs(clique), joiner, seed);
            spanner.JoinWithin(tree.Root);
            isRandom = spanner.hasDrawn;
        }
    }

    private void JoinWithin(BoxCell cell)
    {
        if (climbs.IsSmall(cell))
        {
            joiner.JoinBand(order[cell.Block.Start..cell.Block.End], width: cell.Count - 1);
            return;
        }

        Array.ForEach(cell.Halves, JoinWithin);
        foreach (var join in pairs.Across(cell))
        {
            joiner.Cancellation.ThrowIfCancellationRequested();
            if (join.Wiring == Wiring.Matchings)
                Draw(join.RowCell, join.ColumnCell, join.Degree);
            else
                join.Emit(pairs.Gateways.Rows, pairs.Gateways.Columns, joiner);
            MakeClimbable(join.RowCell);
            MakeClimbable(join.ColumnCell);
        }
    }

    /// <summary>A large cell gets its expander only if some path climbs through it.</summary>
    private void MakeClimbable(BoxCell cell)
    {
        if (climbs.IsSmall(cell) || !climbable.Add(cell))
            return;
        Array.ForEach(cell.Halves, MakeClimbable);
        Draw(cell.Halves[0], cell.Halves[1], climbs.Degree(cell));
    }

    // Two cells that are joined for two reasons get the same first matchings.
    private void Draw(BoxCell one, BoxCell other, int degree)
    {
        var expander = Expander.Matchings(degree);
        ulong own = SeededRandom.Derive(seed, one.Block.Start, one.Count, other.Block.Start, other.Count);
        joiner.JoinBlocks(order, one.Block, other.Block, expander, own);
        hasDrawn |= !expander.IsComplete(one.Count, other.Count);
    }
}
