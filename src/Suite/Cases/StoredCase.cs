using System.Globalization;
using System.Text.Json;
using SpannerVerify.Constructions.Building;
using SpannerVerify.Suite.Storage;
using static SpannerVerify.Constructions.Construction;

namespace SpannerVerify.Suite.Cases;

internal enum CaseKind
{
    Loss,
    Curve,
    Verify,
    Claim,
    Build,
}

/// <summary>
/// One corpus case: what to compute, the answer as a short text, and why it is kept. The kind says which other fields
/// it has.
/// </summary>
internal sealed record StoredCase
{
    public required string Why { get; init; }

    public required CaseKind Kind { get; init; }

    public required string Expected { get; init; }

    public string[]? Failed { get; init; }

    public StoredLink[]? FailedLinks { get; init; }

    public string? Theta { get; init; }

    public string? MaxLoss { get; init; }

    public int? MaxFailures { get; init; }

    public string? Claim { get; init; }

    /// <summary>The check, where its id is a number.</summary>
    public int? Check { get; init; }

    /// <summary>The check, where its id is a word.</summary>
    public string? CheckId { get; init; }

    public JsonElement? Case { get; init; }

    public string? Construction { get; init; }

    public string? Profile { get; init; }

    public string? Parameters { get; init; }

    public ulong? Seed { get; init; }

    public StoredSettings? Settings { get; init; }

    public StoredGraph? Graph { get; init; }

    public static string Describe(LossResult loss) => $"loss {(loss.IsExact ? "" : "at least ")}{Text(loss.Amount)}";

    public static string Describe(IEnumerable<CurvePoint> points) =>
        string.Join(' ', points.Select(point => point.IsExact ? Text(point.Amount) : "?"));

    public static string Describe(Network network)
    {
        string edgeList = string.Concat(network.Edges.Select(edge => $"{edge.U} {edge.V}\n"));
        return $"{network.EdgeCount} edges, sha256 {StoredFile.HashText(edgeList)[..16]}";
    }

    public static string Describe(Bound? bound)
    {
        if (bound is not { } known)
            return "outside the hypothesis";
        string answer = known.Holds ? "holds" : "fails";
        return double.IsNaN(known.Ratio)
            ? answer
            : FormattableString.Invariant($"{answer} at {known.Ratio:F4} of the bound");
    }

    /// <summary>The answer as the product gives it now.</summary>
    public string Actual(CancellationToken stop)
    {
        var options = new CheckOptions { Threads = 1, MaxFailures = MaxFailures };
        return Kind switch
        {
            CaseKind.Loss => ActualLoss(options, stop),
            CaseKind.Curve => Describe(Problem().Curve(options, stop).Points),
            CaseKind.Verify => ActualVerdict(options, stop),
            CaseKind.Claim => ActualClaim(),
            _ => ActualBuild(stop),
        };
    }

    private static string Text(decimal amount) => amount.ToString(CultureInfo.InvariantCulture);

    private static T Needed<T>(T? value, string field)
        where T : class => value ?? throw new InputException($"the field '{field}' is missing or not valid");

    private Problem Problem() => Needed(Settings, "settings").ToProblem(Needed(Graph, "graph"));

    private string ActualLoss(CheckOptions options, CancellationToken stop)
    {
        var problem = Problem();
        var failed = Needed(Failed, "failed").Select(id => problem.Network.Vertices.IndexOf(id ?? ""));
        var cut = (FailedLinks ?? []).Select(link => Needed(link, "failedLinks").In(problem.Network));
        var loss = problem.LossOf(new Outage { Vertices = [.. failed], Links = [.. cut] }, options, stop);

        // A lower bound stays true when a later release finds a better one.
        const string bounded = "loss at least ";
        bool keepsBound = Expected.StartsWith(bounded, StringComparison.Ordinal)
            && decimal.TryParse(Expected[bounded.Length..], CultureInfo.InvariantCulture, out decimal least)
            && loss.Amount >= least;
        return keepsBound ? Expected : Describe(loss);
    }

    private string ActualVerdict(CheckOptions options, CancellationToken stop)
    {
        var problem = Problem();
        if (Theta is not null && MaxLoss is not null)
            throw new InputException("a case has either 'theta' or 'maxLoss'");
        var result = MaxLoss is null
            ? problem.Verify(Rational.Parse(Needed(Theta, "theta")), options, stop)
            : problem.VerifyAtMost(Rational.Parse(MaxLoss), options, stop);
        return result.Verdict.ToString().ToLowerInvariant();
    }

    private string ActualClaim()
    {
        string claimId = Needed(Claim, "claim");
        string checkId = CheckId ?? $"{Check ?? 0}";
        var check = Needed(PaperClaims.Check(claimId, checkId), "check");
        return Describe(check.Judge(Needed(Case?.GetRawText(), "case")));
    }

    private string ActualBuild(CancellationToken stop)
    {
        // Named is imported, since the property Construction hides the class of that name.
        var construction = Named(Needed(Construction, "construction"));
        var vertices = Needed(Graph, "graph").ToNetwork().Vertices;
        var origin = new Origin("", Profile ?? "tuned", Parameters ?? "", Seed ?? 1, null);
        return Describe(construction.Build(vertices, Knobs.Recorded(origin), stop).Network);
    }
}
