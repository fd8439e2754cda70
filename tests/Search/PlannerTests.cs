using SpannerVerify.Search.Engines;
using SpannerVerify.Search.Line;
using SpannerVerify.Search.Runs;
using SpannerVerify.Solving;

namespace SpannerVerify.Tests;

/// <summary>Holds every plan to the definition, also one that another would be chosen before.</summary>
[Parallelizable]
public class PlannerTests
{
    private static IEnumerable<TestCaseData> Plans => Planner.All.Index()
        .Select(plan => new TestCaseData(plan.Index)
            .SetArgDisplayNames($"{plan.Index}, {plan.Item.Engine}, {plan.Item.Split}"));

    [TestCaseSource(nameof(Plans))]
    public void Plan_AgreesWithEnumeration_WhereItApplies(int index)
    {
        var plan = Planner.All[index];
        if (plan.Family == Engine.Solver && OutsideSolver.Installed is null)
            Assert.Ignore("No outside solver is installed.");
        List<SearchRun> expected = [];
        foreach (var question in Questions(plan).Where(plan.AppliesTo))
        {
            var plain = Run(Planner.Choose(question, new() { Engine = Engine.Enumerate }), question);
            Assert.That(Answer(Run(plan, question)), Is.EqualTo(Answer(plain)));
            expected.Add(plain);
            if (plain.Settled.Count < 2)
                continue;
            var afterTheEmptySet = new Snapshot(plan.Family, [[]], Current: null, Memo: [], 0, 0, 0);
            Assert.That(Answer(Run(plan, question, afterTheEmptySet)), Is.EqualTo(Answer(plain)), "when resumed");
        }

        Assert.That(expected, Is.Not.Empty);
        if (plan.Split == WorkSplit.Windows)
            return;

        // Without a claim that fails only after some failures, a plan that proves everything would pass.
        const string advice = "Add such a question that this plan applies to.";
        Assert.That(expected.Any(run => run.Question.StopsAtFirst && !run.IsRefuted), $"None is proved. {advice}");
        if (plan.Methods(expected[0]).First().Name != "complete")
            Assert.That(expected.Any(run => run.IsRefuted && run.Settled.Count > 0), $"None is refuted. {advice}");
    }

    [TestCase("line/tree2-64.edges", Engine.Auto, 2, "table")]
    [TestCase("plane/uniform-20.graphml", Engine.Auto, 2, "intact matrix")]
    [TestCase("plane/uniform-20.graphml", Engine.Clusters, 2, "intact clusters")]
    [TestCase("plane/uniform-20.graphml", Engine.Enumerate, 1, "enumerate")]
    public void Result_NamesTheMethodsThatRan(string graph, Engine engine, int failures, string methods)
    {
        var curve = new Problem(Repo.Graph(graph)).Curve(new() { Engine = engine, MaxFailures = failures });
        Assert.That(curve.Coverage.Methods, Is.EqualTo(methods.Split(' ')));
    }

    // An outside solver takes a process for each formula, and any solver minutes for the curve of a long line.
    private static IEnumerable<SearchQuestion> Questions(SearchPlan plan)
    {
        var random = new Random(1);
        for (int draw = 0; draw < (plan.Family == Engine.Solver ? 40 : 160); draw++)
        {
            var problem = Sample.Draw(random, random.Next(2, 9)).Problem;
            Rational? theta = draw % 4 == 0 ? null : new Rational(draw % 4 - 1, 2);
            yield return new SearchQuestion(problem, theta, problem.VertexCount);
        }

        foreach (string name in new[] { "clique", "path", "band" })
        {
            int n = name == "clique" ? 6 : Locality.LeastVertices + 1;
            var line = Construction.Named(name).Build(PointSet.Line(n)).Network;
            yield return new SearchQuestion(new Problem(line), new Rational(1, 1), MaxFailures: 1);
            if (plan.Family is not (Engine.Z3 or Engine.Solver))
                yield return new SearchQuestion(new Problem(line), Theta: null, MaxFailures: 1);
        }
    }

    private static SearchRun Run(SearchPlan plan, SearchQuestion question, Snapshot earlier = null)
    {
        var run = new SearchRun(question, new CheckOptions { Resume = earlier }, CancellationToken.None);
        if (earlier is not null)
            run.Restore(earlier);
        plan.Run(run);
        return run;
    }

    private static string Answer(SearchRun run)
    {
        var losses = run.Question.StopsAtFirst ? [] : run.Settled.Select(worst => worst.Loss.AtLeast);
        return $"{run.Settled.Count} settled, refuted {run.IsRefuted}, losses {string.Join(' ', losses)}";
    }
}
