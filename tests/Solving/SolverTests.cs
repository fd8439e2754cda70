using System.Diagnostics;
using SpannerVerify.Solving;

namespace SpannerVerify.Tests;

/// <summary>These need Z3's library and cadical, and fail without them.</summary>
[Parallelizable(ParallelScope.All)]
public class SolverTests
{
    [Test]
    public void Z3_EqualsSearch([Values] bool onLine) =>
        Seeded.ForAll(onLine ? Sample.OnLine(0, 16) : Sample.Any(0, 9), 40, sample =>
        {
            var search = sample.Problem.Curve();
            var z3 = sample.Problem.Curve(new() { Engine = Engine.Z3 });
            Assert.That((z3.Verdict, z3.Coverage.Engine), Is.EqualTo((Verdict.Proved, Engine.Z3)));
            Assert.That(z3.Points.Select(point => point.Loss), Is.EqualTo(search.Points.Select(point => point.Loss)));
            var (expected, verified) = (sample.Problem.Verify(1),
                sample.Problem.Verify(1, new() { Engine = Engine.Z3 }));
            Assert.That(
                (verified.Verdict, verified.Coverage.ProvedUpTo),
                Is.EqualTo((expected.Verdict, expected.Coverage.ProvedUpTo)));
        });

    [Test]
    public void OutsideSolver_EqualsSearch() => Seeded.ForAll(Sample.Any(0, 7), 12, sample => Assert.That(
        sample.Problem.Curve(new() { Solver = "cadical" }).Points.Select(point => point.Loss),
        Is.EqualTo(sample.Problem.Curve().Points.Select(point => point.Loss))));

    [Test]
    public void Export_IsSatisfiableAtTheWorstLoss_AndNotAbove([Values] bool onLine) =>
        Seeded.ForAll(onLine ? Sample.OnLine(0, 14) : Sample.Any(0, 9), 60, sample =>
        {
            var problem = sample.Problem;
            int k = sample.Edges.Length % (sample.Count + 1);
            int worst = problem.Curve().Points[k].Loss;
            Assert.That(Cadical(problem.Export(k, worst + 1)), Is.Null);
            var trueVariables = Cadical(problem.Export(k, worst));
            int[] failed =
            [
                .. trueVariables.Where(variable => variable <= sample.Count).Select(variable => variable - 1)
            ];
            Assert.That(failed, Has.Length.AtMost(k));
            Assert.That(problem.Loss(failed.Union(Enumerable.Range(0, k)).Take(k)).Loss, Is.EqualTo(worst));
        });

    [Test]
    public void Export_TooLargeToList_StillSettlesTheQuestion()
    {
        var points = PointGenerator.Generate(PointLayout.Uniform, 36);
        var problem = new Problem(Construction.Named("greedy").Build(points).Network);
        int worst = problem.Curve(new() { MaxFailures = 2 }).Points[2].Loss;
        Assert.That(problem.Export(2, worst).IsComplete, Is.False);
        Assert.That(Cadical(problem.Export(2, worst)), Is.Not.Null);
        Assert.That(Cadical(problem.Export(2, worst + 1)), Is.Null);
    }

    [TestCase(7, true)]
    [TestCase(8, false)]
    public void Export_SmtLib_IsReadByZ3(int loss, bool satisfiable)
    {
        using var text = new StringWriter();
        new Problem(Repo.Graph("line/tree2-32.edges")).Export(8, loss).WriteSmtLib(text);
        using var session = new Z3Session();
        Assert.That(session.Use(_ =>
        {
            using var solver = session.NewSolver("QF_FD");
            solver.FromString(text.ToString());
            return session.IsSatisfiable(solver, CancellationToken.None);
        }), Is.EqualTo(satisfiable));
    }

    [Test]
    public void Solvers_AtTheTimeLimit_AreUndecided([Values(Engine.Z3, Engine.Solver)] Engine engine)
    {
        var problem = new Problem(Repo.Graph("line/tree2-128.edges"));
        var curve = problem.Curve(new() { Engine = engine, TimeLimit = TimeSpan.FromSeconds(1.5) });
        Assert.That(curve.Verdict, Is.EqualTo(Verdict.Undecided));
        int[] known = [0, 0, 2, 2, 4, 5, 6, 7, 8];
        Assert.That(curve.Points.Where(point => point.IsExact).Zip(known).All(pair => pair.First.Loss == pair.Second));
    }

    [Test]
    public void AtMost_CountsExactly() => Seeded.ForAll(40, random =>
    {
        int n = random.Next(6);
        int most = random.Next(-1, 7);
        int chosen = random.Next(1 << n);
        var cnf = new Cnf(n);
        cnf.AtMost([.. Enumerable.Range(1, n)], most);
        for (int i = 0; i < n; i++)
            cnf.Add(((chosen >> i) & 1) == 1 ? i + 1 : -i - 1);
        using var solver = new Z3Solver(cnf);
        Assert.That(solver.Solve(CancellationToken.None) is not null, Is.EqualTo(int.PopCount(chosen) <= most));
    });

    /// <summary>The true variables of a model, or null.</summary>
    private static int[] Cadical(Formula formula)
    {
        var info = new ProcessStartInfo("cadical", "-q")
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true
        };
        using var process = Process.Start(info);
        formula.WriteDimacs(process.StandardInput);
        process.StandardInput.Close();
        string[] words = process.StandardOutput.ReadToEnd().Split();
        process.WaitForExit();
        Assert.That(process.ExitCode, Is.AnyOf(10, 20));
        return process.ExitCode == 20
            ? null
            : [.. words.Select(word => int.TryParse(word, out int value) ? value : 0).Where(value => value > 0)];
    }
}
