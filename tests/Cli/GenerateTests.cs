namespace SpannerVerify.Tests;

public class GenerateTests : Scratch
{
    // NetTopologySuite is loaded only once a map is read, so a guard of any other graph passes without it.
    [Test]
    public void AProject_HoldsTheLibrariesThatReadAMap()
    {
        string map = Repo.File("tests/Fixtures/inputs/maps/t-junction/tee2.geojson");
        var run = Tool.Run("generate", "--graph", map, "--theta", "1", "-o", PathOf("guard"));
        Assert.That(run.Code, Is.Zero, run.Error);

        string[] outside = ["NetTopologySuite", "CsvHelper", "QuikGraph"];
        string[] own = ["Kernel", "Constructions", "Formats", "Search", "Checker", "Suite"];
        Assert.That(
            Directory.GetFiles(PathOf("guard/lib")).Select(Path.GetFileNameWithoutExtension),
            Is.SupersetOf(outside.Concat(own.Select(project => $"SpannerVerify.{project}"))));
    }
}
