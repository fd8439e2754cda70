using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using SpannerVerify.Formats;
using SpannerVerify.Suite;

namespace SpannerVerify.Cli.Commands;

/// <summary>A command with the flags that all commands share.</summary>
internal abstract class ToolCommand : Command
{
    // A search may use up the limit. This much more lets a small graph still get its own stretch and its report.
    private static readonly TimeSpan SideOvertime = TimeSpan.FromSeconds(0.25);

    private readonly Option<bool> json =
        Flags.Switch("--json", "Print one JSON object, and nothing else, on standard output");

    private readonly Option<double?> timeLimit = Flags.Parsed<double>(
        "--time-limit",
        "SECONDS",
        "Stop after this long, and print what is known",
        "a number of seconds that is not negative",
        text => Rational.TryParse(text, out var value) && value >= 0 ? Math.Min(value.ToDouble(), 4e6) : null);

    protected ToolCommand(string name, string description, string example)
        : base(name, $"{description}\nExample: spannerverify {name} {example}")
    {
    }

    protected Option<int?> Threads { get; } =
        Flags.Whole("--threads", "Threads to use [default: one per core]", 1, 1024);

    protected Option<ulong?> Seed { get; } = Flags.Parsed<ulong>(
        "--seed", "N", "Seed of any random choices [default: 1]", "a whole number that is not negative",
        text => ulong.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out ulong value) ? value : null);

    protected Option<string> Solver { get; } =
        Flags.Path("--solver", "Use this outside DIMACS solver; auto is cadical or kissat", "PROGRAM");

    protected Option<string> Save { get; } = Flags.Path("--save", "Add the result to the corpus in this folder", "DIR");

    protected ReadFlags ReadFlags { get; } = new();

    protected Option<string> Report { get; } =
        Flags.OutputFile("--report", "Also write a self-contained page with pictures", "FILE.html");

    /// <summary>The time that the command's search takes when no limit is given, if it has such a default.</summary>
    protected virtual TimeSpan? DefaultTime => null;

    public ExitCode Start(ParseResult args, Session session)
    {
        using var deadline = Deadline(args, session);
        using var grace = Budget.Grace(deadline.Token);
        session.Overtime = grace.Token;
        return Run(args, session);
    }

    public abstract ExitCode Run(ParseResult args, Session session);

    /// <summary>Adds the command's own options and then the shared ones, which is the order that help shows.</summary>
    protected void AddOptions(params Option[] own)
    {
        foreach (var option in own.Concat([timeLimit, Threads, Seed, json]))
            Options.Add(option);
    }

    protected ReadOptions Reading(ParseResult args, Session session) =>
        ReadFlags.Options(args) with { OnWarning = session.Warn, Cancellation = session.Overtime };

    protected bool WantsJson(ParseResult args) => args.GetValue(json);

    /// <summary>Prints the result in the form that was asked for. The other is never made.</summary>
    protected void Print(ParseResult args, Session session, Func<JsonObject> json, Func<IEnumerable<string>> text)
    {
        if (WantsJson(args))
            session.Print(json());
        else
            session.Print(text());
    }

    /// <summary>
    /// Prints the result, after writing the page that --report names, if any. A page that cannot be written must not
    /// cost the result.
    /// </summary>
    protected void Show(
        ParseResult args,
        Session session,
        JsonObject json,
        Func<IEnumerable<string>> text,
        Action<string, string[]> report)
    {
        var lines = new Lazy<string[]>(() => [.. text()]);
        try
        {
            using (session.Working("drawing the report"))
            {
                if (args.GetValue(Report) is { } path)
                    report(path, lines.Value);
            }
        }
        catch (InputException exception) when (exception.Kind != ErrorKind.Contradiction)
        {
            session.Warn($"no report was written: {exception.Text}");
        }
        catch (OperationCanceledException)
        {
            session.Warn("no report was written: there was no time to list the disks");
        }

        Print(args, session, () => json, () => lines.Value);
    }

    /// <summary>
    /// Adds cases to the corpus that --save names, if any. A corpus that cannot be written must not cost the result.
    /// </summary>
    protected void SaveCase(ParseResult args, Session session, Func<Corpus, string?[]> add)
    {
        if (args.GetValue(Save) is not { } folder)
            return;
        try
        {
            foreach (string? file in add(new Corpus(folder)))
            {
                if (file is null)
                    session.Warn("nothing was saved: no part of the result is settled");
                else
                    session.Wrote(file);
            }
        }
        catch (InputException exception)
        {
            session.Warn($"nothing was saved: {exception.Text}");
        }
    }

    /// <summary>Fires at the time limit, or on Ctrl-C.</summary>
    protected Budget Deadline(ParseResult args, Session session) => new(TimeLeft(args, session), session.Interrupt);

    /// <summary>For one figure beside the result: a small share of the limit, and hardly more than is left.</summary>
    protected TimeSpan? SideTime(ParseResult args, Session session)
    {
        var limit = args.GetValue(timeLimit) is { } seconds ? TimeSpan.FromSeconds(seconds) : DefaultTime;
        TimeSpan?[] bounds = [Budget.SideShare(limit), TimeLeft(args, session) + SideOvertime];
        return bounds.Min();
    }

    /// <summary>The limit counts from the start of the run, so reading the input uses some of it.</summary>
    protected TimeSpan? TimeLeft(ParseResult args, Session session) => args.GetValue(timeLimit) is { } seconds
        ? TimeSpan.FromSeconds(Math.Max(0, seconds - session.Elapsed.TotalSeconds))
        : null;
}
