using System.Runtime.InteropServices;

namespace SpannerVerify.Designer.Covering;

/// <summary>How far the simplex method got.</summary>
internal enum SimplexStatus
{
    /// <summary>The values meet every working cut.</summary>
    Solved,

    /// <summary>The objective has passed the cutoff.</summary>
    CutOff,

    /// <summary>No values seem to meet the working cuts.</summary>
    Infeasible,

    /// <summary>The pivots are used up.</summary>
    Unfinished,
}

/// <summary>
/// The dual simplex method for the covering program: the least cost of values between 0 and 1, one for each link, that
/// add up to at least 1 in every cut. It chooses what leaves the basis by steepest edge, and what enters by the
/// bound-flipping ratio test. Every link has two bounds, so any basis stays dual feasible when links are decided or
/// reopened, and the method can go on from wherever it was. Rounding cannot make a bound false, since
/// <see cref="Multipliers"/> derives it anew. A pivot costs O(k²) steps for k tight cuts, and a pass over the links
/// and the working cuts.
/// </summary>
internal sealed class DualSimplex(double[] costs, Decision[] decisions, WorkingCuts cuts)
{
    private const double LeastPivot = 1e-7;
    private const int MostCutsPriced = 8;
    private const int PivotsPerRefresh = 400;

    private readonly Basis basis = new(costs.Length);
    private readonly double[] reduced = [.. costs];
    private readonly List<(int Cut, double Shortfall)> violated = [];
    private readonly List<(double Step, int Link)> breakpoints = [];

    // These have an entry for each tight cut or each basic link, of which there are never more than links.
    private readonly double[] duals = new double[costs.Length + 1];
    private readonly double[] combination = new double[costs.Length];
    private readonly double[] scratch = new double[costs.Length];
    private readonly double[] linkCombination = new double[costs.Length];

    // How fast each link's reduced cost falls along the dual step.
    private readonly double[] rates = new double[costs.Length];
    private int pivotsSinceRefresh;

    public double[] Values { get; } = new double[costs.Length];

    /// <summary>The cost of the values, which rises towards the optimum.</summary>
    public double Objective { get; private set; }

    public List<int> Tight => basis.Cuts;

    /// <summary>The multiplier of each tight cut.</summary>
    public ReadOnlySpan<double> Duals => duals.AsSpan(0, basis.Size);

    public void CopyFrom(DualSimplex other)
    {
        basis.CopyFrom(other.basis);
        other.Duals.CopyTo(duals);
        other.reduced.CopyTo(reduced);
        other.Values.CopyTo(Values);
    }

    /// <summary>Starts again with no tight cut.</summary>
    public void Reset()
    {
        basis.Clear();
        costs.CopyTo(reduced);
    }

    public SimplexStatus Solve(double cutoff, int pivots, Budget budget)
    {
        if (pivotsSinceRefresh > PivotsPerRefresh + (4 * basis.Size))
            Refresh();
        for (int link = 0; link < Values.Length; link++)
        {
            bool isOpen = decisions[link] == Decision.Open;
            bool paysOff = Math.Abs(reduced[link]) < 1e-12 * costs[link] ? Values[link] > 0.5 : reduced[link] < 0;
            Values[link] = (isOpen ? paysOff : decisions[link] == Decision.With) ? 1 : 0;
        }

        for (int pivot = 0; ; pivot++)
        {
            FindValues();
            budget.Spend(500 + (4L * Values.Length) + (basis.Size * (100L + basis.Size)));
            if (Objective > cutoff)
                return SimplexStatus.CutOff;
            if (ChooseLeaving() is not { } leaving)
                return SimplexStatus.Solved;
            if (pivot == pivots || budget.IsSpent)
                return SimplexStatus.Unfinished;
            if (!Pivot(leaving))
                return SimplexStatus.Infeasible;
            pivotsSinceRefresh++;
        }
    }

    /// <summary>Gives the basic links the values that make the tight cuts add up to 1.</summary>
    private void FindValues()
    {
        foreach (int link in basis.Links)
            Values[link] = 0;
        for (int column = 0; column < basis.Size; column++)
        {
            double missing = 1;
            foreach (int link in cuts.LinksOf[basis.Cuts[column]])
                missing -= Values[link];
            scratch[column] = missing;
        }

        for (int place = 0; place < basis.Size; place++)
            Values[basis.Links[place]] = Dense.Dot(basis.Row(place), scratch);
        Objective = Dense.Dot(Values, costs);
    }

    /// <summary>The violation that is largest for the length of its dual step, or null if there is none.</summary>
    private Leaving? ChooseLeaving()
    {
        Leaving? best = null;
        double steepest = 0;
        for (int place = 0; place < basis.Size; place++)
        {
            int link = basis.Links[place];
            double lower = decisions[link] == Decision.With ? 1 : 0;
            double upper = decisions[link] == Decision.Without ? 0 : 1;
            double shortfall = Math.Clamp(Values[link], lower, upper) - Values[link];
            if (Math.Abs(shortfall) > WorkingCuts.Tolerance)
                Consider(new Leaving(-1, place, shortfall), Dense.Dot(basis.Row(place), basis.Row(place)));
        }

        cuts.FindViolated(Values, violated);
        var trial = scratch.AsSpan(0, basis.Size);
        var rest = CollectionsMarshal.AsSpan(violated);
        for (int priced = 0; priced < MostCutsPriced && !rest.IsEmpty; priced++)
        {
            int worst = 0;
            for (int i = 1; i < rest.Length; i++)
                worst = rest[i].Shortfall > rest[worst].Shortfall ? i : worst;
            var (cut, shortfall) = rest[worst];
            rest[worst] = rest[0];
            rest = rest[1..];
            basis.Combine(cuts.LinksOf[cut], trial);
            Consider(new Leaving(cut, -1, shortfall), 1 + Dense.Dot(trial, trial));
        }

        return best;

        void Consider(Leaving leaving, double squaredLength)
        {
            double steepness = leaving.Shortfall * leaving.Shortfall / squaredLength;
            if (steepness <= steepest)
                return;
            steepest = steepness;
            best = leaving;
        }
    }

