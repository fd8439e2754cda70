using SpannerVerify.Checker.Claims.Checks;
using SpannerVerify.Checker.Claims.Transcription;
using SpannerVerify.Constructions.Parts;
using SpannerVerify.Constructions.Proofs;

namespace SpannerVerify.Checker.Claims.Structure;

/// <summary>
/// Finds every pair of points served by a graph's own edges. Two points are served by their own edge, or by two cells
/// above them that can be climbed, and between which some short edge is left whichever points are bad. Only the tree
/// comes from the builder. All is exact, except that random matchings are only counted.
/// </summary>
internal sealed class FittedInspection
{
    // Cells whose centres are nearer than this share of their climbs over t − 1 are split without a look.
    private const double LeastApart = 0.6;

    private readonly PlainFitting fitting;
    private readonly PlacedGraph graph;
    private readonly double stretch;
    private readonly InspectionTally tally;
    private readonly CancellationToken stop;
    private readonly Dictionary<Block, string?> climbFaults = [];

    private FittedInspection(
        Network network, PlainFitting fitting, double stretch, InspectionTally tally, CancellationToken stop) =>
        (graph, this.fitting, this.stretch, this.tally, this.stop) =
        (new PlacedGraph(network, fitting.Order), fitting, stretch, tally, stop);

    /// <exception cref="Violation">Some pair is not served.</exception>
    public static void Run(
        Network network, Request request, double stretch, InspectionTally tally, CancellationToken stop)
    {
        var (fitting, root) = Transcribe(request, ((FittedProof)Construction.ProofOf(network)!).Tree);
        new FittedInspection(network, fitting, stretch, tally, stop).RequireWithin(root);
    }

    /// <summary>Takes nothing from the tree but its order and where its cells are cut.</summary>
    public static (PlainFitting Fitting, FittedCell Root) Transcribe(Request request, BoxTree tree)
    {
        if (!tree.Order.Order().SequenceEqual(Enumerable.Range(0, request.N)))
            throw new Violation("the tree does not hold each point once");
        var fitting = new PlainFitting(request, tree.Order);
        int placed = 0;
        var root = Copy(tree.Root);
        return placed == request.N ? (fitting, root) : throw new Violation("the tree lacks a leaf for some point");

        FittedCell Copy(BoxCell cell) =>
            cell.Halves is [var first, var second] ? fitting.Cell(Copy(first), Copy(second)) : fitting.Point(placed++);
    }

    private void RequireWithin(FittedCell cell)
    {
        if (!cell.IsClique)
        {
            Array.ForEach(cell.Halves, RequireWithin);
            RequireServed(cell.Halves[0], cell.Halves[1], climbFault: null);
            return;
        }

        for (int place = cell.Block.Start; place < cell.Block.End; place++)
        {
            if (graph.FirstNonNeighbour(place, new Block(place + 1, cell.Block.End - place - 1)) is { } other)
                throw new Violation($"{graph.Name(place)} and {graph.Name(other)} are in one clique, and have no edge");
        }

        tally.Passed++;
    }

    private void RequireServed(FittedCell u, FittedCell v, string? climbFault)
    {
        stop.ThrowIfCancellationRequested();
        if (IsJoined(u, v, out bool isRandom))
        {
            if ((ClimbFault(u) ?? ClimbFault(v)) is not { } fault)
            {
                Count(isRandom);
                return;
            }

            climbFault = $"; {fault}";
        }

        if (u.Size == 1 && v.Size == 1)
        {
            throw new Violation($"{graph.Name(u.Block.Start)} and {graph.Name(v.Block.Start)} have no edge, "
                + $"and no two cells above them are joined so as to serve them{climbFault}");
        }

        bool splitsFirst = v.Size == 1 || (u.Size > 1 && u.LongestSide >= v.LongestSide);
        foreach (var half in splitsFirst ? u.Halves : v.Halves)
            RequireServed(splitsFirst ? half : u, splitsFirst ? v : half, climbFault);
    }

    private void Count(bool isRandom)
    {
        tally.Passed++;
        tally.Inexact += isRandom ? 1 : 0;
    }

