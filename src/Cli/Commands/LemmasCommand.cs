using System.CommandLine;
using SpannerVerify.Cli.Output;
using SpannerVerify.Cli.Reports;
using SpannerVerify.Formats;

namespace SpannerVerify.Cli.Commands;

internal sealed class LemmasCommand : ToolCommand
{
    private readonly Argument<string[]> ids = new("CLAIM")
    {
        Description = "The claims to check [default: all]: "
            + string.Join(", ", PaperClaims.All.Select(claim => claim.Id)),
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<int?> maxN =
        Flags.Whole("--max-n", "The most places on which every failure set is tried [default: 24]", 1, 40);
    private readonly Option<bool> controls =
        Flags.Switch("--controls", "Check each claim's false variant instead, to see that it is refuted");

    private readonly Option<string> graph =
        Flags.Path("--graph", "Check this built file's own edges against its recorded construction instead");

    public LemmasCommand()
        : base("lemmas", "Check the claims of the paper: are they true as stated, and how tight?", "3.2 3.5 --max-n 16")
    {
        Arguments.Add(ids);
        AddOptions(graph, maxN, controls, Save, Report);
    }

    public override ExitCode Run(ParseResult args, Session session)
    {
        var network = ReadGraph(args, session);
        var claims = network is null ? FromCatalogue(args) : AboutGraph(network, args, session);
        var options = new ClaimOptions { Seed = args.GetValue(Seed) ?? 1, Threads = args.GetValue(Threads) };
        options = options with { MaxN = args.GetValue(maxN) ?? options.MaxN };
        using var deadline = Deadline(args, session);
        List<ClaimResult> results = [];
        foreach (var claim in claims)
        {
            using (session.Working($"checking {claim.Id}"))
                results.Add(claim.Run(options, deadline.Token));
        }

        SaveCase(args, session, corpus => [.. results.SelectMany(corpus.Add)]);
        Show(args, session, ClaimOutput.Json(results, network),
            text: () => ClaimOutput.Text(results, network),
            report: (path, lines) => ClaimReport.Write(path, results, lines));
        return results.Any(result => result.Verdict == ClaimVerdict.Refuted) ? ExitCode.Refuted
            : results.Any(result => result.Verdict == ClaimVerdict.Undecided) ? ExitCode.Undecided
            : ExitCode.Done;
    }

    private IReadOnlyList<Claim> FromCatalogue(ParseResult args)
    {
        var claims = args.GetValue(ids) is { Length: > 0 } named
            ? [.. named.Select(PaperClaims.Named).Distinct()]
            : PaperClaims.All;
        return args.GetValue(controls) ? [.. claims.Select(claim => claim.Control ?? claim)] : claims;
    }

    private Network? ReadGraph(ParseResult args, Session session)
    {
        if (args.GetValue(graph) is not { } path)
            return null;
        bool hasCatalogueFlags = args.GetValue(ids) is { Length: > 0 }
            || args.GetValue(controls)
            || args.GetValue(maxN) is not null
            || args.GetValue(Save) is not null;
        if (hasCatalogueFlags)
        {
            throw new InputException("--graph checks one file against its own construction, "
                + "so it takes no CLAIM, --controls, --max-n or --save");
        }

        using (session.Working("reading the graph"))
            return GraphFile.Read(path, new ReadOptions { OnWarning = session.Warn, Cancellation = session.Overtime });
    }

    private IReadOnlyList<Claim> AboutGraph(Network network, ParseResult args, Session session)
    {
        if (network.IsComplete)
            session.Warn(Prose.CompleteShowsNothing);
        try
        {
            using (session.Working("working out what the construction demands"))
                return Detached.Run(() => GraphClaims.Of(network), session.Overtime);
        }
        catch (InputException exception)
        {
            throw new InputException(args.GetValue(graph)!, null, exception.Text);
        }
    }
}
