using System.CommandLine;
using SpannerVerify.Checker;
using SpannerVerify.Cli.Output;
using SpannerVerify.Constructions;
using SpannerVerify.Suite;
using SpannerVerify.Suite.Storage;

namespace SpannerVerify.Cli.Commands;

internal sealed class RecheckCommand : GraphCommand
{
    private readonly Argument<string> certificate =
        new("CERTIFICATE") { Description = "A file that --certificate wrote" };

    public RecheckCommand()
        : base(
            "recheck",
            "Check a certificate with separate, simple code. With --graph, also check that it is about that file.",
            "result.json --graph network.gml",
            graphIsFlag: true)
    {
        Arguments.Add(certificate);
        AddOptions([.. ReadingOptions, Solver]);
    }

    public override ExitCode Run(ParseResult args, Session session)
    {
        var flag = Array.Find(ReadingOptions, option => args.GetResult(option) is { Implicit: false });
        if (flag is not null && !HasGraph(args))
            throw new InputException($"{flag.Name} says how to read a graph, so it goes with --graph");
        using var deadline = Deadline(args, session);
        string path = args.GetRequiredValue(certificate);
        RecheckResult result;
        using (session.Working("rechecking"))
        {
            result = HasGraph(args)
                ? Certificates.RecheckFor(ReadGraph, path, args.GetValue(Solver), deadline.Token)
                : Certificates.Recheck(path, args.GetValue(Solver), deadline.Token);
        }

        string? graphFile = HasGraph(args) ? GraphPath(args) : null;
        if (WantsJson(args))
            session.Print(RecheckOutput.Json(result, graphFile));
        else
            session.Print(RecheckOutput.Text(result, graphFile));
        return result.Verdict.ToExitCode();

        // The reader asks about what is ambiguous only where the settings use it.
        Network ReadGraph(StoredSettings stored) => ReadNetwork(args, session, new Settings
        {
            Lengths = stored.Lengths,
            Against = stored.Against,
            Failing = stored.Groups is null ? stored.Failing ?? Failing.Nodes : Failing.Both,
            Radius = stored.Radius is null ? null : 0,
        });
    }
}
