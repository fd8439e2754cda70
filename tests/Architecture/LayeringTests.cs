using System.Reflection;
using System.Runtime.CompilerServices;

namespace SpannerVerify.Tests;

/// <summary>Holds the source to src/layers.txt, which says which folder may use which.</summary>
public class LayeringTests
{
    private const int MostColumns = 120;

    private static readonly Arrow[] Arrows = Dependencies.Arrows();

    private static readonly (string From, string To)[] Allowed =
    [
        .. from line in File.ReadLines(Repo.File("src/layers.txt"))
           where line.Contains("->", StringComparison.Ordinal) && !line.StartsWith('#')
           let words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
           from used in words.Skip(2)
           select (words[0], used),
    ];

    [Test]
    public void EveryArrow_IsAllowed() => Assert.That(
        Arrows.Where(arrow => !Allowed.Any(rule => Covers(rule, arrow)))
            .Select(arrow => $"{arrow.From} -> {arrow.To}: {arrow.Example}"),
        Is.Empty,
        "Move the code, or if the arrow is meant, add it to src/layers.txt.");

    [Test]
    public void EveryAllowedArrow_IsUsed() => Assert.That(
        Allowed.Where(rule => !Arrows.Any(arrow => Covers(rule, arrow))),
        Is.Empty,
        "Remove these from src/layers.txt.");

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
            var users = Arrows.Where(arrow => Project(arrow.To) == project && Project(arrow.From) != project)
                .Select(arrow => Dependencies.AssemblyOf(Project(arrow.From)));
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

    private static string Project(string folder) => folder.Split('/')[0];

    private static bool Covers((string From, string To) rule, Arrow arrow) =>
        rule.To == arrow.To && (rule.From == "*" ? Project(arrow.From) != Project(arrow.To) : rule.From == arrow.From);
}
