using System.Text.RegularExpressions;

namespace SpannerVerify.Tests;

public class PlanTests : Scratch
{
    [Test]
    public void TableJsonAndChart_ShowTheSameSteps()
    {
        string[] command = ["design", "--graph", Repo.File("examples/backbone.gml"), "--against", "intact",
            "--budget", "2", "--max-failures", "1", "--work-limit", "20", "-o", PathOf("out.graphml")];
        var json = Tool.Run([.. command, "--json"]).Json;
        var steps = json.GetProperty("plan").EnumerateArray().ToList();
        string[] losses = [.. steps.Select(step => $"{step.GetProperty("losses")[1].GetProperty("loss")}")];
        Assert.That(steps, Has.Count.EqualTo(json.GetProperty("added").GetArrayLength() + 1).And.Count.AtLeast(2));
        Assert.That(losses[0], Is.EqualTo($"{json.GetProperty("curveBefore")[1].GetProperty("loss")}"));
        Assert.That(losses[^1], Is.EqualTo($"{json.GetProperty("curveAfter")[1].GetProperty("loss")}"));

        string text = Tool.Run([.. command, "--report", PathOf("r.html")]).Output;
        Assert.That(Found(text, @"(?m)^ +\d+ +[\d.]+ +0 +(\d+)  \S"), Is.EqualTo(losses));
        Assert.That(Found(File.ReadAllText(PathOf("r.html")), @"<title>Step \d+, [^<]*: (\d+)<"), Is.EqualTo(losses));

        static IEnumerable<string> Found(string text, string pattern) =>
            Regex.Matches(text, pattern).Select(match => match.Groups[1].Value);
    }
}
