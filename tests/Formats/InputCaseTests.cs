using System.Text.Json;

namespace SpannerVerify.Tests;

/// <summary>Small files as other tools write them. Each case has one outcome: a result, or a refusal.</summary>
public class InputCaseTests : Scratch
{
    private static IEnumerable<TestCaseData> Cases(string folder) =>
        from one in JsonElement.Parse(File.ReadAllText(Repo.File($"{folder}/cases.json"))).EnumerateArray()
        let name = one.GetProperty("run").GetString().Replace('.', ' ')
        select new TestCaseData(Repo.File(folder), one).SetArgDisplayNames(name);

    [TestCaseSource(nameof(Cases), new object[] { "tests/Fixtures/inputs" })]
    [TestCaseSource(nameof(Cases), new object[] { "tests/Fixtures/inputs/maps" })]
    public void Input_HasItsOutcome(string inputs, JsonElement one)
    {
        string[] words = one.GetProperty("run").GetString().Split(' ');
        string[] args = Array.ConvertAll(
            words,
            word => word == "OUT"
                ? PathOf("out.graphml")
                : File.Exists(Path.Combine(inputs, word)) ? Path.Combine(inputs, word) : word);
        var run = Tool.Run([.. args, "--json"]);
        if (one.TryGetProperty("refuse", out var refusal))
        {
            Assert.That(one.TryGetProperty("expect", out _), Is.False, "A refused case cannot have a result.");
            Assert.That(run.Code, Is.EqualTo(2), run.Output);
            string message = args.Where(File.Exists)
                .Aggregate(run.Error, (text, file) => text.Replace(file, "", StringComparison.Ordinal));
            Assert.That(message, Does.Match(refusal.GetString()).IgnoreCase);
            return;
        }

        Assert.That(run.Code, Is.Not.EqualTo(2), run.Error);
        foreach (var expected in one.GetProperty("expect").EnumerateObject())
        {
            var actual = run.Json.TryGetProperty(expected.Name, out var value)
                ? value
                : run.Json.GetProperty("settings").GetProperty(expected.Name);
            if (expected.Value.GetRawText().Contains('.', StringComparison.Ordinal))
                Assert.That(actual.GetDouble(), Is.EqualTo(expected.Value.GetDouble()).Within(1).Percent);
            else
                Assert.That(JsonElement.DeepEquals(actual, expected.Value), $"{expected.Name} is {actual}");
        }

        if (one.TryGetProperty("warn", out var warning))
            Assert.That(
                run["warnings"].Replace(words[1], "", StringComparison.Ordinal),
                Does.Match(warning.GetString()).IgnoreCase);
    }
}
