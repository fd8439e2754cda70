namespace SpannerVerify.Tests;

public class ReadmeTests : Scratch
{
    [Test]
    public void Commands_Run_AndPrintWhatIsShown()
    {
        string readme = File.ReadAllText(Repo.File("README.md"));
        Tool[] runs =
        [
            .. from line in readme.Split('\n')
               where line.StartsWith("spannerverify ", StringComparison.Ordinal) || line.StartsWith("dotnet run ", StringComparison.Ordinal)
               let words = line.Split(" -- ")[^1].Split(' ').Where(word => word != "spannerverify")
               select Tool.Run([.. words.Select(Locate)]),
        ];
        Assert.That(runs, Has.Length.AtLeast(5).And.All.Property("Code").AtMost(1));
        Assert.That(runs[0].Output, Does.StartWith("proved").And.Not.Contain("complete"));
        foreach (string block in readme.Split("```text\n").Skip(1))
            Assert.That(runs.Select(run => run.Output), Has.Some.Contains(block.Split("```")[0]));
    }

    private string Locate(string word) =>
        word.StartsWith("examples/", StringComparison.Ordinal) ? Repo.File(word) : word.EndsWith(".graphml", StringComparison.Ordinal) ? PathOf(word) : word;
}
