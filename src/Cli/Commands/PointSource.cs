using System.CommandLine;
using SpannerVerify.Formats;

namespace SpannerVerify.Cli.Commands;

/// <summary>The flags that say where points come from: a line, a generator or a file.</summary>
internal sealed class PointSource
{
    private readonly Option<int?> count =
        Flags.Whole("--n", "Use the points 0 to N - 1 of a line, or N generated points", 0, 1 << 27);
    private readonly Option<PointLayout?> layout =
        Flags.Choice<PointLayout>("--layout", "Generate the N points from the seed");
    private readonly Option<int?> dimension =
        Flags.Whole("--dimension", "The dimension of generated points [default: 2]", 1, 1000);
    private readonly Option<string> file = Flags.Path("--points", "Use the points of a TSPLIB, CSV or graph file");

    public Option[] Options => [count, layout, dimension, file];

    public bool IsGiven(ParseResult args) => Options.Any(option => args.GetResult(option) is not null);

    /// <summary>What an error calls the points.</summary>
    public string Name(ParseResult args) => args.GetValue(file) ?? count.Name;

    public VertexSet Read(ParseResult args, ReadOptions reading, ulong seed)
    {
        bool generated = args.GetValue(layout) is not null || args.GetValue(dimension) is not null;
        return (args.GetValue(count), args.GetValue(file)) switch
        {
            ({ } n, null) when generated => new(Detached.Run(() => Generate(args, n, seed), reading.Cancellation)),
            ({ } n, null) => new(PointSet.Line(n)),
            (null, not null) when generated =>
                throw new InputException("--layout and --dimension go with --n, not with --points"),
            (null, { } path) => PointFile.Read(path, reading),
            _ => throw new InputException("give either --n or --points"),
        };
    }

    private PointSet Generate(ParseResult args, int n, ulong seed) =>
        PointGenerator.Generate(args.GetValue(layout) ?? PointLayout.Uniform, n, args.GetValue(dimension) ?? 2, seed);
}
