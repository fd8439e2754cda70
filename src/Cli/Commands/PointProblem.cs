using System.CommandLine;
using SpannerVerify.Formats;

namespace SpannerVerify.Cli.Commands;

/// <summary>
/// The problem of a design from points alone. It has no intact paths, so only some of the <see cref="OutageFlags"/>
/// mean anything.
/// </summary>
internal static class PointProblem
{
    /// <exception cref="InputException">Under these flags no pair would count.</exception>
    public static Problem Of(VertexSet vertices, Settings settings, ParseResult args, ReadOptions reading)
    {
        RefuseWhatNeedsPaths(args);
        var network = new Network(vertices, []);
        var names = new VertexNames(vertices, args.GetValue<string>("--points") ?? "--n");
        var problem = new Problem(network, settings with
        {
            Sources = Side("--sources"),
            Targets = Side("--targets"),
            Failing = args.GetValue<Failing?>("--failing") ?? Failing.Nodes,
            Groups = args.GetValue<string>("--groups") is { } path ? GroupFile.ReadWith(path, network, reading) : null,
            Radius = args.GetValue<double?>("--radius"),
        });
        if (problem.Against == Reference.Intact)
            throw new InputException("points alone have no intact paths to compare with; use --against straight");
        if (problem.Settings is { Sources: [int source], Targets: [int target] } && source == target)
            reading.Warn?.Invoke("nothing counts, so a result shows nothing");
        return problem;

        int[]? Side(string flag) => args.GetResult(flag) is null ? null : names.Many(args.GetValue<string[]>(flag));
    }

    private static void RefuseWhatNeedsPaths(ParseResult args)
    {
        string? flag = args.GetValue<Measure?>("--measure") switch
        {
            Measure.Pairs => "--measure pairs",
            Measure.Demand => "--measure demand",
            _ => Array.Find(["--demands", "--within"], name => args.GetResult(name) is not null),
        };
        if (flag is not null)
        {
            throw new InputException(
                $"{flag} counts only pairs that have a good path to start with, and points alone have none; "
                + "give a network with --graph");
        }
    }
}
