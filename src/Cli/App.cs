using System.CommandLine;
using System.CommandLine.Parsing;
using SpannerVerify.Cli.Commands;
using SpannerVerify.Cli.Output;

namespace SpannerVerify.Cli;

/// <summary>
/// Parses the arguments, runs one command, and turns every failure into one message and an exit code.
/// </summary>
internal static class App
{
    private static readonly OrderedDictionary<string, Func<ToolCommand>> Commands = new()
    {
        ["build"] = () => new BuildCommand(),
        ["loss"] = () => new LossCommand(),
        ["curve"] = () => new CurveCommand(),
        ["verify"] = () => new VerifyCommand(),
        ["attack"] = () => new AttackCommand(),
        ["rank"] = () => new RankCommand(),
        ["route"] = () => new RouteCommand(),
        ["lemmas"] = () => new LemmasCommand(),
        ["design"] = () => new DesignCommand(),
        ["convert"] = () => new ConvertCommand(),
        ["export"] = () => new ExportCommand(),
        ["recheck"] = () => new RecheckCommand(),
        ["replay"] = () => new ReplayCommand(),
        ["generate"] = () => new GenerateCommand(),
        ["merge"] = () => new MergeCommand(),
    };

    /// <summary>A stream that is closed is given as null.</summary>
    public static int Run(
        string[] args, TextWriter? output, TextWriter? error, bool errorIsTerminal, CancellationToken interrupt)
    {
        using var results = new StandardWriter(output);
        using var messages = new StandardWriter(error);
        using var session = new Session(results, messages, errorIsTerminal, interrupt);
        int code = Dispatch(args, session, new InvocationConfiguration { Output = results, Error = messages });
        if (results.Failure is { } cause)
            return session.Fail($"standard output: it cannot be written: {cause}", ExitCode.BadInput);
        return session.LostAFile ? (int)ExitCode.BadInput : code;
    }

    private static int Dispatch(string[] args, Session session, InvocationConfiguration help)
    {
        var root = new RootCommand("If any k nodes of a network fail, how many others lose their short paths?");

        // Setting up every command would take a good part of a short run, so only the one that is named is made.
        if (args is [var name, ..] && Commands.TryGetValue(name, out var makeNamed))
        {
            root.Add(makeNamed());
        }
        else
        {
            foreach (var make in Commands.Values)
                root.Add(make());
        }

        // Without this, a vertex id or a file name that starts with @ would be read as a file of arguments.
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null };
        var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, configuration);
        try
        {
            if (parsed.Errors.Count > 0)
                throw new InputException($"{UsageError(parsed)} See '{HelpCommand(parsed)}'.");
            if (parsed.Action is not null || parsed.CommandResult.Command is not ToolCommand command)
                return parsed.Invoke(help);
            OutputClashes.Check(parsed);
            session.OutputHoldsAFile = DashOutput.IsAsked(parsed);
            return (int)command.Start(parsed, session);
        }
        catch (InputException exception)
        {
            return session.Fail(exception.Text.ForCommandLine, ExitCode.BadInput);
        }
        catch (OutOfMemoryException)
        {
            return session.Fail("there is not enough memory for this input", ExitCode.BadInput);
        }
        catch (OperationCanceledException)
        {
            return session.Fail("stopped before there was a result; nothing was written", ExitCode.Undecided);
        }
    }

    private static string UsageError(ParseResult parsed)
    {
        // An unknown flag is taken for the file name, so the parser's own message would blame the wrong word.
        var flag = parsed.Tokens.FirstOrDefault(
            token => token is { Type: TokenType.Argument, Value: ['-', '-', _, ..] });
        if (flag is not null && parsed.CommandResult.Command is ToolCommand)
            return $"'{flag.Value}' is not an option here, or the option before it lacks a value.";
        return parsed.UnmatchedTokens is [var word, ..] ? $"'{word}' was not expected." : parsed.Errors[0].Message;
    }

    private static string HelpCommand(ParseResult parsed) => parsed.CommandResult.Command is ToolCommand command
        ? $"spannerverify {command.Name} --help"
        : "spannerverify --help";
}
