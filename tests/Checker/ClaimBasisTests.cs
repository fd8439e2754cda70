using SpannerVerify.Checker.Claims.Checks;

namespace SpannerVerify.Tests;

/// <summary>What a verdict rests on, inductions, and checks that throw.</summary>
[Parallelizable(ParallelScope.All)]
public class ClaimBasisTests
{
    private static readonly Term Steps = new("n");
    private static readonly Term Sum = new("s");
    private static readonly CaseCheck<int> Digits = new(
        "", _ => Domain.Every("digits", Enumerable.Range(0, 10)), digit => Bound.AtMost(digit, 9));

    [Test]
    public void Assumption_IsNeverProved()
    {
        var result = new Claim("x", "", Digits) { Assumption = "the hard part" }.Run();
        Assert.That(
            (result.Verdict, result.RestsOn, result.Checks[0].Verdict),
            Is.EqualTo((ClaimVerdict.Tested, ClaimBasis.Assumption, ClaimVerdict.Proved)));
    }

    [Test]
    public void Induction_LiftsAFiniteRange_ButNotSamples()
    {
        var odd = OddNumbers(first: 0, added: 1, given: Steps >= 0, conclusion: Sum >= 0);
        Assert.That(new Claim("x", "", Digits).Run().RestsOn, Is.EqualTo(ClaimBasis.FiniteRange));
        Assert.That(new Claim("x", "", Digits, odd).Run().RestsOn, Is.EqualTo(ClaimBasis.AllN));
        Assert.That(new Claim("x", "", Digits, odd).Run(new() { Samples = 5 }).RestsOn, Is.EqualTo(ClaimBasis.Samples));
    }

    [Test]
    public void Induction_NamesThePartThatFails()
    {
        Assert.That(Run(OddNumbers(-1, 1, Steps >= 0, Sum >= 0)).Counterexample.Text, Does.StartWith("the base"));
        Assert.That(Run(OddNumbers(0, 0, Steps >= 0, Sum >= 0)).Counterexample.Text, Does.StartWith("the step"));
        Assert.That(Run(OddNumbers(0, 1, Steps >= 0, Sum >= 1)).Counterexample.Text, Does.StartWith("the conclusion"));
        Assert.That(Run(OddNumbers(0, 1, Steps + 1 < Steps, Sum >= 1)).Verdict, Is.EqualTo(ClaimVerdict.Undecided));

        static ClaimResult Run(ClaimCheck check) => new Claim("x", "", check).Run();
    }

    [Test]
    public void Throwing_RefutesTheCataloguesClaim_AndLeavesAConjectureUndecided()
    {
        Func<int, Bound> conclusion = digit =>
            digit < 7 ? Bound.AtMost(digit, 9) : throw new InvalidOperationException("broken");
        var domain = Domain.Every("digits", Enumerable.Range(0, 10));
        var ours = new Claim("x", "", Declare.ForAll("id", "", _ => domain, conclusion), Digits).Run();
        Assert.That(ours.Counterexample.Text, Is.EqualTo("7: it threw InvalidOperationException: broken"));
        Assert.That(ours.Checks[1].Verdict, Is.EqualTo(ClaimVerdict.Proved));

        var theirs = new Claim("x", "", new CaseCheck<int>("", _ => domain, conclusion)).Run();
        Assert.That(
            (theirs.Verdict, theirs.Checks[0].Error),
            Is.EqualTo((ClaimVerdict.Undecided, "it threw InvalidOperationException: broken")));
    }

    [Test]
    public void Summary_CountsEachBasisApart()
    {
        string[] claims = ["lemmas", "3.3", "wspd-weight", "3.4", "5.9", "--max-n", "10"];
        Assert.That(Tool.Run(claims).Output.TrimEnd(),
            Does.EndWith(
                "1 proved for all n, 1 proved on a finite range, 1 tested on samples, 1 tested under an assumption."));
        Assert.That(
            Tool.Run([.. claims, "--json"])
                .Json.GetProperty("claims")
                .EnumerateArray()
                .Select(claim => claim.GetProperty("restsOn").GetString()),
            Is.EqualTo(["all-n", "finite-range", "samples", "assumption"]));
    }

    [Test]
    public void WithoutZ3_AShadowClaimKeepsItsFiniteRange()
    {
        var info = Tool.StartInfo("lemmas", "3.2", "--max-n", "8");
        info.Environment["SPANNERVERIFY_Z3"] = "no-such-library";
        using var process = System.Diagnostics.Process.Start(info);
        var run = Tool.Finish(process);
        Assert.That((run.Code, run.Output.Split('\n')[^2]), Is.EqualTo((0, "1 proved on a finite range.")));
    }

    [Test]
    public void Transcription_SharesOnlyDataTypesWithTheBuilders()
    {
        const string Folder = "Checker/Claims/Transcription";
        string source = string.Concat(Directory.GetFiles(Repo.File($"src/{Folder}")).Select(File.ReadAllText));
        var outside = Dependencies.Uses.Where(use => use.User.Folder == Folder && use.Used.Folder != Folder);
        Assert.That(
            outside.Select(use => use.Used.Name).Distinct(),
            Is.EquivalentTo(["Block", "InputException", "Phrase", "PointSet", "Rational"]));
        Assert.That(source, Does.Not.Match(@"\.(Ceiling\(\)|PowerOfTwo\(\)|LinePositions|InSpace|Euclid\(|Parent\b)"));
    }

    private static InductionCheck OddNumbers(int first, int added, Inequality given, Inequality conclusion) =>
        new(
            "the first n odd numbers add up to n² or more",
            new Recurrence((Steps, 0, Steps + 1), (Sum, first, Sum + (2 * Steps) + added)))
        {
            Given = [given],
            Invariant = [Sum >= Steps * Steps],
            Conclusion = [conclusion],
        };
}
