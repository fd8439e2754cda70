using System.CommandLine;
using SpannerVerify.Cli.Output;
using SpannerVerify.Formats;
using SpannerVerify.Suite;
using SpannerVerify.Suite.Proofs;

namespace SpannerVerify.Cli.Commands;

internal sealed class RecheckCommand : GraphCommand
{
    private readonly Argument<string> certificate =
        new("CERTIFICATE") { Description = "A file that --certificate wrote" };

    private readonly Option<string> demands =
        Flags.Path("--demands", "Also compare with these demands [default: the graph file's own]");
    private readonly Option<string> groups = Flags.Path("--groups", "Also compare with these groups");
    private readonly Option<string> candidates = Flags.Path("--candidates", "Also compare with these candidates");

    public RecheckCommand()
        : base(
            "recheck",
            "Check a certificate with separate, simple code. With --graph, also check that it is about that file.",
            "result.json --graph network.gml",
            graphIsFlag: true)
    {
        Arguments.Add(certificate);
        AddOptions([.. WithGraph, Solver]);
    }

    private Option[] WithGraph => [.. ReadingOptions, demands, groups, candidates, .. ReadFlags.ForOutages];

    public override ExitCode Run(ParseResult args, Session session)
    {
        var flag = Array.Find(WithGraph, option => args.GetResult(option) is { Implicit: false });
        if (flag is not null && !HasGraph(args))
            throw new InputException($"{flag.Name} goes with --graph");
        using var deadline = Deadline(args, session);
        string path = args.GetRequiredValue(certificate);
        Func<CertificateNeeds, UserFiles>? readFiles = HasGraph(args) ? needs => Read(needs, args, session) : null;
        RecheckResult result;
        using (session.Working("rechecking"))
            result = Certificates.RecheckFor(readFiles, path, args.GetValue(Solver), deadline.Token);

        string? graphFile = HasGraph(args) ? GraphPath(args) : null;
        Print(args, session, () => result.ToJson(graphFile), () => RecheckOutput.Text(result, graphFile));
        return result.Verdict.ToExitCode();
    }

    /// <summary>The reader asks about what is ambiguous only where the certificate's settings use it.</summary>
    private UserFiles Read(CertificateNeeds needs, ParseResult args, Session session)
    {
        var network = ReadNetwork(args, session, Reading(args, session) with
        {
            UsesWeights = needs.Weights,
            UsesCoordinates = needs.Coordinates,
            UsesLinks = needs.EachLink,
        });
        bool hasOwn = needs.Demands && network.FileHasDemands && GraphPath(args) != "-";
        string? demandFile = args.GetValue(demands) ?? (hasOwn ? GraphPath(args) : null);
        var reading = Reading(args, session);
        return new UserFiles(
            network,
            demandFile is null ? null : DemandFile.ReadWith(demandFile, network, reading),
            args.GetValue(groups) is { } groupFile ? GroupFile.ReadWith(groupFile, network, reading) : null,
            args.GetValue(candidates) is { } offers ? CandidateFile.ReadWith(offers, network, reading) : null);
    }
}
