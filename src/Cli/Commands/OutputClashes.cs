using System.CommandLine;
using System.CommandLine.Parsing;
using SpannerVerify.Formats.Files;

namespace SpannerVerify.Cli.Commands;

/// <summary>Refuses a command in which one output would replace an input or another output.</summary>
internal static class OutputClashes
{
    private static readonly string[] Outputs = [.. Flags.ResultFiles, "--checkpoint"];
    private static readonly string[] Tables = ["--groups", "--demands", "--candidates"];
    private static readonly string[] Inputs = ["--graph", "--nodes", "--points", .. Tables];

    // These write a graph, which may be meant to take the place of the one that they read.
    private static readonly string[] Rewriters = ["build", "convert", "design"];

    /// <exception cref="InputException">Two of the paths lead to one file.</exception>
    public static void Check(ParseResult args)
    {
        var given = args.CommandResult.Children;
        var flags = given.OfType<OptionResult>().Where(flag => flag.Tokens.Count == 1).ToArray();
        var arguments = given.OfType<ArgumentResult>().Where(argument => argument.Argument.Name is "GRAPH" or "FILE");
        var inputs = flags.Where(flag => Inputs.Contains(flag.Option.Name))
            .Concat<SymbolResult>(arguments)
            .SelectMany(input => input.Tokens)
            .Select(token => FileBehind(token.Value))
            .ToHashSet();
        var tables = flags.Where(flag => Tables.Contains(flag.Option.Name))
            .Select(flag => FileBehind(flag.Tokens[0].Value))
            .ToHashSet();
        Dictionary<string, string> written = [];
        foreach (var flag in flags.Where(flag => Outputs.Contains(flag.Option.Name)))
        {
            string name = flag.Option.Name;
            string path = flag.Tokens[0].Value;
            if (FileBehind(path) is not { } file)
                continue;
            bool mayReplaceInput = name == "--output" && Rewriters.Contains(args.CommandResult.Command.Name);
            if (tables.Contains(file) || (inputs.Contains(file) && !mayReplaceInput))
                throw new InputException(path, null, $"{name} would replace this input; name another file");
            if (!written.TryAdd(file, name))
            {
                throw new InputException(
                    path, null, $"{written[file]} and {name} would both write this file; name another for one");
            }
        }
    }

    /// <summary>Null for a stream, which nothing replaces, and for a path that cannot be written at all.</summary>
    private static string? FileBehind(string path)
    {
        try
        {
            return AtomicFile.Check(path) is { IsStream: false } target ? target.FullPath : null;
        }
        catch (InputException)
        {
            return null;
        }
    }
}
