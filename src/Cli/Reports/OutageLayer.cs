using System.Xml.Linq;
using SpannerVerify.Search.Problems;

namespace SpannerVerify.Cli.Reports;

/// <summary>What one outage takes down, and whom that harms. What failed is drawn last, so nothing hides it.</summary>
internal static class OutageLayer
{
    private const int MostLargeMarks = 100;
    private const int MostNotes = 24;
    private const string PartDashes = "2 5";
    private const string GroupColour = "#f0e442";
    private const double GroupWidth = 16;

    public static XElement[] Of(Drawing drawing, Scene scene)
    {
        var (view, ground) = drawing.Around(scene);
        var outage = scene.Loss.Outage;
        var strands = view.Shares(outage.Links).ToLookup(share => share.Count == share.All, share => share.Strand);
        var (cut, thinned) = (strands[true], strands[false]);
        var groups = view.Problem.OutageOf(view.Problem.GroupsOf(outage));
        double radius = outage.Vertices.Count + outage.Links.Count <= MostLargeMarks ? view.LargeRadius : view.Radius;
        return
        [
            .. ground,
            .. Highlight(view, groups).Select(Translucent),
            Disks(outage.Centres.Select(view.Disk)).With("class", "disks"),
            Svg.Node("g", [("class", "outage")],
                Svg.Lines(view.Lines(cut), Svg.Red, radius),
                Svg.Lines(view.Lines(thinned), Svg.Red, radius, PartDashes)),
            Svg.Lines(view.Lines(scene.Before), Svg.Blue, 3, "7 4"),
            Svg.Lines(scene.After.Select(strand => view.Line(strand, isDetour: true)), Svg.Purple, 3),
            Marks.Of(Mark.Harmed, view.Places(scene.Loss.Harmed), view.Radius),
            Svg.Node("g", [("class", "outage")],
                Marks.Of(Mark.Cut, cut.Select(view.Middle), radius),
                Marks.Of(Mark.Thinned, thinned.Select(view.Middle), radius),
                Marks.Of(Mark.Failed, view.Places(outage.Vertices), radius)),
            Svg.Node("g", [("class", "labels")], Labels.Arrange(Texts(view, scene))),
        ];
    }

    /// <summary>Explains the background, and whatever shows in any of the scenes.</summary>
    public static void Explain(Legend legend, Drawing drawing, IReadOnlyList<Scene> scenes)
    {
        var settings = drawing.Problem.Settings;
        var outages = scenes.Select(scene => scene.Loss.Outage).ToList();
        var isWhole = outages
            .SelectMany(outage => drawing.Shares(outage.Links))
            .Select(share => share.Count == share.All)
            .ToHashSet();
        (bool Shows, Mark Mark, string Name)[] marks =
        [
            (true, Mark.Sound, "sound"),
            (outages.Exists(outage => outage.Vertices.Count > 0), Mark.Failed, "failed"),
            (isWhole.Contains(true), Mark.Cut, "cut"),
            (isWhole.Contains(false), Mark.Thinned, "cut, but a parallel link is left"),
            (true, Mark.Harmed, settings.Measure == Measure.Harmed ? "harmed" : "loses a path"),
            (settings.Sources is not null, Mark.Source, "source"),
            (settings.Targets is not null, Mark.Target, "target"),
        ];
        foreach (var (_, mark, name) in marks.Where(entry => entry.Shows))
            legend.Add(mark, name);
        if (outages.Exists(outage => outage.Groups.Count > 0))
            legend.Add(GroupColour, "none", "failed group", GroupWidth);
        if (outages.Exists(outage => outage.Centres.Count > 0))
            legend.Add("disk", middle => Disks([$"M{Svg.Point(middle)}{Marks.Circle(8)}"]), width: 16);
        legend.Add(Svg.Blue, "7 4", "path before").Add(Svg.Purple, "none", "path after");
        if (drawing.Added.Any())
            legend.Add(Svg.Green, "2 3", "added link");
    }

    public static XElement Disks(IEnumerable<string> outlines) =>
        Svg.Lines(outlines, Svg.Red, 1.5).With("fill", Svg.Red).With("fill-opacity", 0.18);

    private static XElement[] Highlight(Drawing view, Outage outage) =>
    [
        Svg.Lines(view.Lines(view.Strands(outage.Links)), GroupColour, GroupWidth).With("stroke-linecap", "round"),
        Marks.Dots(view.Places(outage.Vertices), GroupColour, GroupWidth),
    ];

    // A highlight must not hide the vertices below it.
    private static XElement Translucent(XElement part) => part.With("style", "mix-blend-mode:multiply");

    private static IEnumerable<Label> Texts(Drawing view, Scene scene)
    {
        var settings = view.Problem.Settings;
        var outage = scene.Loss.Outage;
        var shares = view.Shares(outage.Links).ToList();
        var groupNames = from unit in view.Problem.GroupsOf(outage).Take(MostNotes)
                         let heart = view.Heart(view.Problem.OutageOf([unit]))
                         where heart is not null
                         select new Label(heart.Value, Labels.Short(settings.Groups![unit].Name), IsStrong: true);
        var counts = from share in shares
                     where share.All > 1
                     select new Label(view.Middle(share.Strand), $"{share.Count} of {share.All} cut", IsStrong: true);
        int[] others =
        [
            .. shares.SelectMany(share => new[] { share.Strand.U, share.Strand.V }).Take(MostNotes / 2),
            .. scene.Ends,
            .. settings.Sources ?? [],
            .. settings.Targets ?? [],
        ];
        return [.. groupNames, .. counts.Take(MostNotes), .. view.Names(outage.Vertices, others)];
    }
}
