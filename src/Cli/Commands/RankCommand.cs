using System.CommandLine;
using SpannerVerify.Cli.Output;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Writers;

namespace SpannerVerify.Cli.Commands;

internal sealed class RankCommand : GraphCommand
{
    private const int DefaultTop = 20;

    // Beyond this many, a list of every disk takes minutes and is mostly near copies.
    private const int ManyDisks = 2000;

    private readonly Option<int?> failures = Flags.Whole("--failures", "The failures in each outage [default: 1]", 0);
    private readonly Option<int?> top =
        Flags.Whole("--top", $"How many to list [default: all for 1 failure, else {DefaultTop}]", 1);
    private readonly Option<string> output =
        Flags.OutputFile("--output", "Also write the list as CSV, or as a map layer if the name ends in .geojson");

    public RankCommand()
        : base("rank", "List the worst outages in order.", "network.gml --against intact --failing links -o links.csv")
    {
        output.Aliases.Add("-o");
        AddOptions([failures, top, .. SettingOptions, output, Report]);
    }

    public override ExitCode Run(ParseResult args, Session session)
    {
        var problem = ReadProblem(args, session);
        string? path = args.GetValue(output);
        if (path is not null && IsLayer(path))
        {
            GeoJsonWriter.RequirePoints(problem.Network);
            GeoJsonWriter.WarnUnlessDegrees(problem.Network, path, session.Warn);
        }

        int size = args.GetValue(failures) ?? 1;
        int? wanted = args.GetValue(top) ?? (size > 1 ? DefaultTop : null);
        if (wanted is null && problem is { Settings.Radius: not null, UnitCount: > ManyDisks })
            session.Warn($"all {problem.UnitCount:N0} distinct disks will be evaluated; --top N is far quicker");
        Ranking ranking;
        using (session.Working("ranking"))
            ranking = problem.Rank(size, wanted, CheckOptions(args, session), session.Interrupt);
        if (path is not null && IsLayer(path))
            session.TryWrite("layer", () => RankFeatures.Write(path, problem, ranking));
        else if (path is not null)
            session.TryWrite("table", () => Spreadsheet.Write(path, RankOutput.Table(problem, ranking)));
        Show(args, session, problem, RankOutput.Json(problem, session.Stake, ranking),
            text: () => RankOutput.Text(problem, session.Stake, ranking),
            page: page => page with { Ranking = ranking });
        return ranking.IsComplete ? ExitCode.Done : ExitCode.Undecided;
    }

    private static bool IsLayer(string path) =>
        path.EndsWith(GeoJsonWriter.Extension, StringComparison.OrdinalIgnoreCase);
}
