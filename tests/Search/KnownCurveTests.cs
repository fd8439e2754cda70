using System.Globalization;
using System.Text.Json;

namespace SpannerVerify.Tests;

/// <summary>Curves that separate programs computed, by brute force or with a SAT solver.</summary>
[Parallelizable(ParallelScope.All)]
public class KnownCurveTests
{
    [TestCaseSource(nameof(Cases), new object[] { "corpus/graphs/curves.json" })]
    public void Curve_Corpus(Known known, Engine engine) => AssertCurve(Repo.Graph(known.Graph), known, engine);

    [Category(Repo.PublicData)]
    [TestCaseSource(nameof(Cases), new object[] { "tests/Fixtures/public-curves.json" })]
    public void Curve_RealNetwork(Known known, Engine engine) =>
        AssertCurve(GraphFile.Read(Repo.Data(known.Graph)), known, engine);

    private static IEnumerable<TestCaseData> Cases(string file) =>
        from known in JsonSerializer.Deserialize<Known[]>(File.ReadAllText(Repo.File(file)), JsonSerializerOptions.Web)
        from engine in new[] { Engine.Search, Engine.Enumerate, Engine.Z3 }
        select new TestCaseData(known, engine)
            .SetArgDisplayNames(known.Graph, known.Stretch, known.Against, engine.ToString());

    private static void AssertCurve(Network network, Known known, Engine engine)
    {
        var problem = new Problem(network, known.Settings);
        int range = Math.Min(known.WorstLoss.Length - 1, Affordable(problem, engine));
        var curve = problem.Curve(new CheckOptions { Engine = engine, MaxFailures = range });

        Assert.That(curve.Verdict, Is.EqualTo(Verdict.Proved));
        Assert.That(curve.Points.Select(point => point.Loss), Is.EqualTo(known.WorstLoss[..(range + 1)]));
        var witnessed = curve.Points.Select(point => problem.Loss(point.Failed).Loss);
        Assert.That(witnessed, Is.EqualTo(known.WorstLoss[..(range + 1)]));
    }

    // Keeps the suite quick: enumeration stops at a fixed number of sets, and the hardest searches and solver runs
    // early.
    private static int Affordable(Problem problem, Engine engine)
    {
        int n = problem.Network.VertexCount;
        int k = 0;
        if (engine == Engine.Search)
            return problem.IsLine && n > 48 ? 20 : n;
        if (engine == Engine.Z3)
            return n <= (problem.IsLine ? 32 : 16) ? n : n <= 28 ? 1 : 0;
        double budget = problem.IsLine ? 1e8 / problem.Network.EdgeCount : 7e4;
        for (double sets = n; k < n; sets *= (n - k) / (k + 1.0))
        {
            budget -= sets;
            if (budget <= 0)
                break;
            k++;
        }

        return k;
    }

    public sealed record Known(string Graph, string Stretch, string Against, string Lengths, int[] WorstLoss)
    {
        public Settings Settings => new()
        {
            Stretch = Stretch == "inf" ? double.PositiveInfinity : double.Parse(Stretch, CultureInfo.InvariantCulture),
            Against = Enum.Parse<Reference>(Against, ignoreCase: true),
            Lengths = Enum.Parse<Lengths>(Lengths, ignoreCase: true),
        };
    }
}
