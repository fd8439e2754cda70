using System.Numerics;
using SpannerVerify.Constructions.Parts;

namespace SpannerVerify.Constructions.Fitting;

/// <summary>How the points that are chosen in two cells are joined.</summary>
internal enum Wiring
{
    /// <summary>Each row has one edge, and each column a few. With one each, the edges are disjoint.</summary>
    Stars,

    /// <summary>Both cells are laid along one interval in equal pieces, and pieces that overlap are joined.</summary>
    Staircase,

    /// <summary>Every row is joined to every column.</summary>
    Biclique,

    /// <summary>A union of random matchings.</summary>
    Matchings,
}

/// <summary>Edges between two cells, of which one is left whichever bad points each cell has.</summary>
/// <param name="Wiring">Which rows and columns are joined.</param>
/// <param name="RowCell">The cell that has the rows.</param>
/// <param name="Rows">How many of its points take part.</param>
/// <param name="ColumnCell">The other cell.</param>
/// <param name="Columns">How many of its points take part.</param>
/// <param name="Degree">The rows of a star, or the number of matchings.</param>
internal readonly record struct CellJoin(
    Wiring Wiring, BoxCell RowCell, int Rows, BoxCell ColumnCell, int Columns, int Degree = 0)
{
    public BoxCell[] Cells => [RowCell, ColumnCell];

    /// <summary>For matchings, the expected number of distinct edges.</summary>
    public double Edges => Wiring switch
    {
        Wiring.Stars => Rows,
        Wiring.Staircase => Rows + Columns - (int)BigInteger.GreatestCommonDivisor(Rows, Columns),
        Wiring.Biclique => (double)Rows * Columns,
        Wiring.Matchings => Expander.Matchings(Degree).Density(Rows, Columns) * Rows * Columns,
    };

    /// <summary>The first pattern that fits, or where none surely does, the cheaper of the last two.</summary>
    public static CellJoin Of(BoxCell u, int badU, BoxCell v, int badV, Climbs climbs)
    {
        var (forth, back) = (Stars(u, badU, v, badV), Stars(v, badV, u, badU));
        if ((back?.Rows < forth?.Rows ? back : forth ?? back) is { } stars)
            return stars;

        // The bad pieces then leave some of the interval free.
        if (((long)badU * v.Count) + ((long)badV * u.Count) < (long)u.Count * v.Count)
            return new CellJoin(Wiring.Staircase, u, u.Count, v, v.Count);
        int degree = climbs.Degree(u, u.Count - badU, v, v.Count - badV);
        var biclique = new CellJoin(Wiring.Biclique, u, badU + 1, v, badV + 1);
        return biclique.Edges <= (double)degree * Math.Max(u.Count, v.Count)
            ? biclique
            : new CellJoin(Wiring.Matchings, u, u.Count, v, v.Count, degree);
    }

    /// <summary>Lays a pattern that is not random on the chosen points.</summary>
    public void Emit(ReadOnlySpan<int> rows, ReadOnlySpan<int> columns, IJoiner joiner)
    {
        for (int row = 0; row < Rows; row++)
        {
            var (first, last) = ColumnsOf(row);
            for (long column = first; column <= last; column++)
                joiner.JoinPair(rows[row], columns[(int)column]);
        }
    }

    /// <summary>A bad row takes one edge with it, and a bad column a whole star. Null if they do not fit.</summary>
    private static CellJoin? Stars(BoxCell rowCell, int badRows, BoxCell columnCell, int badColumns)
    {
        int degree = 1 + (badRows / (columnCell.Count - badColumns));
        long rows = badRows + ((long)degree * badColumns) + 1;
        int columns = (int)((rows + degree - 1) / degree);
        return rows <= rowCell.Count ? new(Wiring.Stars, rowCell, (int)rows, columnCell, columns, degree) : null;
    }

    private (long First, long Last) ColumnsOf(long row) => Wiring switch
    {
        Wiring.Stars => (row / Degree, row / Degree),
        Wiring.Staircase => (row * Columns / Rows, (((row + 1) * Columns) - 1) / Rows),
        _ => (0, Columns - 1),
    };
}
