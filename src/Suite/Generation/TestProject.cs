using SpannerVerify.Constructions;
using SpannerVerify.Formats;

namespace SpannerVerify.Suite;

/// <summary>A project that <c>dotnet test</c> runs anywhere. It carries its own copy of the library, so it needs only public test packages.</summary>
public static class TestProject
{
    private const string ProjectFile = "SpannerVerify.Guard.csproj";

    private static readonly string[] Libraries =
    [
        "SpannerVerify.Constructions", "SpannerVerify.Solving", "SpannerVerify.Checker", "SpannerVerify.Adversary", "SpannerVerify.Formats",
        "SpannerVerify.Recheck", "SpannerVerify.Suite", "QuikGraph", "CsvHelper", "Microsoft.Z3",
    ];

    /// <summary>Writes the project around source from <see cref="TestSource"/>, into a new or empty folder, or over an earlier such project.</summary>
    /// <exception cref="InputException">The folder holds something else, or cannot be written.</exception>
    public static void Write(string folder, string source)
    {
        try
        {
            if (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any() && !File.Exists(Path.Combine(folder, ProjectFile)))
                throw new InputException(folder, null, "this folder holds other files; name a new or empty one");
            Directory.CreateDirectory(Path.Combine(folder, "lib"));
            Save(ProjectFile, """
                <Project Sdk="Microsoft.NET.Sdk">
                  <PropertyGroup>
                    <TargetFramework>net10.0</TargetFramework>
                    <IsPackable>false</IsPackable>
                  </PropertyGroup>
                  <ItemGroup>
                    <PackageReference Include="FsCheck" Version="3.6.0" />
                    <PackageReference Include="Microsoft.NET.Test.Sdk" Version="18.12.0" />
                    <PackageReference Include="NUnit" Version="4.6.1" />
                    <PackageReference Include="NUnit3TestAdapter" Version="6.3.1" />
                    <Reference Include="lib/*.dll" />
                  </ItemGroup>
                </Project>

                """);

            // These keep out the build settings of whichever repository the folder is put in.
            Save("Directory.Build.props", "<Project />\n");
            Save("Directory.Packages.props", "<Project />\n");
            Save("Tests.cs", source);
            foreach (string library in Libraries)
            {
                using var original = File.OpenRead(Path.Combine(Path.GetDirectoryName(typeof(TestProject).Assembly.Location)!, $"{library}.dll"));
                AtomicFile.WriteBytes(Path.Combine(folder, "lib", $"{library}.dll"), original.CopyTo);
            }
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(folder, null, $"it cannot be written: {exception.Message}");
        }

        void Save(string name, string text) => AtomicFile.Write(Path.Combine(folder, name), writer => writer.Write(text));
    }
}
