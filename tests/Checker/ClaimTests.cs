using SpannerVerify.Checker.Claims.Retired;

namespace SpannerVerify.Tests;

[Parallelizable(ParallelScope.All)]
public class ClaimTests
{
    private static readonly string[] Ids = [.. PaperClaims.All.Select(claim => claim.Id)];

    [Test]
    public void Catalogue_HasEveryClaim() =>
        Assert.That(
            string.Join(' ', Ids),
            Is.EqualTo(
                "2.4 3.2 3.3 3.4 3.5 3.6 3.7 3.9 3.10 3.11 4.1 4.2 4.3 5.4 5.5 5.8 5.9 5.10 sharp-shadow sharp-h "
                    + "harmonic harmonic-chance wspd-fitted xor-expander regular-expander wspd-weight baselines"));

    [Test]
    public void CheckIds_NameOneCheckEach([ValueSource(nameof(Ids))] string id)
    {
        foreach (var claim in new[] { PaperClaims.Named(id), PaperClaims.Named(id).Control })
        {
            string[] ids = [.. claim.Checks.Select(check => check.Id).OfType<string>()];
            Assert.That(ids, Is.Unique);
            Assert.That(ids.Select(check => RetiredChecks.Find(claim.Id, check)), Has.All.Null);
        }
    }

    [Test]
    public void Control_IsRefuted_ByASmallCase([ValueSource(nameof(Ids))] string id)
    {
        var control = PaperClaims.Named(id).Control;
        var result = control.Run();
        Assert.That(result.Verdict, Is.EqualTo(ClaimVerdict.Refuted));
        Assert.That(result.Counterexample.Text, Has.Length.LessThan(200));
        Assert.That(control.Checks[0].Judge(result.Counterexample.Json)?.Holds, Is.False);
    }

    [Test]
    public void Contamination_NeedsAThird_NotAHalf()
    {
        const string known = """{"n":16,"failed":64,"i":0,"j":10,"eighths":4}""";
        Assert.That(PaperClaims.Named("3.5-control").Checks[0].Judge(known)?.Holds, Is.False);
        Assert.That(PaperClaims.Named("3.5").Checks[0].Judge(known)?.Holds, Is.True);
    }

    [Test]
    public void SharpShadow_IsTight() =>
        Assert.That(PaperClaims.Named("sharp-shadow").Run(new() { MaxN = 8 }).Tightest.Ratio, Is.EqualTo(1));

    [Test]
    public void Conjecture_FromTheManual_IsRefutedAndShrunk()
    {
        var conjecture = new Claim("half", "The 1/2-shadow has at most 5|B|/2 places.",
            new CaseCheck<ShadowCase>(
                "the size",
                options => Domain.Shadows(options.MaxN, new Rational(1, 2)),
                c => Bound.AtMost(2 * c.ShadowSize(), 5 * c.Failures).MattersIf(c.ShadowSize() > c.Failures))
            {
                Hypothesis = c => c.Failures >= 2,
            });
        Assert.That(
            conjecture.Run(new ClaimOptions { MaxN = 12 }).Counterexample.Text,
            Is.EqualTo("n = 12, B = {2, 3}, α = 1/2"));
    }

    [TestCase(false, true, true, ClaimVerdict.Proved)]
    [TestCase(true, true, true, ClaimVerdict.Tested)]
    [TestCase(false, false, true, ClaimVerdict.Undecided)]
    [TestCase(false, true, false, ClaimVerdict.Undecided)]
    public void Verdict_NeedsACompleteRange_AndANonVacuousCase(
        bool sampled, bool hypothesis, bool matters, ClaimVerdict verdict)
    {
        var domain = sampled
            ? Domain.Sampled("digits", 50, 1, seed => (int)(seed % 10))
            : Domain.Every("digits", Enumerable.Range(0, 10));
        var check = new CaseCheck<int>("", _ => domain, digit => Bound.AtMost(digit, 9).MattersIf(matters))
        {
            Hypothesis = _ => hypothesis,
        };
        var claim = new Claim("x", "", check);
        Assert.That(claim.Run().Verdict, Is.EqualTo(verdict));
        Assert.That(claim.Run(null, new CancellationToken(canceled: true)).Verdict, Is.EqualTo(ClaimVerdict.Undecided));
    }

