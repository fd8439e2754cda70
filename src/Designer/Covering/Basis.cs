namespace SpannerVerify.Designer.Covering;

/// <summary>
/// A simplex basis of a covering program: k cuts that are tight, k links that are basic, and the inverse of the square
/// matrix that says which of those cuts lists which of those links. All other cuts have their slack in the basis, and
/// need no room. So a pivot costs O(k²) steps however many links and cuts there are.
/// <para>
/// The inverse has a row for each basic link and a column for each tight cut. Below, a cut's combination is its row of
/// the matrix times the inverse, and a link's combination is the inverse times its column.
/// </para>
/// </summary>
internal sealed class Basis(int linkCount)
{
    private const double Negligible = 1e-13;

    private readonly int[] placeOf = [.. Enumerable.Repeat(-1, linkCount)];
    private double[] inverse = [];
    private int stride;

    public List<int> Links { get; } = [];

    public List<int> Cuts { get; } = [];

    public int Size => Links.Count;

    /// <summary>Where a link stands among the basic ones, or −1.</summary>
    public int PlaceOf(int link) => placeOf[link];

    public Span<double> Row(int place) => inverse.AsSpan(place * stride, Size);

    public void Clear()
    {
        Links.ForEach(link => placeOf[link] = -1);
        Links.Clear();
        Cuts.Clear();
    }

    public void CopyFrom(Basis other)
    {
        Clear();
        Reserve(other.Size);
        Links.AddRange(other.Links);
        Cuts.AddRange(other.Cuts);
        for (int place = 0; place < Size; place++)
        {
            placeOf[Links[place]] = place;
            other.Row(place).CopyTo(Row(place));
        }
    }

    /// <summary>A cut becomes tight and a link basic. The pivot is their Schur complement.</summary>
    public void Grow(
        int cut, ReadOnlySpan<double> cutCombination, int link, ReadOnlySpan<double> linkCombination, double pivot)
    {
        int last = Size;
        Reserve(last + 1);
        placeOf[link] = last;
        Links.Add(link);
        Cuts.Add(cut);
        var added = Row(last);
        for (int column = 0; column < last; column++)
            added[column] = -cutCombination[column] / pivot;
        added[last] = 1 / pivot;
        for (int place = 0; place < last; place++)
        {
            Row(place)[last] = 0;
            Subtract(place, linkCombination[place], added);
        }
    }

    /// <summary>A cut becomes tight in place of another.</summary>
    public void ReplaceCut(int column, int cut, ReadOnlySpan<double> combination)
    {
        Cuts[column] = cut;
        for (int place = 0; place < Size; place++)
        {
            double factor = Row(place)[column] / combination[column];
            Subtract(place, factor, combination);
            Row(place)[column] = factor;
        }
    }

    /// <summary>A link becomes basic in place of another.</summary>
    public void ReplaceLink(int place, int link, ReadOnlySpan<double> combination)
    {
        placeOf[Links[place]] = -1;
        placeOf[link] = place;
        Links[place] = link;
        var row = Row(place);
        foreach (ref double entry in row)
            entry /= combination[place];
        for (int other = 0; other < Size; other++)
            Subtract(other, other == place ? 0 : combination[other], row);
    }

    /// <summary>A link is no longer basic, and a cut no longer tight. The last of each fills the gap.</summary>
    public void Shrink(int place, int column)
    {
        int last = Size - 1;
        var row = Row(place);
        for (int other = 0; other < Size; other++)
        {
            if (other == place)
                continue;
            Subtract(other, Row(other)[column] / row[column], row);
            Row(other)[column] = Row(other)[last];
        }

        Row(last).CopyTo(row);
        placeOf[Links[last]] = place;
        placeOf[Links[place]] = -1;
        Links[place] = Links[last];
        Cuts[column] = Cuts[last];
        Links.RemoveAt(last);
        Cuts.RemoveAt(last);
    }

    /// <summary>
    /// Inverts the matrix afresh by Gauss–Jordan elimination in O(k³) steps, which sheds the rounding errors of the
    /// pivots. False if it is singular, and then the basis must be cleared.
    /// </summary>
    public bool Refresh(List<int[]> linksOf)
    {
        // Beginning with the identity, each cut replaces the unit row on which it depends most.
        int[] cuts = [.. Cuts];
        double[] combination = new double[Size];
        for (int place = 0; place < Size; place++)
        {
            Row(place).Clear();
            Row(place)[place] = 1;
            Cuts[place] = -1;
        }

        foreach (int cut in cuts)
        {
            Combine(linksOf[cut], combination);
            int best = Cuts.IndexOf(-1);
            for (int column = best + 1; column < Size; column++)
            {
                if (Cuts[column] < 0 && Math.Abs(combination[column]) > Math.Abs(combination[best]))
                    best = column;
            }

            if (Math.Abs(combination[best]) < 1e-9)
                return false;
            ReplaceCut(best, cut, combination);
        }

        return true;
    }

    /// <summary>Works out the combination of the cut that lists these links.</summary>
    public void Combine(int[] links, Span<double> combination)
    {
        combination.Clear();
        foreach (int link in links)
        {
            if (placeOf[link] >= 0)
                Dense.AddScaled(combination, 1, Row(placeOf[link]));
        }
    }

    private void Subtract(int place, double factor, ReadOnlySpan<double> row)
    {
        if (Math.Abs(factor) > Negligible)
            Dense.AddScaled(Row(place), -factor, row);
    }

    private void Reserve(int size)
    {
        if (size <= stride)
            return;
        int wider = size + 16 + (size / 4);
        double[] larger = new double[wider * wider];
        for (int place = 0; place < Size; place++)
            Row(place).CopyTo(larger.AsSpan(place * wider));
        inverse = larger;
        stride = wider;
    }
}
