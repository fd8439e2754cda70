using SpannerVerify.Constructions;

namespace SpannerVerify.Checker;

/// <summary>
/// A largest matching between two blocks in which each row takes one column, and each column at most a given number of
/// rows. It adds one row at a time along an augmenting path, found breadth first.
/// </summary>
internal static class SpreadMatching
{
    private const int None = -1;

    /// <summary>The number of rows that get a column.</summary>
    public static int Size(PlacedGraph graph, Block rows, Block columns, int rowsPerColumn)
    {
        // Rows and columns count from the starts of their blocks. A seat is one of the places that a column has for rows.
        int[] occupant = new int[columns.Size * rowsPerColumn];
        int[] seatsTaken = new int[columns.Size];
        int[] seatOf = new int[rows.Size];
        int[] displacedBy = new int[rows.Size];
        int[] seenAt = new int[columns.Size];
        Array.Fill(seenAt, None);
        Queue<int> waiting = [];
        int matched = 0;

        // A column that a failed search saw stays seen until the matching changes, since it leads to no free seat.
        for (int newcomer = 0; newcomer < rows.Size; newcomer++)
            matched += Augment(newcomer) ? 1 : 0;
        return matched;

        bool Augment(int newcomer)
        {
            displacedBy[newcomer] = None;
            waiting.Clear();
            waiting.Enqueue(newcomer);
            while (waiting.TryDequeue(out int row))
            {
                foreach (int place in graph.Neighbours(rows.Start + row, columns))
                {
                    int column = place - columns.Start;
                    if (seatsTaken[column] < rowsPerColumn)
                    {
                        MoveAlong(row, (column * rowsPerColumn) + seatsTaken[column]++);
                        return true;
                    }
                }

                foreach (int place in graph.Neighbours(rows.Start + row, columns))
                    Displace(place - columns.Start, by: row);
            }

            return false;
        }

        void Displace(int column, int by)
        {
            if (seenAt[column] == matched)
                return;
            seenAt[column] = matched;
            foreach (int seated in occupant.AsSpan(column * rowsPerColumn, rowsPerColumn))
            {
                displacedBy[seated] = by;
                waiting.Enqueue(seated);
            }
        }

        void MoveAlong(int row, int seat)
        {
            for (; row != None; row = displacedBy[row])
            {
                occupant[seat] = row;
                (seatOf[row], seat) = (seat, seatOf[row]);
            }
        }
    }
}
