using System.Globalization;

namespace SpannerVerify.Tests;

[Category(Repo.PublicData)]
public class PublicDataTests
{
    private static IEnumerable<TestCaseData> Counts => File.ReadLines(Repo.File("tests/Fixtures/public-counts.txt"))
        .Select(line => line.Split(' '))
        .Select(fields => new TestCaseData(fields[0], int.Parse(fields[1], CultureInfo.InvariantCulture)));

    private static IEnumerable<string> Zoo =>
        Counts.Select(row => (string)row.Arguments[0])
            .Where(file => file.EndsWith(".graphml", StringComparison.Ordinal));

    [TestCaseSource(nameof(Counts))]
    public void Read_HasThePublishedCount(string file, int vertices) => Assert.That(
        (file.EndsWith(".tsp", StringComparison.Ordinal)
            ? PointFile.Read(Repo.Data(file))
            : GraphFile.Read(Repo.Data(file)).Vertices).Count,
            Is.EqualTo(vertices));

    [TestCaseSource(nameof(Zoo))]
    public void Read_GmlAndGraphML_Agree(string file) => Assert.That(
        GraphFileTests.Describe(GraphFile.Read(Repo.Data(file))),
            Is.EqualTo(GraphFileTests.Describe(GraphFile.Read(Repo.Data(Path.ChangeExtension(file, ".gml"))))));

    [Test]
    public void Read_SndlibNative_AgreesWithItsGml()
    {
        var native = GraphFile.Read(Repo.Data("sndlib/polska.txt"));
        var gml = GraphFile.Read(Repo.Data("sndlib/polska.gml"));
        Assert.That(native.Edges, Is.EqualTo(gml.Edges));
        Assert.That(native.Vertices.Points.Distance(0, 4), Is.EqualTo(gml.Vertices.Points.Distance(0, 4)));
    }

    [Test]
    public void Curve_WithNoFlags_SaysWhatToDo() =>
        Assert.That(
            Tool.Run("curve", Repo.Data("sndlib/germany50.gml")).Output,
            Does.Contain("own stretch is").And.Contain("--against intact"));

    [Test]
    public void Read_NoCoordinates_IsRefused() =>
        Assert.That(
            () => PointFile.Read(Repo.Data("tsplib/gr17.tsp")),
            Throws.TypeOf<InputException>().With.Message.Contains("no coordinates"));

    [Test]
    public void Read_DrawingCoordinates_AreNotDegrees() =>
        Assert.That(GraphFile.Read(Repo.Data("sndlib/ta2.gml")).Vertices.Points.IsGeographic, Is.False);
}
