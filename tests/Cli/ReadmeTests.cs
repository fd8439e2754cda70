namespace SpannerVerify.Tests;

public class ReadmeTests : Scratch
{
    [TestCase("README.md")]
    [TestCase("docs/tutorial.md")]
    [TestCase("docs/outages-tutorial.md")]
    public void Commands_Run_AndPrintWhatIsShown(string page)
    {
        string text = File.ReadAllText(Repo.File(page));
        Tool[] runs =
        [
            .. from line in text.Split('\n')
               where line.StartsWith("spannerverify ", StringComparison.Ordinal)
                   || line.StartsWith("dotnet run ", StringComparison.Ordinal)
               let words = line.Split(" -- ")[^1].Split(' ').Where(word => word != "spannerverify")
               select Tool.Run([.. words.Select(Locate)]),
        ];
        Assert.That(runs, Has.Length.AtLeast(5).And.All.Property("Code").AtMost(1));
        Assert.That(runs.Select(run => run.Output), Has.None.Contains("complete graph"));
        foreach (string block in text.Split("```text\n").Skip(1))
            Assert.That(runs.Select(run => run.Output), Has.Some.Contains(block.Split("```")[0]));
    }

    [Test]
    public void EveryCommand_HasAnExample_AndIsInTheManual()
    {
        string[] commands = [.. Tool.Run("--help")
            .Output.Split("Commands:")[1]
            .Split('\n')
            .Where(line => line is [' ', ' ', not ' ', ..])
            .Select(line => line.Trim().Split(' ')[0])];
        Assert.That(commands, Has.Length.EqualTo(15));
        foreach (string command in commands)
        {
            string help = Tool.Run(command, "--help").Output;
            Assert.That(help, Does.Contain($"Example: spannerverify {command} "));
            Assert.That(
                File.ReadAllText(Repo.File("docs/commands.md")),
                Does.Contain($"spannerverify {command} ").Or.Contain($"`{command} "));
        }
    }

    private string Locate(string word) => word.StartsWith("examples/", StringComparison.Ordinal) ? Repo.File(word)
        : Path.GetExtension(word) is ".graphml" or ".html" or ".json" or ".geojson" or ".csv" ? PathOf(word)
        : word == "guard" ? PathOf(word)
        : word;
}
