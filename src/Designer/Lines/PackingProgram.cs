using SpannerVerify.Designer.Covering;

namespace SpannerVerify.Designer.Lines;

/// <summary>
/// The revised simplex method for a packing program with few rows: the greatest worth of amounts of columns whose loads
/// stay within each row's capacity. Columns come one at a time. A pivot costs O(r²) steps for r rows. Rounding cannot
/// make a bound false, since <see cref="Multipliers"/> derives it anew. <see cref="DualSimplex"/> cannot serve here, as
/// it takes only coefficients of 0 or 1 and values up to 1.
/// </summary>
internal sealed class PackingProgram
{
    private const double Tiny = 1e-9;
    private const int MostPivots = 2000;

    private readonly List<(double[] Loads, double Worth)> columns = [];
    private readonly double[][] inverse;
    private readonly double[] amounts;
    private readonly int[] basis;
    private readonly int rows;

    public PackingProgram(double[] capacities)
    {
        rows = capacities.Length;
        amounts = [.. capacities];
        basis = [.. Enumerable.Range(0, rows)];
        inverse = Array.ConvertAll(basis, Unit);
        columns.AddRange(basis.Select(row => (Unit(row), 0.0)));
        Prices = new double[rows];

        double[] Unit(int row) => [.. Enumerable.Range(0, capacities.Length).Select(i => i == row ? 1.0 : 0)];
    }

    /// <summary>What a unit of each row is worth. A column helps if its loads cost less than its worth.</summary>
    public double[] Prices { get; }

    /// <summary>The columns in use, by the order in which they were added.</summary>
    public IEnumerable<(int Column, double Amount)> Solution => Enumerable.Range(0, rows)
        .Where(row => basis[row] >= rows && amounts[row] > Tiny)
        .Select(row => (basis[row] - rows, amounts[row]));

    public void Add(double[] loads, double worth) => columns.Add((loads, worth));

    /// <summary>Returns the steps that it took.</summary>
    public long Solve()
    {
        for (int pivots = 1; ; pivots++)
        {
            int entering = Enumerable.Range(0, columns.Count).MaxBy(Gain);
            if (pivots == MostPivots || Gain(entering) <= Tiny || !Pivot(entering))
                return 2L * pivots * rows * (rows + columns.Count);
        }
    }

    private double Gain(int column) => columns[column].Worth - Dense.Dot(Prices, columns[column].Loads);

    private bool Pivot(int entering)
    {
        double[] rates = Array.ConvertAll(inverse, row => Dense.Dot(row, columns[entering].Loads));
        int leaving = Enumerable.Range(0, rows).Where(row => rates[row] > Tiny)
            .OrderBy(row => amounts[row] / rates[row]).FirstOrDefault(-1);
        if (leaving < 0)
            return false;

        double gain = Gain(entering);
        double[] pivotRow = inverse[leaving];
        amounts[leaving] /= rates[leaving];
        for (int i = 0; i < rows; i++)
            pivotRow[i] /= rates[leaving];
        Dense.AddScaled(Prices, gain, pivotRow);
        foreach (int row in Enumerable.Range(0, rows).Where(row => row != leaving))
        {
            amounts[row] = Math.Max(0, amounts[row] - (rates[row] * amounts[leaving]));
            Dense.AddScaled(inverse[row], -rates[row], pivotRow);
        }

        basis[leaving] = entering;
        return true;
    }
}
