using SpannerVerify.Checker.Engines;
using SpannerVerify.Checker.Search;
using SpannerVerify.Checker.Search.Line;
using SpannerVerify.Solving;

namespace SpannerVerify.Tests;

/// <summary>Holds every engine in the list to the definition, also one that another would be chosen before.</summary>
public class EngineListTests
{
    private static IEnumerable<TestCaseData> Engines => EngineList.All.Index()
        .Select(engine => new TestCaseData(engine.Index).SetArgDisplayNames($"{engine.Item.GetType().Name}, {engine.Item.Name}"));

    [TestCaseSource(nameof(Engines))]
    public void Engine_AgreesWithEnumeration_WhereItApplies(int index)
    {
        var engine = EngineList.All[index];
        if (engine.Name == Engine.Solver && OutsideSolver.Installed is null)
            Assert.Ignore("No outside solver is installed.");
        SearchQuestion[] questions = [.. Questions().Where(engine.AppliesTo).Take(20)];
        Assert.That(questions, Is.Not.Empty, "Add a question that this engine applies to.");
        foreach (var question in questions)
            Assert.That(Answer(engine, question), Is.EqualTo(Answer(new EnumerationEngine(), question)));
    }

    private static IEnumerable<SearchQuestion> Questions()
    {
        var random = new Random(1);
        for (int draw = 0; draw < 200; draw++)
        {
            var problem = Sample.Draw(random, random.Next(2, 9)).Problem;
            yield return new SearchQuestion(problem, draw % 2 == 0 ? null : new Rational(1, 1), problem.VertexCount);
        }

        foreach (string name in new[] { "clique", "path", "band" })
        {
            int n = name == "clique" ? 6 : Locality.LeastVertices + 1;
            var line = Construction.Named(name).Build(PointSet.Line(n)).Network;
            yield return new SearchQuestion(new Problem(line), new Rational(1, 1), MaxFailures: 1);
        }
    }

    private static string Answer(IEngine engine, SearchQuestion question)
    {
        var run = new SearchRun(question, new CheckOptions(), CancellationToken.None);
        engine.Run(run);
        var losses = question.StopsAtFirst ? [] : run.Settled.Select(worst => worst.Loss.AtLeast);
        return $"{run.Settled.Count} settled, refuted {run.IsRefuted}, losses {string.Join(' ', losses)}";
    }
}
