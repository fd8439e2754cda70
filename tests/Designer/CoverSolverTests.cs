using System.IO.Compression;
using SpannerVerify.Designer.Covering;
using SpannerVerify.Recheck.Rules;
using SpannerVerify.Search.Proofs;

namespace SpannerVerify.Tests;

/// <summary>The exact set cover solvers against trying every choice, and the rules that follow their proofs.</summary>
[Parallelizable(ParallelScope.All)]
public class CoverSolverTests
{
    // A branch has the exponent 0 in two bytes, multipliers and cuts, an End, its forced links, and its split.
    private const byte Tree = 0, Clauses = 1, Low = 176, High = 9, End = 0;

    public enum SolverKind
    {
        Counting,
        BranchingOnLinks,
        BranchingOnCosts,
    }

    [Test]
    public void Optimum_IsThatOfEveryChoice_AndItsProofShowsNoMore([Values] SolverKind method) =>
        Seeded.ForAll(40, random =>
        {
            var problem = new HiddenCuts(random, random.Next(1, 13), method != SolverKind.BranchingOnCosts);
            double least = problem.Least();
            var proof = Solve(problem, method);
            Assert.That(new[] { problem.BestCost, proof.LowerBound }, Has.All.EqualTo(least).Within(1e-6).Percent);
            var (cuts, steps) = Written(problem, proof);
            Assert.That(Fault(problem, cuts, proof.LowerBound, steps), Is.Null);

            double tooHigh = problem.HasWholeCosts ? least + 1 : least * (1 + 1e-7);
            Assert.That(Fault(problem, cuts, tooHigh, steps), Is.Not.Null);
            for (int forgery = 0; forgery < 5; forgery++)
            {
                steps[random.Next(steps.Length)] = (byte)random.Next(2 * problem.Costs.Length);
                Assert.That(Fault(problem, cuts, tooHigh, steps), Is.Not.Null);
            }
        });

    [Test]
    public void BothMethods_Agree_BeyondEnumeration() => Seeded.ForAll(2, random =>
    {
        int seed = random.Next();
        double[] bounds = [Bound(SolverKind.Counting), Bound(SolverKind.BranchingOnLinks)];
        Assert.That(bounds[0], Is.EqualTo(bounds[1]));

        double Bound(SolverKind method)
        {
            var problem = new HiddenCuts(new Random(seed), 32, countsLinks: true);
            var proof = Solve(problem, method);
            var (cuts, steps) = Written(problem, proof);
            Assert.That(Fault(problem, cuts, problem.BestCost, steps), Is.Null);
            return proof.LowerBound;
        }
    });

    [Test]
    public void Stopped_HasAProofOfItsBound_AndGoesOn([Values] bool countsLinks) => Seeded.ForAll(10, random =>
    {
        var problem = new HiddenCuts(random, 12, countsLinks);
        var solver = new BranchAndCut(problem, keepsProof: true);
        while (!solver.Proof.ShowsLeast(problem.BestCost))
        {
            using var turn = new Budget(long.MaxValue, default);
            problem.OnProposal = turn.End;
            solver.Run(turn);
            Assert.That(solver.IsSpent && !solver.Proof.ShowsLeast(problem.BestCost), Is.False);
            var (cuts, steps) = Written(problem, solver.Proof);
            if (solver.Proof.LowerBound > 0)
                Assert.That(Fault(problem, cuts, solver.Proof.LowerBound, steps), Is.Null);
        }

        Assert.That(problem.BestCost, Is.EqualTo(problem.Least()).Within(1e-6).Percent);
    });

    // There are two links, and the one cut lists both. So the bound 2 is false.
    [TestCase("forced without need", Tree, Low, High, End, 2, 0, 1, 1)]
    [TestCase("not shown to reach", Tree, Low, High, 1, 0, End, 0, 0)]
    [TestCase("not shown to reach", Tree, Low, High, 9, 0, End, 0, 0)]
    [TestCase("decided twice", Tree, Low, High, End, 0, 1, Low, High, End, 0, 1)]
    [TestCase("decided twice", Tree, Low, High, End, 0, 1, Low, High, 9, 0, End, 1, 0)]
    [TestCase("counted twice", Clauses, 0, 1, 1)]
    [TestCase("unit propagation", Clauses, 0, 1, 2, 0, 0)]
    [TestCase("out of range", Clauses, 0, 1, 2, 0, 8)]
    public void FalseStep_IsRejected(string fault, params int[] steps) => Assert.That(
        Fault([1, 1], countsLinks: true, [[0, 1]], 2, [.. steps.Select(step => (byte)step)]), Does.Contain(fault));

