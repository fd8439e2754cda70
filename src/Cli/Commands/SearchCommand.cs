using System.CommandLine;
using SpannerVerify.Adversary;
using SpannerVerify.Checker;

namespace SpannerVerify.Cli;

/// <summary>A command that searches a range of failure sets.</summary>
internal abstract class SearchCommand(string name, string description, string example) : GraphCommand(name, description, example)
{
    private readonly Option<int?> maxFailures = Flags.Whole("--max-failures", "The most failures to consider [default: all vertices]", 0);
    private readonly Option<Engine?> engine = Flags.Choice<Engine>("--engine", "How to search; every engine is exact [default: auto]");

    protected Option[] SearchOptions => [maxFailures, .. SettingOptions, engine, Solver];

    protected CheckOptions Range(ParseResult args, Session session) => CheckOptions(args, session) with
    {
        MaxFailures = args.GetValue(maxFailures),
        Engine = args.GetValue(engine) ?? Engine.Auto,
        Solver = args.GetValue(Solver),
        Adversary = args.GetValue(engine) is null or Engine.Auto ? Attacks.Heuristics : null,
    };
}
