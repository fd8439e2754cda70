using System.Xml.Linq;
using SpannerVerify.Adversary;
using SpannerVerify.Cli.Output;

namespace SpannerVerify.Cli.Reports;

/// <summary>
/// The page for a result on a network: its text, its curve or ranking if it has one, and a picture for each outage.
/// </summary>
/// <param name="Problem">The network.</param>
/// <param name="Lines">The result as the command prints it.</param>
/// <param name="Stop">Ends the search for a curve, and leaves the page with the pictures that it has.</param>
internal sealed record NetworkReport(Problem Problem, IReadOnlyList<string> Lines, CancellationToken Stop = default)
{
    private const int MostScenes = 130;
    private const int MostRanked = 25;

    /// <summary>The set to show first. It replaces the curve's set of the same size.</summary>
    public LossResult? Main { get; init; }

    public LossCurve? Curve { get; init; }

    public LossCurve? Before { get; init; }

    /// <summary>The figure of a design's order of building.</summary>
    public XElement? Plan { get; init; }

    public Rational? Theta { get; init; }

    public Rational? MaxLoss { get; init; }

    public Ranking? Ranking { get; init; }

    /// <summary>
    /// A verification has no curve of its own, so one is searched for a few seconds, to a little beyond where it got.
    /// </summary>
    public NetworkReport WithCurveOf(Verification result)
    {
        int reached = Math.Max(result.Coverage.ProvedUpTo, result.Counterexample?.Failed.Count ?? 0);
        var options = new CheckOptions
        {
            MaxFailures = Math.Min(result.Coverage.MaxFailures, reached + 3),
            TimeLimit = Gallery.Patience,
            Adversary = Attacks.Heuristics,
        };
        var curve = Curve ?? Problem.Curve(options, Stop);
        result.CheckAgainst(curve);
        return this with
        {
            Main = result.Counterexample,
            Theta = result.MaxLoss is null ? result.Theta : (Rational?)null,
            MaxLoss = result.MaxLoss,
            Curve = curve,
        };
    }

    public void Write(string path, string title)
    {
        var gallery = new Gallery(Drawing.Of(Problem, Stop));
        bool isRanked = Ranking is { Sets.Count: > 0 };
        var figures = isRanked ? Ranked(gallery, Ranking!) : Charted(gallery);

        // The page says nothing twice, so the listing has only the lines that stand nowhere else.
        var said = Prose.Explain(Problem, gallery.Scenes[0].Loss).ToHashSet();
        string? headline = Lines.FirstOrDefault(IsSentence) is { } first && said.Add(first) ? first : null;
        string? trust = Lines.FirstOrDefault(IsTrust) is { } caveat && said.Add(caveat) ? caveat : null;
        var rest = Lines.Where(line => !said.Contains(line) && (!isRanked || IsSentence(line)));
        Page.Write(path, title,
        [
            Page.Tag("p", headline is null ? null : gallery.Names.In(headline)),
            .. trust is null ? [] : new[] { Page.Tag("p", Page.Tag("strong", trust)) },
            .. Plan is null ? [] : new[] { Plan },
            .. figures,
            Page.Tag("h2", "Details"),
            Page.Listing([.. rest.Select(gallery.Names.In)]),
        ]);
    }

    /// <summary>Whether a line of the result is not blank, a table's header or an indented row.</summary>
    private static bool IsSentence(string line) =>
        !line.StartsWith("failures ", StringComparison.Ordinal) && line is [not ' ', ..];

    private static bool IsTrust(string line) => line.StartsWith(Prose.TrustOpening, StringComparison.Ordinal);

    /// <summary>The coloured map is scene 0, and the outages follow in order.</summary>
    private XElement[] Ranked(Gallery gallery, Ranking ranking)
    {
        gallery.Fill(ranking.Sets.Take(MostRanked).Select((set, index) => (index + 1, set)), Stop);
        var colours = new RankLayer(ranking);
        gallery.AddOverview(0, colours.Draw(gallery.Drawing, gallery.Scenes[0]),
            "Each part has the colour of the worst listed outage that takes it down, "
            + "or is grey if there is none with a loss.");
        var names = gallery.Names;
        var rows = RankOutput.Ranked(ranking).Take(gallery.Scenes.Count).ToList();
        return
        [
            gallery.Menu("Show: ", key => key == 0 ? "all ranks" : RankTable.Title(Problem, names, rows[key - 1])),
            .. gallery.Figure(colours.Explain),
            .. RankTable.Of(Problem, names, rows, ranking.Sets.Count),
        ];
    }

    /// <summary>
    /// A scene goes by its number of failures. The most telling comes first, and the rest are evenly spread.
    /// </summary>
    private XElement[] Charted(Gallery gallery)
    {
        var points = Curve?.Points ?? [];
        var worst = points.MaxBy(point => point.Amount / (MaxLoss is null ? Math.Max(1, point.Failures) : 1));
        var quick = new CheckOptions { TimeLimit = Gallery.Patience };
        using var grace = Budget.Grace(Stop);
        var main = Main ?? Problem.Loss(worst?.Failed ?? [], quick, grace.Token);
        int first = main.Failed.Count;
        int spacing = 1 + (points.Count / MostScenes);
        var others = points.Where(point => point.Failures != first && point.Failures % spacing == 0);
        var losses = others.Select(point => (point.Failures, Problem.Loss(point.Failed, quick, Stop)));
        gallery.Fill(losses.Prepend((first, main)), Stop);
        if (points.Count == 0)
            return gallery.Figure();

        string caption = "Click a point to see its failures.";
        if (points.ElementAtOrDefault(first)?.Amount > Main?.Amount)
            caption += $" At {first} the picture shows the verdict's set, which is not a worst one.";
        var chart = Charts.Curve(Curve!, Before, Theta, gallery.Keys, Problem.Settings.Measure, MaxLoss);
        return [Page.Figure("curve", chart, caption), gallery.Menu("Failures: ", key => $"{key}"), .. gallery.Figure()];
    }
}
