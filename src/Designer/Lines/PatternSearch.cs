using SpannerVerify.Designer.Covering;
using SpannerVerify.Designer.Searching;

namespace SpannerVerify.Designer.Lines;

/// <summary>
/// Looks for the cheapest pattern that withstands a bounded number of failures. Each period is a small set cover, with
/// a class of links for a set, and the periods take turns at the exact solver. A pattern is judged on one window, long
/// enough for a smallest counterexample at every residue, so the cost does not grow with the line. The shape of each
/// cut serves every period, at every residue.
/// </summary>
/// <param name="context">Gives the target, and counts the work.</param>
/// <param name="links">The candidates. A class with a barred pair is not used.</param>
/// <param name="longest">The most places that a link may span.</param>
/// <param name="stepsPerPlace">
/// The most that a pattern's proof may take, since the whole line must be proved too.
/// </param>
internal sealed class PatternSearch(SearchContext context, LineLinks links, int longest, long stepsPerPlace)
{
    private const int LongestPeriod = 12;
    private const long WorkPerTurn = 10_000_000;

    private readonly WindowJudge judge = new(context);
    private readonly List<CutShape> shapes = [];
    private readonly bool isUniform = Enumerable.Range(1, longest).All(length =>
        Enumerable.Range(0, links.Places - length).All(u => links.Cost(u, u + length) == links.Cost(0, length)));

    private double costPerPlace = double.PositiveInfinity;
    private Pattern? best;

    /// <summary>
    /// Searches until every period is solved, or it is told to end. Null if no pattern is proved, as where the
    /// candidates are irregular.
    /// </summary>
    public Pattern? Run(Func<bool> goesOn)
    {
        List<Period> open = [new Period(this, 1, Classes(1))];
        open[0].Begin(Math.Min(longest, context.Target.MaxFailures + 1));
        for (int next = 2; best is not null && (open.Count > 0 || next <= LongestPeriod) && goesOn(); next++)
        {
            if (next <= LongestPeriod)
                open.Add(new Period(this, next, Classes(next)));

            // Short periods get more, as they end soon and lower the cost that the others must beat.
            foreach (var (rank, period) in open.Index().TakeWhile(_ => goesOn()))
                period.Solver.TakeTurn(4 * WorkPerTurn / (1 + rank), context.Work);
            open.RemoveAll(period => period.Solver.IsSpent || period.Solver.Proof.ShowsLeast(period.BestCost));
        }

        return best;
    }

    /// <summary>
    /// Each class with the mean cost of its links. Where length alone decides it, a few links are enough.
    /// </summary>
    private List<(int Residue, int Length, double Cost)> Classes(int period)
    {
        List<(int, int, double)> classes = [];
        int sampled = isUniform ? Math.Min(links.Places, period + longest) : links.Places;
        for (int residue = 0; residue < period; residue++)
        {
            for (int length = 1; length <= longest && residue + length < links.Places; length++)
            {
                var edges = new Pattern(period, [(residue, length)]).Edges(sampled);
                classes.Add((residue, length, edges.Average(edge => links.Cost(edge.U, edge.V))));
            }
        }

        context.Work.SpendOrThrow(30L * longest * sampled);
        return classes;
    }

    /// <summary>Makes a pattern the best if it is proved and cheaper. If it is refuted, there is a new shape.</summary>
    private Verdict Try(Pattern pattern, double cost)
    {
        // Under a fixed loss, failures that are far apart add up, so the window has room for gaps between them.
        var target = context.Target;
        long gaps = target.MaxLoss is null ? 0 : target.MaxFailures * (target.Allowed[^1] + pattern.Period + 1);
        int places = (int)Math.Min(links.Places, WindowJudge.Reach(target) + gaps + pattern.Period);
        var (verdict, shape, _) = judge.Check(places, [.. pattern.Edges(places)], stepsPerPlace * places);
        if (shape is not null)
            shapes.AddRange(shape, shape.Mirrored());
        if (verdict == Verdict.Proved && cost / pattern.Period < costPerPlace)
            (best, costPerPlace) = (pattern, cost / pattern.Period);
        return verdict;
    }

    /// <summary>One period as the solver sees it. Neighbours are always joined, as the windows rest on that.</summary>
    private sealed class Period : ICoverProblem
    {
        private readonly PatternSearch search;
        private readonly int period;
        private readonly (int Residue, int Length)[] given;
        private readonly (int Residue, int Length)[] open;
        private readonly Dictionary<(int Residue, int Length), int> numbers;
        private readonly double givenCost;
        private readonly List<int[]> cuts = [];
        private readonly HashSet<string> known = [];
        private int shapesSeen;

        public Period(PatternSearch search, int period, List<(int Residue, int Length, double Cost)> classes)
        {
            (this.search, this.period) = (search, period);
            var byGiven = classes.Where(kind => kind.Length == 1 || double.IsFinite(kind.Cost))
                .ToLookup(kind => kind.Length == 1 || kind.Cost == 0);
            given = [.. byGiven[true].Select(kind => (kind.Residue, kind.Length))];
            givenCost = byGiven[true].Sum(kind => kind.Cost);
            open = [.. byGiven[false].Select(kind => (kind.Residue, kind.Length))];
            Costs = [.. byGiven[false].Select(kind => kind.Cost)];
            HasWholeCosts = Array.TrueForAll(Costs, double.IsInteger);
            numbers = open.Index().ToDictionary(kind => kind.Item, kind => kind.Index);
            var groups = numbers.GroupBy(kind => kind.Key.Residue, kind => kind.Value).Select(group => group.ToArray());
            Solver = new CoverSolver(this, groups, keepsProof: false);
        }

        public CoverSolver Solver { get; }

        public double[] Costs { get; }

        public bool HasWholeCosts { get; }

        public double BestCost
        {
            get
            {
                double cost = Math.Max(0, (search.costPerPlace * period) - givenCost);
                return HasWholeCosts ? Math.Ceiling(cost - 1e-9) : cost;
            }
        }

        /// <summary>Tries a band, and failing that, all the classes.</summary>
        public void Begin(int band)
        {
            Propose([.. Enumerable.Range(0, open.Length).Where(kind => open[kind].Length <= band)]);
            if (search.best is null)
                Propose([.. Enumerable.Range(0, open.Length)]);
        }

        public IEnumerable<int[]> CutsFrom(int start)
        {
            for (; shapesSeen < search.shapes.Count; shapesSeen++)
            {
                for (int shift = 0; shift < period; shift++)
                {
                    var listed = search.shapes[shapesSeen].Pairs
                        .Select(pair => ((pair.U + shift) % period, pair.V - pair.U)).ToHashSet();
                    if (!listed.Overlaps(given))
                        Add([.. listed.Where(numbers.ContainsKey).Select(kind => numbers[kind]).Order()]);
                }
            }

            return cuts[start..];
        }

        public void Propose(int[] links)
        {
            var pattern = new Pattern(period, [.. given, .. links.Select(kind => open[kind])]);

            // One that is too slow to prove is ruled out, with all that it contains.
            if (search.Try(pattern, givenCost + links.Sum(kind => Costs[kind])) == Verdict.Undecided)
                Add([.. Enumerable.Range(0, open.Length).Except(links)]);
        }

        private void Add(int[] cut)
        {
            if (cut.Length > 0 && known.Add(string.Join(' ', cut)))
                cuts.Add(cut);
        }
    }
}
