using System.CommandLine;
using SpannerVerify.Cli.Output;
using SpannerVerify.Formats;
using SpannerVerify.Formats.Files;

namespace SpannerVerify.Cli.Commands;

/// <summary>The flags that say what can fail, which pairs count, and what a loss counts.</summary>
internal sealed class OutageFlags
{
    private readonly Option<Failing?> failing = Flags.Choice<Failing>(
        "--failing",
        "What can fail, also beside --groups; with --radius, whether a disk also cuts links [default: nodes]");
    private readonly Option<string> groups =
        Flags.Path("--groups", "What fails is a group of this table, with the columns group,source,target");
    private readonly Option<double?> radius =
        Flags.Length("--radius", "R", "What fails is a disk of this radius, anywhere; kilometres on the Earth");
    private readonly Option<Measure?> measure =
        Flags.Choice<Measure>("--measure", "What a loss counts [default: harmed, or demand with --demands]");
    private readonly Option<string> demands =
        Flags.Path("--demands", "A table with the columns source,target,demand [default: the graph file's own]");
    private readonly Option<double?> within =
        Flags.Length("--within", "D", "The longest good path of every pair, in place of a stretch");
    private readonly Option<string[]> sources =
        Flags.Many("--sources", "Only pairs of a source and a target count [default: all]", "IDS");
    private readonly Option<string[]> targets =
        Flags.Many("--targets", "The targets, by id or label [default: all]", "IDS");

    public Option[] Options => [within, sources, targets, failing, groups, radius, measure, demands];

    /// <summary>The options with what these flags need of the graph's file.</summary>
    public ReadOptions AddTo(ReadOptions options, ParseResult args) => options with
    {
        Demands = args.GetValue(measure) == Measure.Demand && args.GetValue(demands) is null,
        UsesCoordinates = options.UsesCoordinates || args.GetValue(radius) is not null,
        UsesLinks = options.UsesLinks == true
            || args.GetValue(failing) is Failing.Links or Failing.Both
            || args.GetValue(groups) is not null,
    };

    /// <summary>The settings with these flags added, and the files that they name read.</summary>
    public Settings AddTo(Settings given, ParseResult args, Network network, VertexLookup names, ReadOptions reading) =>
        given with
        {
            Within = args.GetValue(within),
            Sources = args.GetResult(sources) is null ? null : names.FindAll(args.GetValue(sources) ?? []),
            Targets = args.GetResult(targets) is null ? null : names.FindAll(args.GetValue(targets) ?? []),
            Failing = args.GetValue(failing) ?? Failing.Nodes,
            Singles = args.GetValue(groups) is null ? null : args.GetValue(failing),
            Groups = args.GetValue(groups) is { } groupFile ? GroupFile.ReadWith(groupFile, network, reading) : null,
            Radius = args.GetValue(radius),
            Measure = args.GetValue(measure) ?? (args.GetValue(demands) is null ? Measure.Harmed : Measure.Demand),
            Demands = args.GetValue(demands) is { } path ? DemandFile.ReadWith(path, network, reading) : null,
        };

    /// <summary>For a design from points alone: refuses the flags under which no pair would count.</summary>
    public void RefuseWhatNeedsPaths(ParseResult args)
    {
        string? flag = args.GetValue(measure) is (Measure.Pairs or Measure.Demand) and Measure counted
            ? $"{measure.Name} {Prose.Word(counted)}"
            : Array.Find<Option>([demands, within], option => args.GetResult(option) is not null)?.Name;
        if (flag is not null)
        {
            throw new InputException(
                $"{flag} counts only pairs that have a good path to start with, and points alone have none; "
                + "give a network with --graph");
        }
    }
}
