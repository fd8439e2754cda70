namespace SpannerVerify.Designer.Covering;

/// <summary>
/// Solves a weighted set cover exactly by branch and cut, and can keep the proof. Each branch is bounded by the
/// covering program. A solution in whole numbers is proposed to the problem, which accepts it or gives a new cut.
/// <para>
/// The branches that are open, closed or forced away always divide all choices among them, so the least of their bounds
/// holds whenever the search is stopped. It takes the open branch with the lowest bound, and goes depth first from
/// there for a while, because neighbours need few pivots. The worst case is exponential.
/// </para>
/// </summary>
internal sealed class BranchAndCut
{
    private const int BranchesPerDive = 50;
    private const int PivotsPerRound = 500;
    private const int MostRounds = 1000;
    private const int MostIdleRounds = 10;
    private const double LeastGain = 0.002;

    // These keep the inverse to about 100 MB, and the tree to about 500 MB.
    private const int MostTightCuts = 2500;
    private const long MostTerms = 40_000_000;
    private const int TermsPerBranch = 16;

    private readonly ICoverProblem problem;
    private readonly bool keepsProof;
    private readonly Decision[] decisions;
    private readonly double[] reduced;
    private readonly WorkingCuts cuts;
    private readonly DualSimplex simplex;
    private readonly BranchingRule branching;
    private readonly PriorityQueue<Branch, double> open = new();
    private Branch root = new(null, Decision.Open);
    private CoverProof earlier = CoverProof.None;
    private double leastClosed = double.PositiveInfinity;
    private long terms;
    private int cutsAtRoot;
    private double separatedAt;
    private int idleRounds;

    public BranchAndCut(ICoverProblem problem, bool keepsProof)
    {
        this.problem = problem;
        this.keepsProof = keepsProof;
        decisions = new Decision[problem.Costs.Length];
        reduced = new double[problem.Costs.Length];
        cuts = new WorkingCuts(problem);

        // Equal costs would make the simplex method stall on ties. Whole costs leave more room to tell them apart.
        var random = new SeededRandom(1);
        double spread = problem.HasWholeCosts ? 1e-5 : 1e-9;
        double[] perturbed = Array.ConvertAll(problem.Costs, cost => cost * (1 - (spread * random.Fraction())));
        simplex = new DualSimplex(perturbed, decisions, cuts);
        branching = new BranchingRule(perturbed, decisions, cuts);
        open.Enqueue(root, 0);
    }

    /// <summary>The best bound so far. It can be written if proofs are kept, until the next run.</summary>
    public CoverProof Proof
    {
        get
        {
            double least = open.TryPeek(out _, out double bound) ? Math.Min(bound, leastClosed) : leastClosed;
            bool isHigher = Shown(least) > earlier.LowerBound;
            return isHigher ? new TreeProof(root, Shown(least), problem.HasWholeCosts) : earlier;
        }
    }

    /// <summary>Whether it can get no further with this tree.</summary>
    public bool IsSpent => open.Count == 0 || terms > MostTerms;

    /// <summary>A branch whose objective is above this holds nothing cheaper than the best choice.</summary>
    private double Cutoff => problem.HasWholeCosts
        ? problem.BestCost - 0.99
        : problem.BestCost * (1 - (CoverProof.Tolerance / 4));

    /// <summary>
    /// Searches until the best choice is shown to be the cheapest, or it or its budget is spent. A later call goes on
    /// from there.
    /// </summary>
    public void Run(Budget budget)
    {
        Stack<Branch> dive = [];
        while (!Proof.ShowsLeast(problem.BestCost))
        {
            if (budget.IsSpent || IsSpent)
                return;

            // The first splits matter most, and were chosen when far less was known.
            if (cuts.LinksOf.Count > 2 * cutsAtRoot && root.Link >= 0)
                Restart();
            dive.Push(open.Dequeue());
            try
            {
                for (int count = 0; count < BranchesPerDive && dive.Count > 0; count++)
                    Explore(dive, budget);
            }
            catch (OperationCanceledException)
            {
                return;
            }
            finally
            {
                while (dive.TryPop(out var branch))
                    open.Enqueue(branch, branch.Bound);
            }
        }
    }

    /// <summary>Begins a new tree. The bound of the old one stands until it is passed.</summary>
    public void Restart()
    {
        earlier = Proof;
        root = new Branch(null, Decision.Open);
        open.Clear();
        open.Enqueue(root, 0);
        leastClosed = double.PositiveInfinity;
        terms = 0;
        idleRounds = 0;
    }

    private double Shown(double sum) => TreeProof.Shown(sum, problem.HasWholeCosts);

