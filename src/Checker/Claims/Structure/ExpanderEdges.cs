using SpannerVerify.Checker.Claims.Transcription;

namespace SpannerVerify.Checker.Claims.Structure;

/// <summary>
/// Whether the edges between two blocks can hold the expander that a rule draws, without knowing the seed. Some things
/// are certain: a complete pair has every edge, and one matching is all there. The degree is not, since draws may
/// repeat. So the edges that are lacking are counted, and refute only where a true draw lacks as many with a chance
/// below 2⁻¹⁰⁰. Edges of other expanders can hide a gap, but never make one.
/// </summary>
internal static class ExpanderEdges
{
    private static readonly double LogOfFalseAlarm = -100 * Math.Log(2);

    /// <summary>What the pair lacks, or null.</summary>
    public static string? Lack(PlacedGraph graph, BlockPair pair)
    {
        // The side that has fewer vertices on the line goes first, which gives a padded pair its sharper bound.
        bool leftFirst = pair.Left.Within(graph.Count).Size <= pair.Right.Within(graph.Count).Size;
        var (first, second) = leftFirst ? (pair.Left, pair.Right) : (pair.Right, pair.Left);
        if (pair.Rule.IsComplete(first.Size, second.Size))
            return LackOfAllPairs(graph, first.Within(graph.Count), second.Within(graph.Count));
        if (pair.Rule is MatchingRule matchings)
            return LackOfMatchings(graph, first, second, matchings) ?? LackOfMatchings(graph, second, first, matchings);
        var draws = (DrawRule)pair.Rule;
        return LackOfDraws(graph, first, second, draws) ?? LackOfDraws(graph, second, first, draws);
    }

    /// <summary>
    /// Chernoff's bound, e^−μ·(eμ/w)^w, on the chance that a count reaches w. It holds for any count whose factorial
    /// moments are at most those of a Poisson variable with mean μ.
    /// </summary>
    public static bool IsImplausible(double count, double mean) =>
        count > mean && count - mean - (count * Math.Log(count / mean)) < LogOfFalseAlarm;

    private static string? LackOfAllPairs(PlacedGraph graph, Block rows, Block columns)
    {
        for (int row = rows.Start; row < rows.End; row++)
        {
            if (graph.FirstNonNeighbour(row, columns) is { } column)
                return $"must be joined completely, but {graph.Name(row)} has no edge to {graph.Name(column)}";
        }

        return null;
    }

    private static string? LackOfMatchings(PlacedGraph graph, Block side, Block other, MatchingRule rule)
    {
        Block rows = side.Within(graph.Count);
        Block columns = other.Within(graph.Count);
        int degree = rule.Degree(side.Size, other.Size);
        int deletedColumns = other.Size - columns.Size;
        string lack = $"lack an expander of degree {degree}";

        // One matching alone gives every row this many neighbours, unless they were beyond the line's end.
        int certain = deletedColumns > 0 ? 0 : Math.Max(1, other.Size / side.Size);
        for (int row = rows.Start; row < rows.End; row++)
        {
            int neighbours = graph.Neighbours(row, columns).Length;
            if (neighbours < certain)
                return $"{lack}: {graph.Name(row)} has {neighbours} of at least {certain} edges across";
        }

        if (side.Size < other.Size)
            return null;
        int rowsPerColumn = (side.Size + other.Size - 1) / other.Size;
        int matched = CapacitatedMatching.Size(graph, rows, columns, rowsPerColumn);
        if (matched < rows.Size - deletedColumns)
            return $"{lack}: their largest matching has {matched} of at least {rows.Size - deletedColumns} edges";

        // Matching r is wasted on a row when it deals a deleted column, or one of the r that the row has already.
        double onDeleted = (double)degree * deletedColumns;
        var (eachGets, getOneMore) = Math.DivRem(side.Size, other.Size);
        double onRepeats = Enumerable.Range(0, degree).Sum(had => ((double)had * eachGets) + Math.Min(had, getOneMore));
        double wastedPerRow = (onDeleted + onRepeats) / side.Size;
        return Shortfall(graph, rows, columns, degree, wastedPerRow) is { } shortfall ? $"{lack}: {shortfall}" : null;
    }

    // Whether pairs are missed is negatively associated, as for empty bins, so the same bound holds.
    private static string? LackOfDraws(PlacedGraph graph, Block side, Block other, DrawRule rule)
    {
        Block rows = side.Within(graph.Count);
        Block columns = other.Within(graph.Count);
        double draws = rule.Draws(side.Size, other.Size);
        double missedByRow = Math.Pow(1 - (1.0 / other.Size), draws);
        double missedByColumn = Math.Pow(1 - (1.0 / side.Size), rule.Draws(other.Size, side.Size));
        double missed = missedByRow * missedByColumn;
        return Shortfall(graph, rows, columns, columns.Size, missed * columns.Size) is { } shortfall
            ? FormattableString.Invariant($"lack an expander of {draws} draws per vertex: {shortfall}")
            : null;
    }

    /// <summary>Counts how far the rows fall short of a number of neighbours, one by one and all together.</summary>
    private static string? Shortfall(PlacedGraph graph, Block rows, Block columns, int wanted, double meanPerRow)
    {
        long total = 0;
        for (int row = rows.Start; row < rows.End; row++)
        {
            int neighbours = graph.Neighbours(row, columns).Length;
            int lacking = Math.Max(0, wanted - neighbours);
            if (IsImplausible(lacking, meanPerRow))
            {
                double expected = wanted - meanPerRow;
                return $"{graph.Name(row)} has {neighbours} edges across, far below the {expected:F0} expected";
            }

            total += lacking;
        }

        double all = (double)wanted * rows.Size;
        double mean = meanPerRow * rows.Size;
        return IsImplausible(total, mean)
            ? $"they have {all - total:F0} of its edges, far below the {all - mean:F0} expected"
            : null;
    }
}
