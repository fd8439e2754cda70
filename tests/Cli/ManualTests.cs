using System.Text.RegularExpressions;

namespace SpannerVerify.Tests;

/// <summary>Keeps the README and the pages under docs short, complete and free of dead links.</summary>
public class ManualTests
{
    private const int MostWords = 21_500;

    private static IEnumerable<string> AllPages => Pages(SearchOption.AllDirectories);

    private static IEnumerable<string> PagesWithSamples => AllPages.Where(page => Samples(page).Any());

    private static string UsersPages => string.Join('\n', Pages(SearchOption.TopDirectoryOnly).Select(Read));

    [Test]
    public void UsersPages_StayShort() =>
        Assert.That(Regex.Count(UsersPages, @"\S+"), Is.LessThan(MostWords), "Move how it works to docs/internals.");

    [Test]
    public void UsersPages_NameEveryFlag()
    {
        string[] commands = [.. Captures(Tool.Run("--help").Output, "Example: spannerverify ([a-z]+)")];
        string[] flags = [.. commands.SelectMany(command => Flags(Tool.Run(command, "--help").Output))];
        Assert.That(flags, Does.Contain("--theta"));
        Assert.That(flags.Except(Flags(UsersPages)), Is.Empty);

        static IEnumerable<string> Flags(string text) => Captures(text, "(--[a-z][a-z-]*)");
    }

    [TestCaseSource(nameof(AllPages))]
    public void RelativeLinks_Resolve(string page) =>
        Assert.That(Captures(Prose(Read(page)), @"\]\(([^:)]+)\)").Where(link => !Resolves(page, link)), Is.Empty);

    // The test project is compiled, so a sample that occurs in it compiles too.
    [TestCaseSource(nameof(PagesWithSamples))]
    public void Samples_OccurInTheTests(string page)
    {
        string[] sources = [.. Directory.GetFiles(Repo.File("tests"), "*.cs", SearchOption.AllDirectories)
            .Select(file => Unindented(File.ReadAllText(file)))];
        var missing = Samples(page).Where(sample => !sources.Any(source => source.Contains(Unindented(sample))));
        Assert.That(missing, Is.Empty, $"Put the same code into {nameof(DocSamples)}.");
    }

    private static IEnumerable<string> Pages(SearchOption depth) =>
        Directory.GetFiles(Repo.File("docs"), "*.md", depth)
            .Select(file => Path.GetRelativePath(Repo.File(""), file))
            .Append("README.md");

    private static string Read(string page) => File.ReadAllText(Repo.File(page));

    // Directives cannot stand in a method. scripts/check-packages.sh compiles the README's sample with its own.
    private static IEnumerable<string> Samples(string page) =>
        Captures(Read(page), @"(?s)```csharp\n(?:using [\w.]+;\n+)*(.*?)```");

    private static string Unindented(string code) => Regex.Replace($"\n{code}", @"\n +", "\n");

    private static string Prose(string text) => Regex.Replace(text, "(?s)```.*?```", "");

    private static bool Resolves(string page, string link)
    {
        string[] parts = link.Split('#');
        string target = parts[0] == "" ? page : Path.Combine(Path.GetDirectoryName(page), parts[0]);
        return Path.Exists(Repo.File(target)) && (parts is not [_, var anchor] || Anchors(target).Contains(anchor));
    }

    /// <summary>As on GitHub: a heading in lower case, without punctuation, and with hyphens for blanks.</summary>
    private static IEnumerable<string> Anchors(string page) => Captures(Prose(Read(page)), "(?m)^#+ (.*)")
        .Select(heading => Regex.Replace(heading.ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-'));

    private static IEnumerable<string> Captures(string text, string pattern) =>
        Regex.Matches(text, pattern).Select(match => match.Groups[1].Value);
}
