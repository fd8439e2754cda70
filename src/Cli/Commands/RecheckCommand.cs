using System.CommandLine;
using System.Text.Json.Nodes;
using SpannerVerify.Cli.Output;
using SpannerVerify.Suite;

namespace SpannerVerify.Cli.Commands;

internal sealed class RecheckCommand : ToolCommand
{
    private readonly Argument<string> certificate =
        new("CERTIFICATE") { Description = "A file from verify --certificate" };

    public RecheckCommand()
        : base("recheck", "Check a certificate with separate, simple code.", "result.json")
    {
        Arguments.Add(certificate);
        AddOptions(Solver);
    }

    public override ExitCode Run(ParseResult args, Session session)
    {
        using var deadline = Deadline(args, session);
        RecheckResult result;
        using (session.Working("rechecking"))
            result = Certificates.Recheck(args.GetRequiredValue(certificate), args.GetValue(Solver), deadline.Token);
        string standing = result.IsAccepted switch
        {
            true => "is confirmed",
            false => "is REJECTED",
            null => "is neither confirmed nor rejected",
        };
        var json = new JsonObject
        {
            ["verdict"] = Prose.Word(result.Verdict),
            ["accepted"] = result.IsAccepted,
            ["method"] = result.Method,
            ["reason"] = result.Reason,
        };
        if (WantsJson(args))
            session.Print(json);
        else
            session.Print([$"{Prose.Word(result.Verdict)}: the certificate {standing}.", result.Reason]);
        return result.Verdict.ToExitCode();
    }
}
