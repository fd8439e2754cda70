using System.CommandLine;
using SpannerVerify.Formats;

namespace SpannerVerify.Cli;

internal sealed class ConvertCommand : GraphCommand
{
    private readonly Option<string> output =
        new("--output", "-o") { Description = "The .graphml, .edges, .dot or .geojson file to write", HelpName = "FILE", Required = true };

    public ConvertCommand()
        : base("convert", "Write a graph in another format.", "network.gml -o network.geojson") => AddOptions([output, .. ReadingOptions]);

    public override ExitCode Run(ParseResult args, Session session)
    {
        string path = args.GetRequiredValue(output);
        GraphFile.CheckWritable(path);
        var network = ReadNetwork(args, session);
        using var deadline = Deadline(args, session);
        GraphFile.Write(network, path, session.Warn, deadline.Token);
        var json = JsonFields.Of(network);
        json["output"] = path;
        if (WantsJson(args))
            session.Print(json);
        else
            session.Print([$"Wrote {AtomicFile.Name(path)}: {Prose.Size(network)}.", .. Prose.Read(network.Vertices.Reading)]);
        return ExitCode.Done;
    }
}
