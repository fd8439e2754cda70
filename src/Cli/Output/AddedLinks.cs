using System.Text.Json.Nodes;
using SpannerVerify.Designer;
using SpannerVerify.Search.Problems;

namespace SpannerVerify.Cli.Output;

/// <summary>A design's new links, each with its cost, its length and the outage that needs it.</summary>
internal sealed class AddedLinks(Design design, DesignOptions options)
{
    private readonly Problem problem = design.Problem;

    // AddedLink.Cost is of whatever was kept small, and a planner wants to see the price in any case.
    private readonly Dictionary<(int, int), double?> prices = (options.Candidates ?? [])
        .ToDictionary(link => (Math.Min(link.From, link.To), Math.Max(link.From, link.To)), link => link.Cost);

    private readonly bool hasGivenLengths = options.Candidates?.Any(link => link.Length is not null) ?? false;

    /// <summary>Null unless the candidates have costs.</summary>
    public double? TotalCost => prices.Values.Any(price => price is not null) ? design.Added.Sum(Price) : null;

    /// <summary>Null unless each link has a length.</summary>
    public double? TotalLength =>
        (hasGivenLengths || problem.Network.Vertices.Points is not null)
        && design.Added.All(link => link.Length is not null)
            ? design.Added.Sum(link => link.Length)
            : null;

    /// <summary>With all the digits that a price has, and none of those that rounding adds to a sum.</summary>
    public static string Cost(double cost) => Prose.Round(cost, digits: 13);

    /// <summary>The unit of a given length is not known.</summary>
    public string Length(double length)
    {
        bool isInKilometres = !hasGivenLengths && problem.Network.Vertices.Points is { IsGeographic: true };
        return Prose.Round(length, Prose.LengthDigits) + (isInKilometres ? " km" : "");
    }

    public JsonArray Json() => new([.. design.Added.Select(link => new JsonObject
    {
        ["from"] = problem.Network.Vertices.Id(link.From),
        ["to"] = problem.Network.Vertices.Id(link.To),
        ["doubles"] = link.Doubles,
        ["cost"] = Price(link),
        ["length"] = link.Length,
        ["neededFor"] = link.NeededFor is { } outage ? new JsonObject().With(problem, outage) : null,
    })]);

    public IEnumerable<string> Text() => design.Added.Select(link =>
    {
        string cost = Price(link) is { } price ? $", cost {Cost(price)}" : "";
        string length = link.Length is { } span ? $", length {Length(span)}" : "";
        string ends = $"{Prose.Name(problem, link.From)} to {Prose.Name(problem, link.To)}";
        string beside = link.Doubles ? ", beside an old link" : "";
        return $"  {ends}{beside}{cost}{length}: {Need(link.NeededFor)}";
    });

    private double? Price(AddedLink link) => prices.GetValueOrDefault((link.From, link.To));

    private string Need(Outage? outage) => outage switch
    {
        null => "not shown to be needed",
        { Groups: [var group] } => $"needed when the group {group} fails{Besides(outage)}",
        { Groups: [_, ..] } => $"needed when the groups {Prose.List(outage.Groups)} fail{Besides(outage)}",
        { Centres: [_] } => $"needed after a disk {OutageProse.Short(problem, outage)}",
        { Centres: [_, ..] } => $"needed after disks {OutageProse.Short(problem, outage)}",
        { Vertices: [], Links: [] } => "needed before anything fails",
        { Vertices: [], Links: [_] } => $"needed without the link {OutageProse.Short(problem, outage)}",
        _ => $"needed without {OutageProse.Short(problem, outage)}",
    };

    private string Besides(Outage outage) => problem.BeyondGroups(outage) switch
    {
        { Vertices: [], Links: [] } => "",
        var singles => $" together with {OutageProse.Short(problem, singles)}",
    };
}
