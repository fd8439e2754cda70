namespace SpannerVerify.Checker.Claims.Structure;

/// <summary>
/// A largest matching between two blocks in which each row takes one column, and each column at most a given number of
/// rows. Each phase searches breadth first from all the unmatched rows at once, in trees that share no column, and
/// takes one augmenting path from each tree. A phase is linear in the edges, and one that finds no path shows that none
/// is left.
/// </summary>
internal sealed class CapacitatedMatching
{
    private const int None = -1;

    private readonly PlacedGraph graph;
    private readonly Block rows;
    private readonly Block columns;
    private readonly int rowsPerColumn;
    private readonly Func<int, int, bool>? mayUse;

    // Rows and columns count from the starts of their blocks. A seat is one of the places that a column has for rows.
    private readonly int[] occupant;
    private readonly int[] seatsTaken;
    private readonly int[] seatOf;
    private readonly int[] displacedBy;

    private CapacitatedMatching(
        PlacedGraph graph, Block rows, Block columns, int rowsPerColumn, Func<int, int, bool>? mayUse)
    {
        this.mayUse = mayUse;
        (this.graph, this.rows, this.columns, this.rowsPerColumn) = (graph, rows, columns, rowsPerColumn);
        occupant = new int[columns.Size * rowsPerColumn];
        seatsTaken = new int[columns.Size];
        displacedBy = new int[rows.Size];
        seatOf = new int[rows.Size];
        Array.Fill(seatOf, None);
    }

    /// <summary>The number of rows that get a column, by any edge or by those that pass a test.</summary>
    public static int Size(
        PlacedGraph graph, Block rows, Block columns, int rowsPerColumn, Func<int, int, bool>? mayUse = null)
    {
        var matching = new CapacitatedMatching(graph, rows, columns, rowsPerColumn, mayUse);
        List<int> unmatched = [.. Enumerable.Range(0, rows.Size)];
        int newlyMatched;
        do
        {
            matching.Phase(unmatched);
            newlyMatched = unmatched.RemoveAll(row => matching.seatOf[row] != None);
        }
        while (newlyMatched > 0 && unmatched.Count > 0);
        return rows.Size - unmatched.Count;
    }

    private void Phase(List<int> roots)
    {
        bool[] seen = new bool[columns.Size];
        Queue<(int Row, int Root)> waiting = new(roots.Count);
        foreach (int root in roots)
        {
            displacedBy[root] = None;
            waiting.Enqueue((root, root));
        }

        while (waiting.TryDequeue(out var next))
        {
            if (seatOf[next.Root] != None || TrySeat(next.Row))
                continue;
            foreach (int place in graph.Neighbours(rows.Start + next.Row, columns))
            {
                int column = place - columns.Start;
                if (seen[column] || mayUse?.Invoke(rows.Start + next.Row, place) is false)
                    continue;
                seen[column] = true;
                foreach (int seated in occupant.AsSpan(column * rowsPerColumn, rowsPerColumn))
                {
                    displacedBy[seated] = next.Row;
                    waiting.Enqueue((seated, next.Root));
                }
            }
        }
    }

    /// <summary>
    /// If a row has a neighbour with a free seat, moves it there, and each row before it into the seat just left.
    /// </summary>
    private bool TrySeat(int row)
    {
        foreach (int place in graph.Neighbours(rows.Start + row, columns))
        {
            int column = place - columns.Start;
            if (seatsTaken[column] == rowsPerColumn || mayUse?.Invoke(rows.Start + row, place) is false)
                continue;
            int seat = (column * rowsPerColumn) + seatsTaken[column];
            seatsTaken[column]++;
            for (; row != None; row = displacedBy[row])
            {
                occupant[seat] = row;
                (seatOf[row], seat) = (seat, seatOf[row]);
            }

            return true;
        }

        return false;
    }
}
