using System.Text;

namespace SpannerVerify.Tests;

/// <summary>A base for tests that write files: each test gets an empty folder.</summary>
public abstract class Scratch
{
    protected string Folder { get; private set; }

    [SetUp]
    public void MakeFolder() => Folder = Directory.CreateTempSubdirectory("spannerverify-").FullName;

    [TearDown]
    public void DeleteFolder() => Directory.Delete(Folder, recursive: true);

    protected string PathOf(string name) => Path.Combine(Folder, name);

    protected string Save(string name, string text, Encoding encoding = null)
    {
        File.WriteAllText(PathOf(name), text, encoding ?? new UTF8Encoding(false));
        return PathOf(name);
    }
}
