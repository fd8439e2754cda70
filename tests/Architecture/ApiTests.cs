using PublicApiGenerator;

namespace SpannerVerify.Tests;

public class ApiTests
{
    // A line may be added to the snapshot. Changing or removing one breaks users' programs.
    [Test]
    public void PublicApi_MatchesTheSnapshot()
    {
        var options = new ApiGeneratorOptions
        {
            IncludeAssemblyAttributes = false,
            AllowNamespacePrefixes = ["SpannerVerify"]
        };
        string actual = string.Join(
            '\n',
            Directory.GetFiles(AppContext.BaseDirectory, "SpannerVerify.*.dll").Order(StringComparer.Ordinal)
                .Where(file => !file.EndsWith("Tests.dll", StringComparison.Ordinal))
                .Select(
                    file => System.Reflection.Assembly.LoadFrom(file)
                        .GeneratePublicApi(options)
                        .ReplaceLineEndings("\n")
                        .Trim())
                .Where(api => api.Length > 0)) + "\n";
        string received = Path.Combine(AppContext.BaseDirectory, "public-api.txt");
        File.WriteAllText(received, actual);
        Assert.That(actual, Is.EqualTo(File.ReadAllText(Repo.File("tests/Fixtures/public-api.txt"))),
            $"If the change is meant, copy {received} over the snapshot.");
    }
}
