using System.CommandLine;
using SpannerVerify.Cli.Output;
using SpannerVerify.Designer;
using SpannerVerify.Formats;

namespace SpannerVerify.Cli.Commands;

/// <summary>The flags that say what a design must reach, which links it may add, and what it keeps small.</summary>
internal sealed class DesignFlags
{
    private readonly Option<Rational?> theta = Flags.Theta();
    private readonly Option<Rational?> maxLoss = Flags.MaxLoss();
    private readonly Option<int?> maxFailures =
        Flags.Whole("--max-failures", "The most failures to withstand [default: all; 2 with --budget]", 0);
    private readonly Option<int?> budget =
        Flags.Whole("--budget", "Add at most this many links, and lower the worst loss as far as they can", 0);
    private readonly Option<Objective?> minimize =
        Flags.Choice<Objective>("--minimize", "What to keep small [default: cost if candidates have one, else links]");
    private readonly Option<string> candidates =
        Flags.Path("--candidates", "The links that may be added, with the columns source,target[,cost][,length]");
    private readonly Option<double?> maxLength = Flags.Length(
        "--max-length",
        "D",
        "The longest new link, by the candidate's length or else straight; kilometres on the Earth");
    private readonly Option<int?> maxDegree =
        Flags.Whole("--max-degree", "No new link may give a vertex more than this many, old and new together", 0);
    private readonly Option<int?> workLimit =
        Flags.Whole("--work-limit", "Stop after this many million steps on one thread; one seed gives one design", 0);

    public Option[] Options =>
        [theta, maxLoss, maxFailures, budget, minimize, candidates, maxLength, maxDegree, workLimit];

    /// <summary>The flags that rule candidates out, as the end of a sentence, or null if none do.</summary>
    public static string? Limits(DesignOptions options) => (options.MaxLength, options.MaxDegree) switch
    {
        (null, null) => null,
        (_, null) => "--max-length allows",
        (null, _) => "--max-degree allows",
        _ => "--max-length and --max-degree allow",
    };

    public bool HasBudget(ParseResult args) => args.GetValue(budget) is not null;

    /// <summary>Refuses, before any file is read, flags that state no aim or two.</summary>
    public void CheckAim(ParseResult args)
    {
        if (args.GetValue(theta) is not null && args.GetValue(maxLoss) is not null)
            throw new InputException("give only one of --theta and --max-loss");
        if (args.GetValue(theta) is null && args.GetValue(maxLoss) is null && !HasBudget(args))
            throw new InputException("give --theta, --max-loss or --budget");
    }

    /// <summary>The options of these flags, with the candidates' file read.</summary>
    public DesignOptions Read(ParseResult args, Problem problem, ReadOptions reading)
    {
        string? path = args.GetValue(candidates);
        var listed = path is null ? null : CandidateFile.ReadWith(path, problem.Network, reading);
        bool hasCosts = listed?.Any(link => link.Cost is not null) ?? false;
        bool hasLengths = listed?.Any(link => link.Length is not null) ?? false;
        if (hasLengths && problem.Lengths != Lengths.Weights)
        {
            reading.OnWarning?.Invoke(
                $"{path}: paths are measured by {Prose.Word(problem.Lengths)}, so these lengths do not affect them; "
                + "they would under --lengths weights");
        }

        return new DesignOptions
        {
            Theta = args.GetValue(theta),
            MaxLoss = args.GetValue(maxLoss),
            MaxFailures = args.GetValue(maxFailures),
            Budget = args.GetValue(budget),
            Minimize = args.GetValue(minimize) ?? (hasCosts && !HasBudget(args) ? Objective.Cost : Objective.Links),
            Candidates = listed,
            MaxLength = args.GetValue(maxLength),
            MaxDegree = args.GetValue(maxDegree),
            WorkLimit = args.GetValue(workLimit),
        };
    }
}
