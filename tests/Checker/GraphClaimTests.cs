using SpannerVerify.Checker.Claims.Structure;

namespace SpannerVerify.Tests;

/// <summary>lemmas --graph: a built file is accepted, and a damaged one is not.</summary>
public class GraphClaimTests : Scratch
{
    private static readonly string[] Builds =
        ["h", "h-theta", "lso", "wspd", "lso --layout uniform", "wspd --layout uniform", "h --profile sharp"];

    [Test]
    public void File_IsAccepted_UntilItLosesEdges([ValueSource(nameof(Builds))] string build)
    {
        Tool.Run(["build", .. build.Split(' '), "--n", "300", "-o", PathOf("built.graphml")]);
        Assert.That(Tool.Run("lemmas", "--graph", PathOf("built.graphml")).Code, Is.Zero);

        var network = GraphFile.Read(PathOf("built.graphml"));
        (int U, int V)[] byLength =
        [
            .. network.Edges.OrderBy(edge => network.Vertices.Points.Distance(edge.U, edge.V))
        ];
        var random = new Random(1);
        foreach (var kept in new[]
        {
            byLength[5..],
            byLength[..^(byLength.Length / 20)],
            [.. byLength.Where(_ => random.Next(4) > 0)]
        })
        {
            GraphFile.Write(With(network, kept), PathOf("damaged.graphml"));
            var run = Tool.Run("lemmas", "--graph", PathOf("damaged.graphml"), "--json");
            var claim = run.Json.GetProperty("claims")[0];
            Assert.That((run.Code, claim.GetProperty("verdict").GetString()), Is.EqualTo((1, "refuted")));
            string counterexample = claim.GetProperty("counterexample").GetProperty("case").GetString();
            Assert.That(counterexample, Does.Match("^the (band|blocks|sibling|well-separated) "));
        }
    }

    [Test]
    public void EveryBuild_IsAccepted() => Seeded.ForAll(150, random =>
    {
        string name = new[]
        {
            "h",
            "h-theta",
            "lso-basic",
            "lso",
            "wspd",
            "path",
            "band",
            "doubling",
            "drsample",
            "clique"
        }[random.Next(10)];
        var options = new BuildOptions
        {
            Profile = (Profile)Math.Max(0, random.Next(-2, 3)),
            Seed = (ulong)random.Next(),
            Theta = new Rational(random.Next(1, 9), 4),
            Degree = random.Next(1, 7),
            Band = random.Next(1, 5),
            Shifts = 1 << random.Next(3),
            Grid = 2,
            Separation = new Rational(random.Next(1, 7), 2),
        };
        var network = Construction.Named(name).Build(Clouds.Draw(random, 100, least: 2), options).Network;
        var verdicts = GraphClaims.Of(network).Select(claim => claim.Run().Verdict);
        Assert.That(verdicts, Has.All.AnyOf(ClaimVerdict.Tested, ClaimVerdict.Proved));
    });

    [Test]
    public void LowerDegree_ThanRecorded_IsRefuted()
    {
        var recorded = Build("h", 1024, new() { Degree = 4, Band = 8 });
        var drawn = Build("h", 1024, new() { Degree = 3, Band = 8 });
        Assert.That(Refutation(With(recorded, drawn.Edges), "structure"), Does.Contain("lack an expander of degree 4"));
    }

    [TestCase(64, "{'0', '1',")]
    [TestCase(1024, "256 in all")]
    public void Hole_InASharpExpander_IsFound(int half, string named)
    {
        var network = Build("h", 2 * half, new() { Profile = Profile.Sharp });
        var moved = network.Edges.Select(
            edge => edge.U < half / 4 && edge.V >= 2 * half - (half / 4) ? (edge.U, edge.V - (half / 2)) : edge);
        Assert.That(
            Refutation(With(network, moved), "expanders"), Does.Contain("no expander for ξ = 1/4").And.Contain(named));
    }

    [Test]
    public void Expanders_AreProved_OnlyWhenEverySearchWasExact()
    {
        Assert.That(Verdicts(128), Is.EqualTo([ClaimVerdict.Tested, ClaimVerdict.Proved]));
        Assert.That(Verdicts(512), Is.EqualTo([ClaimVerdict.Tested, ClaimVerdict.Tested]));

        static IEnumerable<ClaimVerdict> Verdicts(int n) =>
            GraphClaims.Of(Build("h", n, new() { Profile = Profile.Sharp })).Select(claim => claim.Run().Verdict);
    }

    [Test]
    public void CompleteExpanders_AreNotClaimed() =>
        Assert.That(
            GraphClaims.Of(Build("h", 300, new() { Profile = Profile.Paper })).Select(claim => claim.Id),
            Is.EqualTo(["structure"]));

    [Test]
    public void Stopped_IsUndecided() => Assert.That(
        GraphClaims.Of(Build("h", 64, new()))[0].Run(null, new CancellationToken(canceled: true)).Verdict,
        Is.EqualTo(ClaimVerdict.Undecided));

    [TestCase("xi=1/4", "xi=1/2", 1, "xi is recorded as 1/2, and must be 1/4")]
    [TestCase("stretch\">1<", "stretch\">1.5<", 1, "the stretch is recorded as 1.5, and must be 1")]
    [TestCase(">sharp<", ">blunt<", 2, "no profile 'blunt'")]
    [TestCase(">h<", ">design<", 2, "no fixed structure")]
    [TestCase("spannerverify.construction", "note", 2, "no construction is recorded")]
    public void ChangedRecord_IsNamed(string from, string to, int code, string message)
    {
        Tool.Run("build", "h", "--n", "40", "--profile", "sharp", "-o", PathOf("h.graphml"));
        string changed =
            Save("changed.graphml", File.ReadAllText(PathOf("h.graphml")).Replace(from, to, StringComparison.Ordinal));
        var run = Tool.Run("lemmas", "--graph", changed);
        Assert.That(run.Code, Is.EqualTo(code));
        Assert.That(run.Output + run.Error, Does.Contain(message));
    }

    [Test]
    public void CapacitatedMatching_EqualsTryingEveryAssignment() => Seeded.ForAll(300, random =>
    {
        int rows = random.Next(1, 8);
        int columns = random.Next(1, 5);
        int seats = random.Next(1, 3);
        var edges =
            from u in Enumerable.Range(0, rows)
            from v in Enumerable.Range(rows, columns)
            where random.Next(3) == 0
            select (u, v);
        var network = new Network(new VertexSet(PointSet.Line(rows + columns)), [.. edges]);
        var graph = new PlacedGraph(network, [.. Enumerable.Range(0, rows + columns)]);
        var matched = CapacitatedMatching.Size(graph, new Block(0, rows), new Block(rows, columns), seats);
        Assert.That(matched, Is.EqualTo(Best(0, [])));

        int Best(int row, int[] taken) => row == rows ? taken.Length : Enumerable.Range(rows, columns)
            .Where(v => network.HasEdge(row, v) && taken.Count(v) < seats)
            .Select(v => Best(row + 1, [.. taken, v])).Append(Best(row + 1, taken)).Max();
    });

    private static Network Build(string name, int n, BuildOptions options) =>
        Construction.Named(name).Build(PointSet.Line(n), options).Network;

    private static Network With(Network built, IEnumerable<(int U, int V)> edges) =>
        new(built.Vertices, [.. edges]) { Origin = built.Origin };

    private static string Refutation(Network network, string id) =>
        GraphClaims.Of(network).Single(claim => claim.Id == id).Run().Counterexample?.Text;
}
