using System.CommandLine;
using System.Text.Json.Nodes;
using SpannerVerify.Suite;

namespace SpannerVerify.Cli.Commands;

internal sealed class ReplayCommand : ToolCommand
{
    private readonly Argument<string> folder =
        new("DIR") { Description = "A folder of cases", DefaultValueFactory = _ => "corpus" };
    private readonly Option<string> junit = Flags.OutputFile("--junit", "Also write the results as JUnit XML");

    public ReplayCommand()
        : base("replay", "Compute every case of a corpus again, and compare.", "corpus --junit results.xml")
    {
        Arguments.Add(folder);
        AddOptions(junit);
    }

    public override ExitCode Run(ParseResult args, Session session)
    {
        using var deadline = Deadline(args, session);
        var corpus = new Corpus(args.GetRequiredValue(folder));
        IReadOnlyList<ReplayedCase> cases;
        using (session.Working("replaying"))
            cases = corpus.Replay(args.GetValue(Threads), error => error.ForCommandLine, deadline.Token);
        if (args.GetValue(junit) is { } path)
            session.TryWrite("JUnit file", () => ReplayedCase.WriteJUnit(cases, path));
        int passed = cases.Count(one => one.Passed);
        int stopped = cases.Count(one => one.Actual is null);
        int failed = cases.Count - passed - stopped;
        string summary = $"{passed} passed, {failed} failed{(stopped > 0 ? $", {stopped} not finished" : "")}.";
        var json = new JsonObject
        {
            ["passed"] = passed,
            ["failed"] = failed,
            ["stopped"] = stopped,
            ["cases"] = new JsonArray([.. cases.Select(Json)]),
        };
        Print(args, session, () => json, () => [.. cases.OrderBy(one => !one.Passed).SelectMany(Text), summary]);

        return failed > 0 ? ExitCode.Refuted : stopped > 0 ? ExitCode.Undecided : ExitCode.Done;
    }

    private static JsonObject Json(ReplayedCase one) => new()
    {
        ["file"] = one.File,
        ["passed"] = one.Passed,
        ["expected"] = one.Expected,
        ["actual"] = one.Actual,
    };

    private static string[] Text(ReplayedCase one)
    {
        if (one.Passed)
            return [$"ok      {one.File}: {one.Actual}"];
        return
        [
            $"{(one.Actual is null ? "stopped" : "FAILED ")} {one.File}",
            $"        why:      {one.Why}",
            $"        expected: {one.Expected}",
            $"        actual:   {one.Actual}",
        ];
    }
}