    /// <summary>Moves the duals for as long as that raises the objective. False if it does so without end.</summary>
    private bool Pivot(Leaving leaving)
    {
        var falls = combination.AsSpan(0, basis.Size);
        FindRates(leaving, falls);
        var (step, column) = FirstDualToVanish(falls);
        int entering = PassBreakpoints(Math.Abs(leaving.Shortfall), ref step);
        if (double.IsInfinity(step))
            return false;
        Dense.AddScaled(duals.AsSpan(0, basis.Size), -step, falls);
        Dense.AddScaled(reduced, -step, rates);
        if (leaving.Cut >= 0)
            duals[entering >= 0 ? basis.Size : column] = step;
        else
            Values[basis.Links[leaving.Place]] = Math.Round(Values[basis.Links[leaving.Place]] + leaving.Shortfall);

        if (entering >= 0 && leaving.Cut >= 0)
        {
            basis.Grow(leaving.Cut, falls, entering, CombinationOf(entering), rates[entering]);
        }
        else if (entering >= 0)
        {
            basis.ReplaceLink(leaving.Place, entering, CombinationOf(entering));
        }
        else if (leaving.Cut >= 0)
        {
            basis.ReplaceCut(column, leaving.Cut, falls);
        }
        else
        {
            duals[column] = duals[basis.Size - 1];
            basis.Shrink(leaving.Place, column);
        }

        return true;
    }

    /// <summary>Works out how fast each dual and each reduced cost falls along the step.</summary>
    private void FindRates(Leaving leaving, Span<double> falls)
    {
        Array.Clear(rates);
        if (leaving.Cut >= 0)
        {
            basis.Combine(cuts.LinksOf[leaving.Cut], falls);
            foreach (int link in cuts.LinksOf[leaving.Cut])
                rates[link] = 1;
        }
        else
        {
            falls.Clear();
            Dense.AddScaled(falls, Math.Sign(leaving.Shortfall), basis.Row(leaving.Place));
        }

        SubtractFromLinks(rates, falls);
    }

    private (double Step, int Column) FirstDualToVanish(ReadOnlySpan<double> falls)
    {
        (double Step, int Column) first = (double.PositiveInfinity, -1);
        for (int column = 0; column < falls.Length; column++)
        {
            if (falls[column] <= LeastPivot)
                continue;
            double step = Math.Max(0, duals[column]) / falls[column];
            if (step < first.Step)
                first = (step, column);
        }

        return first;
    }

    /// <summary>
    /// Flips each link whose reduced cost changes sign within the step, which flattens the objective's slope. Returns
    /// the link at which the slope ends, and shortens the step to there, or else −1.
    /// </summary>
    private int PassBreakpoints(double slope, ref double step)
    {
        breakpoints.Clear();
        for (int link = 0; link < rates.Length; link++)
        {
            double towardsZero = Values[link] == 0 ? rates[link] : -rates[link];
            if (towardsZero <= LeastPivot || decisions[link] != Decision.Open || basis.PlaceOf(link) >= 0)
                continue;
            double at = Math.Max(0, reduced[link] / rates[link]);
            if (at <= step)
                breakpoints.Add((at, link));
        }

        // Few are passed, so picking the next each time beats sorting.
        for (var rest = CollectionsMarshal.AsSpan(breakpoints); !rest.IsEmpty; rest = rest[1..])
        {
            int next = 0;
            for (int i = 1; i < rest.Length; i++)
                next = rest[i].Step < rest[next].Step ? i : next;
            var (at, link) = rest[next];
            rest[next] = rest[0];
            slope -= Math.Abs(rates[link]);
            if (slope <= WorkingCuts.Tolerance / 2)
            {
                step = at;
                return link;
            }

            Values[link] = 1 - Values[link];
        }

        return -1;
    }

    private double[] CombinationOf(int link)
    {
        for (int column = 0; column < basis.Size; column++)
            scratch[column] = cuts.LinksOf[basis.Cuts[column]].Contains(link) ? 1 : 0;
        for (int place = 0; place < basis.Size; place++)
            linkCombination[place] = Dense.Dot(basis.Row(place), scratch);
        return linkCombination;
    }

    /// <summary>Takes an amount for each tight cut from every link that it lists.</summary>
    private void SubtractFromLinks(double[] ofLinks, ReadOnlySpan<double> amounts)
    {
        for (int column = 0; column < amounts.Length; column++)
        {
            double amount = amounts[column];
            if (amount == 0)
                continue;
            foreach (int link in cuts.LinksOf[basis.Cuts[column]])
                ofLinks[link] -= amount;
        }
    }

    /// <summary>Works out the inverse, the duals and the reduced costs afresh.</summary>
    private void Refresh()
    {
        pivotsSinceRefresh = 0;
        if (!basis.Refresh(cuts.LinksOf))
            basis.Clear();
        Array.Clear(duals);
        for (int place = 0; place < basis.Size; place++)
            Dense.AddScaled(duals.AsSpan(0, basis.Size), costs[basis.Links[place]], basis.Row(place));
        costs.CopyTo(reduced);
        SubtractFromLinks(reduced, Duals);
    }

    /// <summary>A violated cut, or else the place of a basic link, and how much its sum or value must rise.</summary>
    private readonly record struct Leaving(int Cut, int Place, double Shortfall);
}
