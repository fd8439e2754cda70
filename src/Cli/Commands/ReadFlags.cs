using System.CommandLine;
using SpannerVerify.Formats;
using SpannerVerify.Formats.Files;

namespace SpannerVerify.Cli.Commands;

/// <summary>The flags that settle how a file is read.</summary>
internal sealed class ReadFlags
{
    private readonly Option<string> format = Flags.Path(
        "--format",
        $"The file's format: {FileFormats.Names} [default: by content, else extension]",
        "NAME");
    private readonly Option<CoordinateKind?> coordinates =
        Flags.Choice<CoordinateKind>("--coordinates", "What the coordinates mean [default: as the file says]");
    private readonly Option<string> columns =
        Flags.Path("--columns", "What the columns of a table of points hold, such as id,x,y", "NAMES");
    private readonly Option<IdSource?> ids =
        Flags.Choice<IdSource>("--ids", "Whether the file's ids or its labels name the vertices");
    private readonly Option<string> weight = Flags.Path(
        "--weight", $"The attribute or column that holds the edges' lengths, or {ReadOptions.NoWeight}", "NAME");

    private readonly Option<string> edgeColumns = Flags.Path(
        "--edge-columns", "The columns of an edge list, by header name or by number from 1", "SOURCE,TARGET[,WEIGHT]");

    private readonly Option<string[]> where = Flags.Many(
        "--where",
        $"Keep only the links with such a value, or with {ReadOptions.AllLinks} those of any status",
        "NAME=VALUE[,VALUE…]");

    private readonly Option<double?> snap =
        Flags.Length("--snap", "D", "Join a line's end to a vertex or a line within D; kilometres on the Earth");

    private readonly Option<Directions?> directions =
        Flags.Choice<Directions>("--directions", "Whether one-way links and lengths that differ by direction count");

    private readonly Option<DecimalMark?> decimalMark =
        Flags.Choice<DecimalMark>("--decimal", "The decimal mark in tables; the other mark may group thousands");

    private readonly Option<string> demandColumns = Flags.Path(
        "--demand-columns", "The columns of --demands, by header name or by number from 1", "SOURCE,TARGET,DEMAND");

    private readonly Option<string> groupColumns = Flags.Path(
        "--group-columns", "The columns of --groups, with - for one that it lacks", "GROUP,SOURCE,TARGET[,LINK]");

    private readonly Option<string> groupSeparator = Flags.Path(
        "--group-separator", "What stands between the groups in one cell", $"MARK|{ReadOptions.NoSeparator}");

    public ReadFlags()
    {
        GoesWith(demandColumns, "--demands");
        GoesWith(groupColumns, "--groups");
        GoesWith(groupSeparator, "--groups");
    }

    /// <summary>For a command that has --demands and --groups.</summary>
    public Option[] ForOutages => [demandColumns, groupColumns, groupSeparator];

    public Option[] ForPoints => [format, coordinates, columns, ids, decimalMark];

    public Option[] ForGraphs => [.. ForPoints, edgeColumns, weight, where, snap, directions];

    public ReadOptions Options(ParseResult args) => new()
    {
        Format = args.GetValue(format),
        Coordinates = args.GetValue(coordinates),
        Columns = Names(args, columns),
        Ids = args.GetValue(ids),
        EdgeColumns = Names(args, edgeColumns),
        Weight = args.GetValue(weight),
        Where = args.GetValue(where),
        Snap = args.GetValue(snap),
        Directions = args.GetValue(directions),
        DecimalMark = args.GetValue(decimalMark),
        DemandColumns = Names(args, demandColumns),
        GroupColumns = Names(args, groupColumns),
        GroupSeparator = args.GetValue(groupSeparator),
    };

    private static string[]? Names(ParseResult args, Option<string> flag) =>
        args.GetValue(flag)?.Split(',', StringSplitOptions.TrimEntries);

    private static void GoesWith(Option flag, string file) => flag.Validators.Add(result =>
    {
        if (result.GetResult(file) is null)
            result.AddError($"{flag.Name} goes with {file}.");
    });
}
