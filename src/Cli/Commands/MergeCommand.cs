using System.CommandLine;
using SpannerVerify.Cli.Output;
using SpannerVerify.Suite;

namespace SpannerVerify.Cli.Commands;

internal sealed class MergeCommand : ToolCommand
{
    private readonly Argument<string[]> files =
        new("FILE") { Description = "The results of all the --shard runs", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string> certificate =
        Flags.OutputFile("--certificate", "Write the result, with the graph and the shards' proofs, for recheck");

    public MergeCommand()
        : base("merge", "Join the shards of a curve or a verification.", "shard-1.json shard-2.json")
    {
        Arguments.Add(files);
        AddOptions(certificate);
    }

    public override ExitCode Run(ParseResult args, Session session)
    {
        var merged = Shards.Merge(args.GetRequiredValue(files), session.Overtime);
        var problem = merged.Problem;
        var curve = merged.Curve;
        var result = merged.Verification;
        if (args.GetValue(certificate) is { } path)
        {
            var options = new CheckOptions { Threads = args.GetValue(Threads), TimeLimit = TimeLeft(args, session) };
            using var working = session.Working("joining the proofs");
            session.TryWrite("certificate", () =>
                merged.WriteCertificate(path, options, session.CertificateNotices, session.Interrupt));
        }

        if (problem.Network.IsComplete && problem.IsPlain)
            session.Warn(Prose.Complete(problem));
        Print(args, session,
            json: () => curve is null
                ? SearchOutput.Json(problem, stake: null, result!)
                : SearchOutput.Json(problem, stake: null, curve),
            text: () => curve is null
                ? SearchOutput.Text(problem, stake: null, result!)
                : SearchOutput.Text(problem, stake: null, curve));
        return (curve?.Verdict ?? result!.Verdict).ToExitCode();
    }
}
