using System.CommandLine;
using SpannerVerify.Formats;
using SpannerVerify.Formats.Graphs;

namespace SpannerVerify.Cli.Commands;

/// <summary>The flags that settle how a file is read.</summary>
internal sealed class ReadFlags
{
    private readonly Option<string> format = Flags.Path(
        "--format",
        $"The file's format: {string.Join(", ", GraphFormats.Names)} [default: by content, else extension]",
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

    public Option[] ForPoints => [format, coordinates, columns, ids];

    public Option[] ForGraphs => [.. ForPoints, edgeColumns, weight];

    public ReadOptions Options(ParseResult args) => new()
    {
        Format = args.GetValue(format),
        Coordinates = args.GetValue(coordinates),
        Columns = args.GetValue(columns)?.Split(',', StringSplitOptions.TrimEntries),
        Ids = args.GetValue(ids),
        EdgeColumns = args.GetValue(edgeColumns)?.Split(',', StringSplitOptions.TrimEntries),
        Weight = args.GetValue(weight),
    };
}
