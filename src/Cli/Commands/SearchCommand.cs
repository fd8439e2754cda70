using System.CommandLine;
using SpannerVerify.Adversary;
using SpannerVerify.Cli.Output;
using SpannerVerify.Formats.Files;
using SpannerVerify.Suite;
using SpannerVerify.Suite.Proofs;

namespace SpannerVerify.Cli.Commands;

/// <summary>A command that searches a range of failure sets, whole or as a shard.</summary>
internal abstract class SearchCommand(string name, string description, string example)
    : GraphCommand(name, description, example)
{
    private readonly Option<int?> maxFailures =
        Flags.Whole("--max-failures", "The most failures to consider [default: all]", 0);
    private readonly Option<Engine?> engine =
        Flags.Choice<Engine>("--engine", "How to search; every engine is exact [default: auto]");
    private readonly Option<string> checkpoint =
        Flags.Path("--checkpoint", "Keep the state here, and resume from it if it exists");
    private readonly Option<string> certificate =
        Flags.OutputFile("--certificate", "Write the result, with the graph and a proof, for recheck");
    private readonly Option<string> shardFile =
        Flags.Path("--output", "With --shard, the file to write [default: standard output]", "FILE", "-o");

    private readonly Option<(int Index, int Count)?> shard = Flags.Parsed<(int, int)>(
        "--shard", "I/N", "Search only share I of N, for merge to join", "I/N with I from 1 to N", ParseShard);

    protected Option[] SearchOptions =>
        [maxFailures, .. SettingOptions, engine, Solver, checkpoint, shard, shardFile, certificate, Save, Report];

    protected CheckOptions Range(ParseResult args, Session session) => CheckOptions(args, session) with
    {
        MaxFailures = args.GetValue(maxFailures),
        Engine = args.GetValue(engine) ?? Engine.Auto,
        Solver = args.GetValue(Solver),
        Adversary = args.GetValue(engine) is null or Engine.Auto or Engine.Solver ? Attacks.Heuristics : null,
    };

    /// <summary>Whether nothing but the graph, and how to show the result, was given.</summary>
    protected bool IsBare(ParseResult args) => SettingOptions
        .Except(ReadingOptions)
        .Concat([maxFailures, checkpoint, engine, Solver])
        .All(option => args.GetResult(option) is null);

    /// <summary>The run that keeps a checkpoint, if one was asked for.</summary>
    protected LongRun? Resumable(Problem problem, ParseResult args, Session session) =>
        args.GetValue(checkpoint) is null ? null : NewRun(problem, args, session);

    /// <summary>For a run without a checkpoint, if a certificate was asked for.</summary>
    protected Certifier? NewCertifier(Problem problem, CheckOptions range, ParseResult args, Session session) =>
        args.GetValue(certificate) is { } path && args.GetValue(checkpoint) is null
            ? new Certifier(problem, path, range, session.Interrupt) { Notices = session.CertificateNotices }
            : null;

    /// <summary>Runs a shard if one was asked for. Flags that need the whole answer are refused beside it.</summary>
    protected ExitCode? RunShard(
        Problem problem, Func<LongRun, int, int, ShardResult> search, ParseResult args, Session session)
    {
        string? path = args.GetValue(shardFile);
        if (args.GetValue(shard) is not var (index, count))
        {
            if (path is not null)
                throw new InputException("--output goes with --shard; for the result itself, use --json");
            return null;
        }

        var refused = new[] { Save, Report }.FirstOrDefault(option => args.GetValue(option) is not null);
        if (refused is not null)
            throw new InputException($"a shard is only part of the answer, so {refused.Name} does not go with --shard");
        if (path is not null)
            AtomicFile.Check(path);
        var result = search(NewRun(problem, args, session), index, count);
        bool isWritten = path is not null && session.TryWrite("shard", () => result.Write(path));
        string state = result.IsRefuted ? "holds a counterexample"
            : result.IsFinished ? "is finished"
            : "was stopped early";
        string summary = $"{index}/{count} {state}, after {Prose.Count(result.Steps, "step")}.";
        if (path is null || WantsJson(args))
            session.Print(result.ToJson());
        else if (isWritten)
            session.Print([$"Wrote {AtomicFile.Name(path)}: shard {summary} Join all {count} with merge."]);
        else
            session.Print([$"Shard {summary}"]);
        return result.IsRefuted ? ExitCode.Refuted : result.IsFinished ? ExitCode.Done : ExitCode.Undecided;
    }

    private static (int Index, int Count)? ParseShard(string text)
    {
        if (text.Split('/') is not [var first, var second])
            return null;
        if (!int.TryParse(first, out int index) || !int.TryParse(second, out int count))
            return null;
        return index >= 1 && index <= count ? (index, count) : null;
    }

    private LongRun NewRun(Problem problem, ParseResult args, Session session) =>
        new(problem, Range(args, session), args.GetValue(checkpoint))
        {
            Certificate = args.GetValue(certificate),
            Notices = session.CertificateNotices,
            CheckpointFailed = cause => session.Lost("checkpoint", cause),
        };
}
