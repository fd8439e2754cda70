using System.Reflection;
using System.Runtime.InteropServices;
using System.Text;
using SpannerVerify.Formats.Files;

namespace SpannerVerify.Suite;

/// <summary>
/// A project that <c>dotnet test</c> runs anywhere. It carries its own copy of the library, so it needs only public
/// test packages.
/// </summary>
public static class TestProject
{
    private const string ProjectFile = "SpannerVerify.Guard.csproj";

    private const string Project = """
        <Project Sdk="Microsoft.NET.Sdk">
          <PropertyGroup>
            <TargetFramework>net10.0</TargetFramework>
            <IsPackable>false</IsPackable>
            <!-- The tests find their files from the real path of their source. -->
            <DeterministicSourcePaths>false</DeterministicSourcePaths>
            <DiscoverEditorConfigFiles>false</DiscoverEditorConfigFiles>
            <DiscoverGlobalAnalyzerConfigFiles>false</DiscoverGlobalAnalyzerConfigFiles>
          </PropertyGroup>
          <ItemGroup>
            <PackageReference Include="FsCheck" Version="3.6.0" />
            <PackageReference Include="Microsoft.NET.Test.Sdk" Version="18.12.0" />
            <PackageReference Include="NUnit" Version="4.6.1" />
            <PackageReference Include="NUnit3TestAdapter" Version="6.3.1" />
            <Reference Include="lib/*.dll" />
          </ItemGroup>
        </Project>

        """;

    // These keep out the build settings of whichever repository the folder is put in.
    private static readonly (string Name, string Text)[] Barriers =
    [
        ("Directory.Build.props", "<Project />\n"),
        ("Directory.Build.targets", "<Project />\n"),
        ("Directory.Packages.props", "<Project />\n"),
        ("Directory.Build.rsp", "# This keeps out the switches of the folders above.\n"),
    ];

    /// <summary>
    /// Writes the project around source from <see cref="TestSource"/>, into a new or empty folder, or over an earlier
    /// such project.
    /// </summary>
    /// <exception cref="InputException">The folder holds something else, or cannot be written.</exception>
    public static void Write(string folder, string source)
    {
        try
        {
            bool holdsFiles = Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any();
            if (holdsFiles && !File.Exists(Path.Combine(folder, ProjectFile)))
                throw new InputException(folder, null, "this folder holds other files; name a new or empty one");
            Directory.CreateDirectory(Path.Combine(folder, "lib"));
            var files = Files(folder, source).ToList();

            // One file that is refused must not leave new tests beside an old library.
            foreach (var (name, _) in files)
                AtomicFile.Check(Path.Combine(folder, name));
            foreach (var (name, content) in files)
                AtomicFile.WriteBytes(Path.Combine(folder, name), stream => stream.Write(content));
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(folder, null, $"it cannot be written: {exception.Message}");
        }
    }

    private static IEnumerable<(string Name, byte[] Content)> Files(string folder, string source)
    {
        yield return (ProjectFile, Encoding.UTF8.GetBytes(Project));
        yield return ("Tests.cs", Encoding.UTF8.GetBytes(source));

        // A barrier that is there already may hold the user's own settings.
        foreach (var (name, text) in Barriers.Where(barrier => !File.Exists(Path.Combine(folder, barrier.Name))))
            yield return (name, Encoding.UTF8.GetBytes(text));
        foreach (string library in Libraries(typeof(TestProject).Assembly, found: []))
            yield return (Path.Combine("lib", Path.GetFileName(library)), File.ReadAllBytes(library));
    }

    /// <summary>The files of an assembly and of all that it refers to, apart from the runtime's own.</summary>
    private static SortedSet<string> Libraries(Assembly assembly, SortedSet<string> found)
    {
        if (!assembly.Location.StartsWith(RuntimeEnvironment.GetRuntimeDirectory(), StringComparison.Ordinal)
            && found.Add(assembly.Location))
        {
            foreach (var name in assembly.GetReferencedAssemblies())
                Libraries(Assembly.Load(name), found);
        }

        return found;
    }
}