    [Test]
    public void Sampled_Counterexample_IsShrunk()
    {
        var numbers = Domain.Sampled("numbers", 50, 1, seed => (int)(seed % 1000)).ShrunkBy(x => x > 0 ? [x - 1] : []);
        var claim = new Claim("x", "", new CaseCheck<int>("", _ => numbers, x => Bound.AtMost(x, 41)));
        Assert.That(claim.Run().Counterexample.Text, Is.EqualTo("42"));
    }

    [Test]
    public void RealCheck_ProvesRefutesAndSeesAnEmptyRange()
    {
        Term theta = new("θ");
        var step = 1 / (1 - (theta / 2)) <= 1 + theta;
        Assert.That(Run([theta > 0, theta <= 1], step).Verdict, Is.EqualTo(ClaimVerdict.Proved));
        Assert.That(
            Run([theta > 0, theta <= new Rational(3, 2)], step).Counterexample.Text,
            Does.StartWith("1/(1 - θ/2) ≤ 1 + θ at θ = "));
        Assert.That(Run([theta > 1, theta < -1], step).Verdict, Is.EqualTo(ClaimVerdict.Undecided));
        Assert.That(Run([theta > 0, theta <= 1], theta <= 4).Tightest.Ratio, Is.EqualTo(0.25));

        static ClaimResult Run(Inequality[] given, Inequality step) =>
            new Claim("x", "", new RealCheck("", given, step)).Run();
    }

    [Test]
    public void WordShadow_EqualsTheLibrarys() => Seeded.ForAll(500, random =>
    {
        int n = random.Next(1, 65);
        int below = random.Next(1, 20);
        int above = random.Next(1, below + 1);
        int[] failed = Clouds.Failures(random, n, 0.8);
        var word = new ShadowCase(n, failed.Aggregate(0UL, (set, v) => set | (1UL << v)), above, below);
        Assert.That(
            ShadowCase.Places(word.Shadow()), Is.EqualTo(ShadowSets.OnLine(n, failed, new Rational(above, below))));
    });

    [Test]
    public void WordGraph_EqualsTheOracle() => Seeded.ForAll(Sample.OnLine(1, 12), 100, sample =>
    {
        int[] place = sample.Problem.Line.PlaceOf;
        int[] failed = sample.SomeFailures();
        var edges = sample.Edges.Select(edge => (place[edge.U], place[edge.V]));
        var graph = new WordGraph(new Network(new VertexSet(PointSet.Line(sample.Count)), [.. edges]));
        ulong down = failed.Aggregate(0UL, (set, v) => set | (1UL << place[v]));
        Assert.That(graph.Connects(graph.Everyone & ~down, down), Is.EqualTo(new Oracle(sample).Loss(failed) == 0));
    });

    [Test]
    public void EmptyRectangle_EqualsTheLemmasOwnWords() => Seeded.ForAll(300, random =>
    {
        int[] left = [.. Enumerable.Range(0, random.Next(1, 8))];
        int[] right = [.. Enumerable.Range(8, random.Next(1, 8))];
        var xi = new Rational(random.Next(1, 6), 6);
        var density = random.NextDouble();
        var network = new Network(
            new VertexSet(PointSet.Line(16)),
            [.. from u in left from v in right where random.NextDouble() < density select (u, v)]);
        bool expands = Enumerable.Range(1, left.Length)
            .Where(size => size >= xi * left.Length)
            .SelectMany(size => Oracle.Subsets(left.Length, size))
            .All(set => right.Count(v => set.Any(u => network.HasEdge(u, v))) > (1 - xi) * right.Length);
        var empty = network.EmptyRectangle(left, right, xi);
        Assert.That(empty is null, Is.EqualTo(expands));
        if (empty is var (rows, columns))
            Assert.That(
                rows.Count >= xi * left.Length
                    && columns.Count >= xi * right.Length
                    && !rows.Any(u => columns.Any(v => network.HasEdge(u, v))));
    });

    [Test]
    public void Lemmas_Json()
    {
        var run = Tool.Run("lemmas", "3.2", "3.5-control", "--max-n", "12", "--json");
        var claims = run.Json.GetProperty("claims").EnumerateArray()
            .Select(claim => (claim.GetProperty("id").GetString(), claim.GetProperty("verdict").GetString()));
        Assert.That(claims, Is.EqualTo([("3.2", "proved"), ("3.5-control", "refuted")]));
        Assert.That(
            (run.Code, Tool.Run("lemmas", "3.5", "--max-n", "2").Code, Tool.Run("lemmas", "9.9").Code),
            Is.EqualTo((1, 3, 2)));
    }
}
