namespace SpannerVerify.Tests;

public class CandidateFileTests : Scratch
{
    private static readonly Network Backbone = GraphFile.Read(Repo.File("examples/backbone.gml"));

    [TestCase("source,target,cost,length\nLondon,Brussels,9.5,370\n4,2,5,440\n")]
    [TestCase("0 3 9.5 370\n2 4 5 440\n")]
    [TestCase("Length (km);To;From;Price EUR\r\n370;london;BRUSSELS;9,5\r\n440;2;4;5\r\n")]
    [TestCase("# source,target,length,cost\n0,3,370,9.5\n2,4,440,5\n")]
    [TestCase("\"source\",\"target\",\"cost\",\"length\"\n\"1\",0,3,9.5,370\n\"2\",2,4,5,440\n")]
    public void Spellings_GiveTheSameCandidates(string text)
    {
        Candidate[] expected = [new(0, 3, 9.5, 370), new(2, 4, 5, 440)];
        Assert.That(Read(text, out var warnings), Is.EqualTo(expected));
        Assert.That(warnings, Is.Empty);
    }

    [TestCase("source,target\n0,3\n", null, null, null)]
    [TestCase("0,3\n", null, null, null)]
    [TestCase("source,target,length\n0,3,7\n", null, 7.0, null)]
    [TestCase("0,3,,7\n", null, 7.0, null)]
    [TestCase("source,target,cost,length\n0,3,7,NA\n", 7.0, null, null)]
    [TestCase("Offers,May\nsource,target,cost\n0,3,7\n", 7.0, null, "skipped as a title")]
    [TestCase("0,3,7\n", 7.0, null, "the third column was read as the cost")]
    [TestCase("source,target,cost per km\n0,3,7\n", null, null, "'cost per km' were not used")]
    [TestCase("source,target,cost\n0,3,7\n3,0,7\n", 7.0, null, "1 repeat(s) of a pair were left out, first on line 3")]
    public void WhatIsLeftOut_IsNull_OrIsTold(string text, double? cost, double? length, string warning)
    {
        Assert.That(Read(text, out var warnings), Is.EqualTo(new[] { new Candidate(0, 3, cost, length) }));
        Assert.That(warnings, warning is null ? Is.Empty : Has.One.Contains(warning));
    }

    [TestCase("source,target\n", 1, "no rows below the header")]
    [TestCase("source,target\n0,3\n0,Rome\n", 3, "'Rome'")]
    [TestCase("source,target\nLondon,0\n", 2, "joins 'London' to itself")]
    [TestCase("source,target,cost\n0,,3\n", 2, "no target")]
    [TestCase("source,target,cost\n0,3,1\n\n3,0,2\n", 4, "line 2 has this pair too")]
    [TestCase("source,target,cost\n0,3,1\n0,4,\n", 3, "no cost")]
    [TestCase("source,target,cost\n0,3,-1\n", 2, "negative")]
    [TestCase("source,target,cost\n0,3,$4\n", 2, "not a number")]
    [TestCase("source,target,cost\n0,3,1,250\n", 2, "at most 3 fields")]
    [TestCase("source,target,cost\n0,3,\"1,250\"\n0,4,7\n", 2, "group thousands")]
    [TestCase("source,target,price,capex\n0,3,1,2\n", 1, "could be under any of")]
    [TestCase("0 3 1 2\n0 4 2\n", 2, "expected 4 fields")]
    public void BadTable_NamesTheLineAndTheCause(string text, int line, string cause)
    {
        var error = Assert.Throws<InputException>(() => Read(text, out _));
        Assert.That(error.Line, Is.EqualTo(line));
        Assert.That(error.Message, Does.Contain(cause));
    }

    [Test]
    public void PairThatHasALink_IsACandidate()
    {
        Assert.That(Backbone.HasEdge(0, 1));
        Assert.That(Read("source,target,cost\n1,0,7\n", out var warnings), Is.EqualTo([new Candidate(0, 1, 7)]));
        Assert.That(warnings, Is.Empty);
    }

    [Test]
    public void VerticesNamedLikeAHeader_AreARow()
    {
        var network = GraphFile.Read(Save("g.edges", "x y\na x\nb y\n"));
        Assert.That(CandidateFile.Read(Save("c.csv", "a,b\na,y\n"), network), Has.Count.EqualTo(2));
    }

    private IReadOnlyList<Candidate> Read(string text, out List<string> warnings)
    {
        warnings = [];
        return CandidateFile.Read(Save("candidates.csv", text), Backbone, warnings.Add);
    }
}
