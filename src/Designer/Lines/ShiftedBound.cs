using SpannerVerify.Designer.Covering;
using SpannerVerify.Designer.Searching;

namespace SpannerVerify.Designer.Lines;

/// <summary>
/// A lower bound on a long line, from a few shapes of cut that are laid down at every place. If all copies of a shape
/// have one multiplier, all links of one length bear the same load. So the dual of the covering program shrinks to a
/// row for each length, however long the line, and <see cref="ShapePricing"/> supplies its columns. The multipliers are
/// then fitted to the true costs, and <see cref="Multipliers"/> alone says what they prove.
/// </summary>
internal sealed class ShiftedBound
{
    private const int MostLengths = 40;
    private const int MostIdleTries = 400;

    // The cuts for links up to length l take about n·l³/8 numbers.
    private const double MostNumbers = 12e6;
    private const double EffortPerNumber = 2000;

    private readonly SearchContext context;
    private readonly LineLinks links;
    private readonly int[] sizes;
    private readonly double[] meanCosts;
    private readonly PackingProgram program;
    private readonly List<CutShape> shapes = [];

    public ShiftedBound(SearchContext context, LineLinks links, int longest)
    {
        (this.context, this.links) = (context, links);
        long[] allowed = context.Target.Allowed;
        sizes = [.. Enumerable.Range(0, allowed.Length).TakeWhile(k => k + allowed[k] < longest)];
        int lengths = sizes.Length == 0 ? 0 : sizes[^1] + (int)allowed[sizes[^1]] + 1;
        double[] means = [.. Enumerable.Range(1, lengths).Select(MeanCost)];

        // A length that is barred throughout can bear any load.
        double ample = 1000 * means.Where(double.IsFinite).DefaultIfEmpty().Max();
        meanCosts = Array.ConvertAll(means, mean => Math.Min(mean, ample));
        program = new PackingProgram(meanCosts);
    }

    /// <summary>The longest links that there is the time and the memory to take into account.</summary>
    public static int Longest(int places, long effort)
    {
        double numbers = Math.Clamp(effort / EffortPerNumber, MostNumbers / 10, MostNumbers);
        return Enumerable.Range(1, Math.Min(MostLengths, places / 2))
            .LastOrDefault(length => length * length * length <= 8 * numbers / places, 1);
    }

    public CostBound Run(Func<bool> goesOn)
    {
        var finder = new ShapePricing(context.Random, context.Work);
        for (int tries = 0, idle = 0; idle < MostIdleTries && sizes.Length > 0; tries++, idle++)
        {
            if (tries >= sizes.Length && !goesOn())
                break;
            int failures = sizes[tries % sizes.Length];
            int allowed = (int)context.Target.Allowed[failures];
            int depths = 1 + context.Random.Below(failures + allowed + 1);
            if (Offer(finder.Find(failures, allowed, depths, program.Prices)))
                idle = 0;
        }

        // The exported program must hold the cuts that the bound rests on.
        var bound = Proved();
        foreach (var cut in bound.Cuts)
            context.Cuts.Add(cut);
        return bound;
    }

    private double MeanCost(int length) => Enumerable.Range(0, links.Places - length)
        .Select(u => links.Cost(u, u + length))
        .Where(double.IsFinite)
        .DefaultIfEmpty(double.PositiveInfinity)
        .Average();

    /// <summary>Returns whether the shape is worth more than its pairs cost.</summary>
    private bool Offer(CutShape shape)
    {
        double[] loads = new double[meanCosts.Length];
        foreach (var (u, v) in shape.Pairs)
            loads[v - u - 1]++;
        double copiesPerPlace = 1 - ((double)shape.Last / links.Places);
        if (loads.Zip(program.Prices, (load, price) => load * price).Sum() > copiesPerPlace - 1e-6)
            return false;
        shapes.Add(shape);
        program.Add(loads, copiesPerPlace);
        context.Work.SpendOrThrow(program.Solve());
        return true;
    }

    private CostBound Proved()
    {
        List<Cut> cuts = [];
        List<double> duals = [];
        foreach (var (column, amount) in program.Solution)
        {
            for (int start = 0; start + shapes[column].Last < links.Places; start++)
            {
                if (links.Place(shapes[column], start) is not { } cut)
                    continue;

                // The pool refuses an empty cut, and says which failures cannot be mended.
                if (cut.Links.Length == 0)
                    context.Cuts.Add(cut);
                cuts.Add(cut);
                duals.Add(amount);
            }

            context.Work.SpendOrThrow(links.Places * (100 + (10L * shapes[column].Pairs.Length)));
        }

        var candidates = context.Candidates;
        double[] costs = candidates.Costs();
        List<int[]> linksOf = cuts.ConvertAll(cut => cut.Links);
        var multipliers = Multipliers.Round([.. Enumerable.Range(0, cuts.Count)], Fitted(costs, linksOf, duals), 36);
        double sum = multipliers.Bound(costs, linksOf, new Decision[costs.Length], new double[costs.Length]);
        var root = new Branch(null, Decision.Open) { Multipliers = multipliers, Bound = sum };
        var proof = new TreeProof(root, TreeProof.Shown(sum, candidates.CountsLinks), candidates.CountsLinks);
        return sum > 0 ? new CostBound(proof, cuts, costs.Length) : CostBound.None;
    }

    /// <summary>Scales the multipliers to what the links can bear, and then raises each as far as it goes.</summary>
    private static double[] Fitted(double[] costs, List<int[]> linksOf, List<double> duals)
    {
        double[] loads = new double[costs.Length];
        for (int cut = 0; cut < duals.Count; cut++)
        {
            foreach (int link in linksOf[cut])
                loads[link] += duals[cut];
        }

        double[] fitted = new double[duals.Count];
        double[] room = [.. costs];
        for (int pass = 0; pass < 2; pass++)
        {
            for (int cut = 0; cut < duals.Count; cut++)
            {
                double rise = double.PositiveInfinity;
                foreach (int link in linksOf[cut])
                    rise = Math.Min(rise, pass == 0 ? duals[cut] * costs[link] / loads[link] : Math.Max(0, room[link]));
                fitted[cut] += rise;
                foreach (int link in linksOf[cut])
                    room[link] -= rise;
            }
        }

        return fitted;
    }
}