    /// <summary>What keeps a point outside the shadow from climbing through a cell, or null.</summary>
    private string? ClimbFault(FittedCell cell)
    {
        if (cell is not { IsClique: false, Halves: [var a, var b] })
            return null;
        if (climbFaults.TryGetValue(cell.Block, out string? known))
            return known;
        var rule = new MatchingRule(fitting.DegreeOfHalves(a, b));
        string? fault = ClimbFault(a) ?? ClimbFault(b);
        if (fault is null && ExpanderEdges.Lack(graph, new BlockPair(a.Block, b.Block, rule)) is { } lack)
            fault = $"the halves of the cell of {cell.Size} points from {graph.Name(cell.Block.Start)} on {lack}";
        if (fault is null)
            Count(isRandom: !rule.IsComplete(a.Size, b.Size));
        return climbFaults[cell.Block] = fault;
    }

    private bool IsJoined(FittedCell u, FittedCell v, out bool isRandom)
    {
        isRandom = false;
        if (u.Size == 1 && v.Size == 1)
            return graph.Neighbours(u.Block.Start, v.Block).Length == 1;
        var way = u.Low.Select((low, axis) => (v.Low[axis] - low + (v.High[axis] - u.High[axis])) / 2);
        if ((stretch - 1) * way.Aggregate(0.0, double.Hypot) < LeastApart * (u.Climb + v.Climb))
            return false;
        var crossing = new PlainCrossing(fitting, u, v, stretch);
        if (!crossing.AnyIsShort)
            return false;
        if (HasStars(u, v, crossing) || HasStars(v, u, crossing) || HasBiclique(u, v, crossing))
            return true;
        if (!crossing.AllAreShort)
            return false;
        if (((long)u.Bad * v.Size) + ((long)v.Bad * u.Size) < (long)u.Size * v.Size)
            return HasStaircase(u, v);

        // Matchings can only be counted, so they are not believed where a biclique would have had fewer edges.
        int degree = fitting.DegreeOfPair(u, v);
        isRandom = (u.Bad + 1L) * (v.Bad + 1) > (long)degree * Math.Max(u.Size, v.Size);
        return isRandom && ExpanderEdges.Lack(graph, new BlockPair(u.Block, v.Block, new MatchingRule(degree))) is null;
    }

    /// <summary>A bad row takes one edge with it, and a bad column as many as it has rows.</summary>
    private bool HasStars(FittedCell rows, FittedCell columns, PlainCrossing crossing)
    {
        int perColumn = Plain.Share(new Rational(1, columns.Size - columns.Bad), rows.Bad + 1);
        long taken = rows.Bad + ((long)perColumn * columns.Bad);
        return taken < rows.Size
            && CapacitatedMatching.Size(graph, rows.Block, columns.Block, perColumn, crossing.IsShort) > taken;
    }

    /// <summary>Some row that is not bad has more short edges than there are bad columns.</summary>
    private bool HasBiclique(FittedCell rows, FittedCell columns, PlainCrossing crossing)
    {
        return Enumerable.Range(rows.Block.Start, rows.Size).Count(HasEnough) > rows.Bad;

        bool HasEnough(int row) => graph.Neighbours(row, columns.Block) is var joined && joined.Length > columns.Bad
            && joined.ToArray().Count(column => crossing.IsShort(row, column)) > columns.Bad;
    }

    /// <summary>Both cells divide one interval equally, and pieces that overlap are joined.</summary>
    private bool HasStaircase(FittedCell rows, FittedCell columns)
    {
        for (long row = 0, column = 0; row < rows.Size;)
        {
            if (graph.Neighbours(rows.Block.Start + (int)row, new Block(columns.Block.Start + (int)column, 1)).IsEmpty)
                return false;
            var (rowEnd, columnEnd) = ((row + 1) * columns.Size, (column + 1) * rows.Size);
            row += rowEnd <= columnEnd ? 1 : 0;
            column += columnEnd <= rowEnd ? 1 : 0;
        }

        return true;
    }
}
