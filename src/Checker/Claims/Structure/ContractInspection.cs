using SpannerVerify.Checker.Claims.Checks;
using SpannerVerify.Checker.Claims.Paper;
using SpannerVerify.Checker.Claims.Transcription;

namespace SpannerVerify.Checker.Claims.Structure;

/// <summary>
/// Checks link 2 of <see cref="Links"/> on a graph's own edges: no demanded pair has a share ξ of each side with no
/// edge between them. The search is exact within a budget. Past that a local search looks for such sets, which can
/// refute but not prove. Each pair that is left to it counts as inexact in the tally.
/// </summary>
internal sealed class ContractInspection(InspectionTally tally, CancellationToken cancellation = default)
{
    private const long ExactBudget = 150_000_000;
    private const int LocalStarts = 3;
    private const int MostLocalRounds = 40;

    // Pairs of one size cost about the same, so the budget is not spent again on a size that has used it up.
    private long hopelessArea = 1L << 26;

    /// <exception cref="Violation">A pair is no expander.</exception>
    public InspectionTally Run(Network network, Specification paper)
    {
        foreach (var layer in paper.Layers)
        {
            var graph = new Lazy<PlacedGraph>(() => new PlacedGraph(network, layer.Order));
            foreach (var pair in layer.Expanders.TakeWhile(pair => pair.Rule.Xi is not null))
            {
                cancellation.ThrowIfCancellationRequested();
                if (pair.Fault(part => FindEmptyRectangle(graph.Value, part)) is { } rectangle)
                    throw new Violation($"{layer.Describe(pair)} are no expander for ξ = {pair.Rule.Xi}: {rectangle}");
                tally.Passed++;
                tally.Vacuous += pair.Rule.IsComplete(pair.Left.Size, pair.Right.Size) ? 1 : 0;
            }
        }

        return tally;
    }

    private static string Names(PlacedGraph graph, int[] places)
    {
        string first = string.Join(", ", places.Order().Take(8).Select(graph.Name));
        string rest = places.Length > 8 ? $", … {places.Length} in all" : "";
        return $"{{{first}{rest}}}";
    }

    private static int[] Places(Block block) => [.. Enumerable.Range(block.Start, block.Size)];

    /// <summary>
    /// Takes in turn the columns with the fewest edges to the rows, and the rows with the fewest to those.
    /// </summary>
    private static (int[] Rows, int[] Columns)? SearchLocally(
        PlacedGraph graph, Block left, Block right, int height, int width)
    {
        var random = new SeededRandom(1);
        for (int start = 0; start < LocalStarts; start++)
        {
            int[] rows = Places(left);
            random.Shuffle(rows);
            rows = start == 0 ? rows : rows[..height];
            long before = long.MaxValue;
            for (int round = 0; round < MostLocalRounds; round++)
            {
                int[] columns = LeastJoined(graph, rows, right, width, random).Places;
                (rows, long edges) = LeastJoined(graph, columns, left, height, random);
                if (edges == 0)
                    return (rows, columns);

                // With few edges left, breaking the ties anew often removes them. With many, only progress is worth a
                // round.
                if (edges > height / 4 && edges > before - (before / 8))
                    break;
                before = edges;
            }
        }

        return null;
    }

    /// <summary>
    /// That many places of a block with the fewest edges to a set, ties broken at random, and those edges.
    /// </summary>
    private static (int[] Places, long Edges) LeastJoined(
        PlacedGraph graph, int[] set, Block block, int count, SeededRandom random)
    {
        int[] edges = new int[block.Size];
        foreach (int member in set)
        {
            foreach (int place in graph.Neighbours(member, block))
                edges[place - block.Start]++;
        }

        int[] places = Places(block);
        random.Shuffle(places);
        int[] least = [.. places.OrderBy(place => edges[place - block.Start]).Take(count)];
        return (least, least.Sum(place => (long)edges[place - block.Start]));
    }

    private string? FindEmptyRectangle(PlacedGraph graph, BlockPair pair)
    {
        Block left = pair.Left.Within(graph.Count);
        Block right = pair.Right.Within(graph.Count);
        int height = Plain.Share(pair.Rule.Xi!.Value, pair.Left.Size);
        int width = Plain.Share(pair.Rule.Xi.Value, pair.Right.Size);
        bool complete = Places(left).All(row => graph.Neighbours(row, right).Length == right.Size);
        if (complete || height > left.Size || width > right.Size)
            return null;
        tally.Sparse++;
        return Search(graph, left, right, height, width) is var (rows, columns)
            ? $"there is no edge between {Names(graph, rows)} and {Names(graph, columns)}"
            : null;
    }

    private (int[] Rows, int[] Columns)? Search(PlacedGraph graph, Block left, Block right, int height, int width)
    {
        long area = (long)left.Size * right.Size;
        if (area < hopelessArea)
        {
            ulong[][] nonEdges = Array.ConvertAll(Places(left), NonEdges);
            var exact = new RectangleSearch(nonEdges, right.Size) { Budget = ExactBudget };
            if (exact.Find(height, width) is var (rows, columns))
                return ([.. rows.Select(row => left.Start + row)], [.. columns.Select(column => right.Start + column)]);
            if (!exact.GaveUp)
                return null;
            hopelessArea = area;
        }

        tally.Inexact++;
        return SearchLocally(graph, left, right, height, width);

        ulong[] NonEdges(int row)
        {
            ulong[] nonNeighbours = Bits.AllBut(right.Size, []);
            foreach (int place in graph.Neighbours(row, right))
                nonNeighbours.Exclude(place - right.Start);
            return nonNeighbours;
        }
    }
}
