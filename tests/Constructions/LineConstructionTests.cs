using System.Security.Cryptography;
using System.Text;

namespace SpannerVerify.Tests;

[Parallelizable(ParallelScope.All)]
public class LineConstructionTests
{
    private static readonly string[] Names =
        ["h", "h-theta", "harmonic", "path", "band", "doubling", "drsample", "clique"];

    [Test]
    public void Build_IsAnExactSpanner_OnAnyPointsOfALine(
        [ValueSource(nameof(Names))] string name, [Values] Profile profile)
    {
        // The paper has no harmonic graph.
        profile = (name, profile) is ("harmonic", Profile.Paper) ? Profile.Sharp : profile;
        var random = new Random(5);
        foreach (int n in new[] { 0, 1, 2, 3, 17, 63, 64, 65 })
        {
            var points = PointSet.Line(
                Enumerable.Range(0, n).Select(_ => (double)random.Next(n % 2 == 0 ? n : int.MaxValue)));
            var spanner = Construction.Named(name).Build(points, new BuildOptions { Profile = profile });
            Assert.That(
                (spanner.Graph.VertexCount, spanner.Graph.EdgeCount), Is.EqualTo((n, spanner.Network.EdgeCount)));
            Assert.That(spanner.Network.Edges.All(edge => spanner.Graph.ContainsEdge(edge.U, edge.V)));
            Assert.That(new Problem(spanner.Network, new Settings { Stretch = 1 }).Loss([]).Loss, Is.Zero);
        }
    }

    [TestCase("path", 12, "line/path-12.edges")]
    [TestCase("band", 20, "line/band3-20.edges")]
    [TestCase("doubling", 24, "line/doubling-24.edges")]
    public void Build_EqualsTheCorpusGraph(string name, int n, string file) =>
        Assert.That(Build(name, n).Edges, Is.EqualTo(Repo.Graph(file).Edges));

    [Test]
    public void H_JoinsNeighbouringBlocks_ByOneMatchingEach()
    {
        var h = Build("h", 64, new() { Degree = 1 });
        foreach (int size in new[] { 1, 2, 4, 8, 16, 32 })
        {
            for (int u = 0; u < 64 - size; u++)
                Assert.That(
                    Enumerable.Range(((u / size) + 1) * size, size).Any(v => h.HasEdge(u, v)), $"{u} at size {size}");
        }

        Assert.That(h.EdgeCount, Is.AtMost((6 * 64) - 63));
    }

    [Test]
    public void HTheta_JoinsEveryShiftedBlockPair()
    {
        const int n = 128;
        const int shifts = 4;
        var graph = Build("h-theta", n, new() { Degree = 1, Shifts = shifts, Band = 1 });
        var blocks =
            from size in new[] { 4, 8, 16, 32, 64 }
            from j in Enumerable.Range(0, shifts)
            from k in Enumerable.Range(0, (n / size) + 1)
            let start = (j * size / shifts) - size + (k * size)
            where start >= 0 && start + (2 * size) <= n
            select (start, size);
        foreach (var (start, size) in blocks)
            Assert.That(
                Enumerable.Range(start, size)
                    .All(u => Enumerable.Range(start + size, size).Any(v => graph.HasEdge(u, v))));
        Assert.That(graph.EdgeCount, Is.LessThan(5 * shifts * n));
    }

    // The paper profile skips the blocks and joins every pair. This is the slow way to the same graph.
    [Test]
    public void HTheta_WithCompleteExpanders_IsComplete([Values(14, 64, 100, 257)] int n, [Values(2, 4)] int shifts) =>
        Assert.That(Build("h-theta", n, new() { Degree = n, Shifts = shifts }).IsComplete);

    [Test]
    public void Paper_HasAGuarantee_AndSaysWhyItIsComplete()
    {
        var spanner = Construction.Named("h-theta")
            .Build(PointSet.Line(40), new() { Profile = Profile.Paper, Theta = new Rational(1, 2) });
        Assert.That(spanner.Network.IsComplete);
        Assert.That(spanner.Network.Origin.Parameters, Is.EqualTo("theta=1/2 shifts=2048 xi=1/65536"));
        Assert.That(spanner.Guarantee, Does.Contain("1/2-reliable"));
        Assert.That(spanner.Warnings, Has.Some.Contains("3N = 6144"));
        Assert.That(Construction.Named("h-theta").Build(PointSet.Line(40)).Guarantee, Is.Null);
    }

    [Test]
    public void PaperH_IsCompleteTo2048_AndNotBeyond()
    {
        Assert.That(Build("h", 2048, new() { Profile = Profile.Paper }).IsComplete);
        Assert.That(Build("h", 4096, new() { Profile = Profile.Paper }).IsComplete, Is.False);
    }

    [Test]
    public void Build_OnFewerPoints_IsAPrefix([Values("h", "harmonic", "drsample")] string name) =>
        Assert.That(Build(name, 45).Edges, Is.EqualTo(Build(name, 64).Edges.Where(edge => edge.V < 45)));

    [Test]
    public void DrSample_HasTwoParents_SpreadOverDistanceClasses()
    {
        var distances = Build("drsample", 4096).Edges.ToLookup(edge => edge.V, edge => edge.V - edge.U);
        Assert.That(Enumerable.Range(2, 4094).All(v => distances[v].Count() == 2 && distances[v].Contains(1)));

        // Above 2,048 there are twelve classes, and the top one starts at v/2.
        double share = Enumerable.Range(2049, 2047).Count(v => distances[v].Max() > 256) / 2047.0;
        Assert.That(share, Is.EqualTo(4 / 12.0).Within(0.03));
    }

    [Test]
    public void Build_OffALine_UsesTheOrderGiven_AndPromisesNothing()
    {
        var points = PointSet.Euclidean([[5, 0], [0, 1], [3, 3]]);
        var spanner = Construction.Named("h").Build(points, new() { Profile = Profile.Paper });
        Assert.That((spanner.Guarantee, spanner.Network.Origin.Stretch), Is.EqualTo(((string)null, (double?)null)));
        Assert.That(spanner.Warnings, Has.Some.Contains("no guarantee"));
    }

    [Test]
    public void Build_UnusedKnob_Warns() =>
        Assert.That(
            Construction.Named("path").Build(PointSet.Line(5), new() { Degree = 3 }).Warnings,
            Has.One.StartsWith("degree has no effect"));

    [Test]
    public void Build_TooLarge_IsRefused() =>
        Assert.That(
            () => Build("clique", 1_000_000), Throws.TypeOf<InputException>().With.Message.Contains("cannot fit"));

    // A change here changes the graphs that users get from a seed.
    [TestCase("h", "9d8b59b6103f2717")]
    [TestCase("h-theta", "be10c9fd63b9d7c9")]
    [TestCase("harmonic", "73316e2415ddab72")]
    [TestCase("drsample", "196e81d8e9fdd81b")]
    public void Build_SameSeed_SameGraphInEveryRelease(string name, string hash)
    {
        Assert.That(Hash(Build(name, 300, new() { Seed = 7 })), Is.EqualTo(hash));
        Assert.That(Hash(Build(name, 300, new() { Seed = 8 })), Is.Not.EqualTo(hash));
    }

    internal static string Hash(Network network) =>
        Convert.ToHexStringLower(
            SHA256.HashData(
                Encoding.ASCII.GetBytes(string.Concat(network.Edges.Select(edge => $"{edge.U} {edge.V}\n")))))[..16];

    private static Network Build(string name, int n, BuildOptions options = null) =>
        Construction.Named(name).Build(PointSet.Line(n), options).Network;
}
