using System.CommandLine;
using System.CommandLine.Parsing;
using SpannerVerify.Formats.Files;

namespace SpannerVerify.Cli.Commands;

/// <summary>The rules for <c>-</c> as the value of an output flag, which are the same for every command.</summary>
internal static class DashOutput
{
    /// <summary>Whether a file goes to standard output, which then must hold nothing else.</summary>
    /// <exception cref="InputException">
    /// The flags ask for two things there, or for one that cannot go there.
    /// </exception>
    public static bool IsAsked(ParseResult args)
    {
        OptionResult[] given = [.. args.CommandResult.Children.OfType<OptionResult>()];
        var toOutput = given.Where(flag => flag.Tokens is [{ Value: AtomicFile.StandardOutput }]);
        string[] dashed = [.. toOutput.Select(flag => flag.Option.Name)];
        if (dashed.Contains("--save"))
            throw new InputException("--save needs a folder, and - is standard output");
        string[] files = [.. dashed.Intersect(Flags.ResultFiles)];
        if (files.Length > 1)
            throw new InputException($"only one of {string.Join(" and ", files)} can write to standard output");
        if (files is [var file] && given.Any(flag => flag.Option.Name == "--json" && flag.GetValueOrDefault<bool>()))
        {
            throw new InputException(
                $"'{file} -' and --json both need standard output; name a file, or leave out --json");
        }

        return files.Length > 0;
    }
}
