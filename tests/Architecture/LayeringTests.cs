using System.IO.Enumeration;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace SpannerVerify.Tests;

/// <summary>Holds the source to src/layers.txt, which says which folder may use which.</summary>
public class LayeringTests
{
    private const int MostColumns = 120;

    private static readonly string[] Rules =
        [.. File.ReadLines(Repo.File("src/layers.txt")).Where(line => line is not ['#', ..])];

    // Every folder, each after all those of its project that it may use.
    private static readonly string[] Layers =
    [
        .. from parts in Rules.Select(line => line.Split(':'))
           where parts.Length == 2
           from folder in Words(parts[1])
           select folder == "." ? parts[0] : $"{parts[0]}/{folder}",
    ];

    private static readonly (string From, string To)[] Arrows =
    [
        .. from parts in Rules.Select(line => line.Split("->"))
           where parts.Length == 2
           from used in Words(parts[1])
           select (parts[0].Trim(), used),
    ];

    private static IEnumerable<Use> OfOthersInternals =>
        Dependencies.Uses.Where(use => use.CrossesProjects && !use.IsOfApi);

    [Test]
    public void EveryFolder_HasOneLayer() =>
        Assert.That(Layers, Is.EquivalentTo(Dependencies.Types.Select(type => type.Folder).Distinct()));

    // Projects cannot refer to each other in a circle, so with this no folders can.
    [Test]
    public void NoFolders_FormACircle() => Assert.That(
        Dependencies.Uses.Where(use => !use.CrossesProjects && Layer(use.User) < Layer(use.Used)),
        Is.Empty,
        "A folder may use only those before it in src/layers.txt.");

    [Test]
    public void AnotherProjectsInternals_AreUsedOnlyAlongArrows() => Assert.That(
        OfOthersInternals.Where(use => !Arrows.Any(arrow => Covers(arrow, use))),
        Is.Empty,
        "Move the code, or if the arrow is meant, add it to src/layers.txt.");

    [Test]
    public void EveryArrow_IsUsed() => Assert.That(
        Arrows.Where(arrow => !OfOthersInternals.Any(use => Covers(arrow, use))),
        Is.Empty,
        "Remove these from src/layers.txt.");

    [Test]
    public void Tests_HaveAFolderForEachProject() => Assert.That(
        Directory.GetDirectories(Repo.File("tests")).Select(Path.GetFileName)
            .Except(["Architecture", "Fixtures", "Support", "TestResults", "bin", "obj"]),
        Is.EquivalentTo(Dependencies.Types.Select(type => type.Project).Distinct()));

    [Test]
    public void NoName_StandsForTwoTypes() => Assert.That(
        Dependencies.Types.Where(type => type.Project != "Recheck").DistinctBy(type => type.FullName)
            .GroupBy(type => type.Name, type => type.FullName).Where(alike => alike.Count() > 1),
        Is.Empty);

    [Test]
    public void InternalTypes_LiveInTheirFoldersNamespace() => Assert.That(
        Dependencies.Types.Where(type => !type.IsPublic && type.Namespace != Dependencies.NamespaceOf(type.Folder)),
        Is.Empty);

    [Test]
    public void Internals_AreGrantedOnlyWhereUsed()
    {
        foreach (string project in Dependencies.Types.Select(type => type.Project).Distinct())
        {
            var granted = Assembly.Load(Dependencies.AssemblyOf(project))
                .GetCustomAttributes<InternalsVisibleToAttribute>().Select(grant => grant.AssemblyName);
            var users = OfOthersInternals.Where(use => use.Used.Project == project)
                .Select(use => Dependencies.AssemblyOf(use.User.Project));
            Assert.That(granted.Except(users), Is.EqualTo(["SpannerVerify.Tests"]), project);
        }
    }

    // dotnet format does not enforce max_line_length.
    [Test]
    public void SourceLines_FitTheWidth() => Assert.That(
        from file in Dependencies.Files
        from line in file.Text.Split('\n').Index()
        where line.Item.Length > MostColumns
        select $"{file.Path}:{line.Index + 1}",
        Is.Empty);

    private static string[] Words(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static int Layer(Declaration type) => Array.IndexOf(Layers, type.Folder);

    private static bool Covers((string From, string To) arrow, Use use) =>
        arrow.To == use.Used.Folder && FileSystemName.MatchesSimpleExpression(arrow.From, use.User.Folder);
}
