using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using SpannerVerify.Designer.Export;

namespace SpannerVerify.Tests;

public class CoveringProgramTests : Scratch
{
    [Test]
    public void MinimalCuts_AreThoseThatHoldNoOther() => Seeded.ForAll(100, random =>
    {
        int[] masks = [.. Enumerable.Range(0, 12).Select(_ => random.Next(1, 128))];
        int[][] cuts = [.. masks.Select(mask => Enumerable.Range(0, 7).Where(i => (mask >> i) % 2 == 1).ToArray())];
        var minimal = masks.Distinct().Where(mask => !masks.Any(other => other != mask && (other & mask) == other));
        var kept = MinimalCuts.Of(cuts, linkCount: 7, CancellationToken.None);
        Assert.That(kept.Select(cut => cut.Sum(link => 1 << link)), Is.EquivalentTo(minimal));
    });

    [Test]
    public void Optimum_IsThatOfTheDesign() => Seeded.ForAll(8, random =>
    {
        var ring = new Network(new VertexSet(PointSet.Line(6)), [(0, 1), (1, 2), (2, 3), (3, 4), (4, 5), (0, 5)]);
        var chords = Clouds.Pairs(6).Where(pair => !ring.HasEdge(pair.U, pair.V));
        var design = new Problem(ring, new Settings { Lengths = Lengths.Hops }).Harden(new DesignOptions
        {
            MaxLoss = 0,
            MaxFailures = 1,
            Candidates = [.. chords.Select(pair => new Candidate(pair.U, pair.V, random.Next(20) / 4.0))],
            Minimize = Objective.Cost,
            WorkLimit = 100,
        });
        Assert.That(design.IsOptimal && design.Added.Count > 0);
        Assert.That(Optimum(Text(design)), Is.EqualTo(design.Cost));
    });

    // Only the dear link spares vertex 0 a fourth link.
    [TestCase(null, 2)]
    [TestCase(3, 9)]
    public void MaxDegree_AddsRows(int? maxDegree, double optimum)
    {
        var network = GraphFile.Read(Save("g.edges", "0 1\n0 1\n1 2\n1 3\n"));
        var settings = new Settings { Stretch = double.PositiveInfinity };
        var design = new Problem(network, settings).Harden(new DesignOptions
        {
            MaxLoss = 0,
            MaxFailures = 1,
            Candidates = [new(0, 2, 1), new(0, 3, 1), new(2, 3, 8)],
            Minimize = Objective.Cost,
            MaxDegree = maxDegree,
            WorkLimit = 2,
        });
        Assert.That(Optimum(Text(design)), Is.EqualTo(optimum));
    }

    [Test]
    public void UsersText_StaysInShortComments()
    {
        string id = $"a&#10;End&#13;&#x2028;{new string('語', 300)}";
        var network = GraphFile.Read(Save("g.graphml", $"""
            <graphml><graph edgedefault="undirected"><node id="{id}"/><node id="b"/><node id="c"/>
            <edge source="{id}" target="b"/><edge source="b" target="c"/></graph></graphml>
            """));
        string text = Text(new Problem(network).Harden(new DesignOptions { Theta = 0, WorkLimit = 100 }));
        string[] lines = text.ReplaceLineEndings("\n").Split('\n', StringSplitOptions.RemoveEmptyEntries);
        string[] program = ["Minimize", " cost: 1 x1", "Subject To", " cut1: x1 >= 1", "Binary", " x1", "End"];
        Assert.That(lines.Where(line => line[0] != '\\'), Is.EqualTo(program));
        Assert.That(lines.Select(line => Encoding.UTF8.GetByteCount(line)), Has.All.LessThan(255));
        Assert.That(text, Does.Contain("\"a\\nEnd").And.Contain("\"c\""));

        // CBC overflows its stack on a long run of comments, unless they come after the end.
        Assert.That(lines.TakeWhile(line => line != "End"), Has.None.Contain("語"));
    }

    private static string Text(Design design)
    {
        using var writer = new StringWriter(CultureInfo.InvariantCulture);
        design.WriteCoveringProgram(writer);
        return writer.ToString();
    }

    /// <summary>By trying every choice of the variables.</summary>
    private static double Optimum(string text)
    {
        string body = Regex.Replace(text, @"\\.*", "");
        var costs = Regex.Matches(body.Split("Subject To")[0], @"(\S+) x(\d+)")
            .Select(term => (Cost: double.Parse(term.Groups[1].Value, CultureInfo.InvariantCulture), Bit: Bit(term, 2)))
            .ToArray();
        var rows = Regex.Matches(body.Split("Subject To")[1], @":([^:]*?)([<>])= (\d+)")
            .Select(row => (
                Bits: Regex.Matches(row.Groups[1].Value, @"x(\d+)").Sum(term => Bit(term, 1)),
                Sign: row.Groups[2].Value == ">" ? 1 : -1,
                Bound: Number(row, 3)))
            .ToArray();
        return Enumerable.Range(0, 1 << costs.Length)
            .Where(choice => rows.All(row => row.Sign * (int.PopCount(choice & row.Bits) - row.Bound) >= 0))
            .Min(choice => costs.Where(term => (choice & term.Bit) != 0).Sum(term => term.Cost));

        static int Number(Match match, int group) => int.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture);

        static int Bit(Match match, int group) => 1 << (Number(match, group) - 1);
    }
}
