using System.CommandLine;
using SpannerVerify.Cli.Output;
using SpannerVerify.Formats;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Writers;

namespace SpannerVerify.Cli.Commands;

internal sealed class ConvertCommand : GraphCommand
{
    private readonly Option<string> output = Flags.GraphOutput();

    public ConvertCommand()
        : base("convert", "Write a graph in another format.", "network.gml -o network.geojson")
    {
        output.Required = true;
        AddOptions([output, .. ReadingOptions]);
    }

    public override ExitCode Run(ParseResult args, Session session)
    {
        string path = args.GetRequiredValue(output);
        GraphFile.CheckWritable(path);
        var network = ReadNetwork(args, session);
        using var deadline = Deadline(args, session);
        GraphWriters.Write(network, path, session.Warn, deadline.Token);
        var json = JsonFields.Of(network);
        json["output"] = path;
        string summary = $"Wrote {AtomicFile.Name(path)}: {Prose.Size(network)}.";
        Print(args, session, () => json, () => [summary, .. Prose.Read(network.Vertices.Reading)]);
        return ExitCode.Done;
    }

    protected override bool UsesLinks(ParseResult args) => true;
}
