using SpannerVerify.Search.Engines;
using SpannerVerify.Search.Line;
using SpannerVerify.Search.Runs;
using SpannerVerify.Solving;

namespace SpannerVerify.Tests;

/// <summary>Holds every engine in the list to the definition, also one that another would be chosen before.</summary>
[Parallelizable]
public class EngineListTests
{
    private static IEnumerable<TestCaseData> Engines => EngineList.All.Index()
        .Select(engine => new TestCaseData(engine.Index)
            .SetArgDisplayNames($"{engine.Item.GetType().Name}, {engine.Item.Name}"));

    [TestCaseSource(nameof(Engines))]
    public void Engine_AgreesWithEnumeration_WhereItApplies(int index)
    {
        var engine = EngineList.All[index];
        if (engine.Name == Engine.Solver && OutsideSolver.Installed is null)
            Assert.Ignore("No outside solver is installed.");
        List<SearchRun> expected = [];
        foreach (var question in Questions(engine).Where(engine.AppliesTo))
        {
            var plain = Run(new EnumerationEngine(), question);
            Assert.That(Answer(Run(engine, question)), Is.EqualTo(Answer(plain)));
            expected.Add(plain);
            if (plain.Settled.Count < 2)
                continue;
            var afterTheEmptySet = new Snapshot(engine.Name, [[]], Current: null, Memo: [], 0, 0, 0);
            Assert.That(Answer(Run(engine, question, afterTheEmptySet)), Is.EqualTo(Answer(plain)), "when resumed");
        }

        Assert.That(expected, Is.Not.Empty);
        if (engine is LocalCurveEngine)
            return;

        // Without a claim that fails only after some failures, an engine that proves everything would pass.
        const string advice = "Add such a question that this engine applies to.";
        Assert.That(expected.Any(run => run.Question.StopsAtFirst && !run.IsRefuted), $"None is proved. {advice}");
        if (engine is not CompleteGraphEngine)
            Assert.That(expected.Any(run => run.IsRefuted && run.Settled.Count > 0), $"None is refuted. {advice}");
    }

    // An outside solver takes a process for each formula, and any solver minutes for the curve of a long line.
    private static IEnumerable<SearchQuestion> Questions(IEngine engine)
    {
        var random = new Random(1);
        for (int draw = 0; draw < (engine.Name == Engine.Solver ? 40 : 160); draw++)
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
            if (engine is not SolverEngine)
                yield return new SearchQuestion(new Problem(line), Theta: null, MaxFailures: 1);
        }
    }

    private static SearchRun Run(IEngine engine, SearchQuestion question, Snapshot earlier = null)
    {
        var run = new SearchRun(question, new CheckOptions { Resume = earlier }, CancellationToken.None);
        if (earlier is not null)
            run.Restore(earlier);
        engine.Run(run);
        return run;
    }

    private static string Answer(SearchRun run)
    {
        var losses = run.Question.StopsAtFirst ? [] : run.Settled.Select(worst => worst.Loss.AtLeast);
        return $"{run.Settled.Count} settled, refuted {run.IsRefuted}, losses {string.Join(' ', losses)}";
    }
}