    [Test]
    public void Lengths_AreNeitherRoundedUpNorCounted()
    {
        byte[] oneAndAHalf = [Tree, Low - 1, High, 3, 0, End, 0, 0];
        Assert.That(Fault([1.5], countsLinks: false, [[0]], 1.49, oneAndAHalf), Is.Null);
        Assert.That(Fault([1.5], countsLinks: false, [[0]], 2, oneAndAHalf), Does.Contain("not shown to reach"));
        byte[] oneLink = [Clauses, 1, 0, 0, 1];
        Assert.That(Fault([1], countsLinks: true, [[0]], 1, oneLink), Is.Null);
        Assert.That(Fault([0.5], countsLinks: false, [[0]], 1, oneLink), Does.Contain("does not suit"));
    }

    [Test]
    public void TooManyCuts_AreRejected()
    {
        int[][] cuts = [.. Enumerable.Repeat(new int[1 << 16], 1 << 10)];
        Assert.That(Fault([1], countsLinks: true, cuts, 1, [Tree]), Does.Contain("more cuts"));
    }

    private static CoverProof Solve(HiddenCuts problem, SolverKind method)
    {
        if (method == SolverKind.Counting)
        {
            var counting = new CountingSolver(problem, Enumerable.Range(0, problem.Costs.Length).Chunk(5), true);
            counting.Run(new Budget(long.MaxValue, default));
            return counting.Proof;
        }

        var branching = new BranchAndCut(problem, keepsProof: true);
        branching.Run(new Budget(long.MaxValue, default));
        return branching.Proof;
    }

    private static (int[][] Cuts, byte[] Steps) Written(HiddenCuts problem, CoverProof proof)
    {
        var packed = new MemoryStream();
        var writer = new ProofWriter(new ProofLog(packed));
        int[] used = proof.UsedCuts();
        proof.Write(writer.Write, used);
        writer.Commit();
        var steps = new MemoryStream();
        using var gzip = new GZipStream(new MemoryStream(packed.ToArray()), CompressionMode.Decompress);
        gzip.CopyTo(steps);
        return ([.. used.Select(cut => problem.CutsFrom(cut).First())], steps.ToArray());
    }

    private static string Fault(HiddenCuts problem, int[][] cuts, double bound, byte[] steps) =>
        Fault(problem.Costs, problem.HasWholeCosts, cuts, bound, steps);

    private static string Fault(double[] costs, bool countsLinks, int[][] cuts, double bound, byte[] steps)
    {
        byte[] packed = Forged.Pack(steps, CompressionLevel.NoCompression);
        using var reader = new ProofReader(new MemoryStream(packed), CancellationToken.None);
        var rules = new CoverRules(reader, costs, countsLinks, bound);
        try
        {
            Array.ForEach(cuts, rules.Add);
            rules.Follow();
            return null;
        }
        catch (FormatException fault)
        {
            return fault.Message;
        }
    }

    /// <summary>Random cuts, each of which is told only when a proposal does not meet it.</summary>
    private sealed class HiddenCuts : ICoverProblem
    {
        private readonly int[][] all;
        private readonly List<int[]> told = [];

        public HiddenCuts(Random random, int links, bool countsLinks)
        {
            double scale = Math.Pow(10, random.Next(-20, 20));
            Costs = [.. new int[links].Select(_ => countsLinks ? 1 : scale * random.Next(1, 9) * Noise())];
            HasWholeCosts = countsLinks;
            BestCost = Costs.Sum();
            all = [.. new int[5 * links].Select(_ => Cut())];

            double Noise() => random.Next(2) == 0 ? 1 : 1 + random.NextDouble();
            int[] Cut() => [.. new int[random.Next(3, 5)].Select(_ => random.Next(links)).Distinct()];
        }

        public double[] Costs { get; }

        public bool HasWholeCosts { get; }

        public double BestCost { get; private set; }

        public Action OnProposal { get; set; }

        public IEnumerable<int[]> CutsFrom(int start) => told[start..];

        public void Propose(int[] links)
        {
            Assert.That(told.TrueForAll(cut => cut.Intersect(links).Any()));
            told.AddRange(all.Where(cut => !cut.Intersect(links).Any()).Take(1 + (Costs.Length / 4)));
            if (told.TrueForAll(cut => cut.Intersect(links).Any()))
                BestCost = Math.Min(BestCost, links.Sum(link => Costs[link]));
            OnProposal?.Invoke();
        }

        public double Least()
        {
            int[] masks = Array.ConvertAll(all, cut => cut.Sum(link => 1 << link));
            return Enumerable.Range(0, 1 << Costs.Length)
                .Where(choice => Array.TrueForAll(masks, mask => (mask & choice) != 0))
                .Min(choice => Costs.Where((_, link) => ((choice >> link) & 1) == 1).Sum());
        }
    }
}