    private bool IsHopeless(double sum) => Shown(sum) * (1 + (CoverProof.Tolerance * 0.8)) >= problem.BestCost;

    /// <summary>Closes the top branch, or puts its children in its place. After a stop it stays.</summary>
    private void Explore(Stack<Branch> dive, Budget budget)
    {
        var branch = dive.Peek();
        branch.Recall(decisions);
        budget.Spend(10L * decisions.Length);
        int link = IsHopeless(branch.Bound) ? -1 : BoundAndChoose(branch, budget);
        dive.Pop();
        terms += keepsProof || link >= 0 ? TermsPerBranch + branch.Multipliers.Cuts.Length : 0;
        if (branch == root)
            cutsAtRoot = cuts.LinksOf.Count;
        if (link < 0)
        {
            leastClosed = Math.Min(leastClosed, branch.Bound);
            return;
        }

        Force(branch, link);
        var without = new Branch(branch, Decision.Without);
        var with = new Branch(branch, Decision.With);
        branch.Link = link;
        branch.Children = keepsProof ? (without, with) : null;
        dive.Push(without);
        dive.Push(with);
    }

    /// <summary>Raises a branch's bound, and returns the link to split on, or −1 if it is to be closed.</summary>
    private int BoundAndChoose(Branch branch, Budget budget)
    {
        double cutoff = Cutoff;
        for (int round = 0; round < MostRounds && simplex.Tight.Count < MostTightCuts; round++)
        {
            var status = simplex.Solve(cutoff, PivotsPerRound, budget);
            bool isUnfinished = status == SimplexStatus.Unfinished
                || (status == SimplexStatus.Solved && cuts.Scan(simplex.Values, simplex.Tight, budget));
            if (isUnfinished && !budget.IsSpent)
                continue;
            Adopt(branch, Duals());
            if (status == SimplexStatus.Infeasible && cuts.FindUnmeetable(decisions) is >= 0 and var cut)
                Adopt(branch, Multipliers.Exceeding(problem.BestCost, cut));
            if (IsHopeless(branch.Bound))
                return -1;
            budget.Token.ThrowIfCancellationRequested();
            if (status == SimplexStatus.CutOff)
            {
                // Rounding the duals lost too much.
                cutoff = double.PositiveInfinity;
                continue;
            }

            if (status == SimplexStatus.Infeasible)
                break;
            if (branch == root && IsWorthSeparating(branch.Bound) && problem.Separate(simplex.Values))
                continue;
            if (branching.Choose(simplex, Cutoff, budget) is >= 0 and var link)
                return link;
            problem.Propose([.. Enumerable.Range(0, decisions.Length).Where(i => simplex.Values[i] > 0.5)]);
            if (IsHopeless(branch.Bound))
                return -1;
            if (!cuts.Scan(simplex.Values, simplex.Tight, budget))
                break;
        }

        // The program is too large, or rounding has led it astray. Any split is sound.
        Adopt(branch, Duals());
        simplex.Reset();
        return IsHopeless(branch.Bound) ? -1 : Array.IndexOf(decisions, Decision.Open);
    }

    /// <summary>The root asks for more cuts until they have stopped raising its bound.</summary>
    private bool IsWorthSeparating(double bound)
    {
        idleRounds = bound > separatedAt * (1 + LeastGain) ? 0 : idleRounds + 1;
        separatedAt = idleRounds == 0 ? bound : separatedAt;
        return idleRounds < MostIdleRounds;
    }

    private Multipliers Duals() => Multipliers.Round(simplex.Tight, simplex.Duals, problem.HasWholeCosts ? 14 : 48);

    private void Adopt(Branch branch, Multipliers multipliers)
    {
        double bound = multipliers.Bound(problem.Costs, cuts.LinksOf, decisions, reduced);
        if (bound > branch.Bound)
        {
            branch.Multipliers = multipliers;
            branch.Bound = bound;
        }
    }

    /// <summary>Reduced-cost fixing: going against the sign of a reduced cost adds its size to the bound.</summary>
    private void Force(Branch branch, int spared)
    {
        double bound = branch.Multipliers.Bound(problem.Costs, cuts.LinksOf, decisions, reduced);
        double room = Cutoff - bound;
        List<(int, Decision)> forced = [];
        for (int link = 0; link < reduced.Length; link++)
        {
            double rise = Math.Abs(reduced[link]);
            if (rise < room || decisions[link] != Decision.Open || link == spared || !IsHopeless(bound + rise))
                continue;
            forced.Add((link, reduced[link] < 0 ? Decision.With : Decision.Without));
            leastClosed = Math.Min(leastClosed, bound + rise);
        }

        branch.Forced = [.. forced];
        terms += forced.Count;
    }
}
