using System.Xml.Linq;

namespace SpannerVerify.Cli.Reports;

/// <summary>
/// A picture of a network: a background that is drawn once, and the places at which the layers above it draw.
/// </summary>
internal abstract class Drawing(Problem problem)
{
    public Problem Problem => problem;

    public Network Network => problem.Network;

    public abstract double Height { get; }

    /// <summary>That of an ordinary vertex.</summary>
    public abstract double Radius { get; }

    /// <summary>That of a mark that must stand out.</summary>
    public virtual double LargeRadius => Radius;

    /// <summary>Where a design added links, between new pairs or beside old links.</summary>
    public IEnumerable<Strand> Added =>
        Strand.Along(Network, Network.Added).Concat(Network.Doubling.Select(link => Strand.Of(Network, link)));

    /// <summary>What the picture leaves out or makes up.</summary>
    public abstract string Caption { get; }

    public static Drawing Of(Problem problem, CancellationToken stop) =>
        problem.Network is { HasRoutes: false, HasOneWayLinks: false, Vertices.Points: var points }
        && points?.LinePositions() is { Length: > 0 } positions
            ? new ArcDiagram(problem, Orders.Sort(positions))
            : new MapDrawing(problem, stop);

    public abstract IEnumerable<XElement> Background();

    /// <summary>
    /// The part of the picture in which a scene is best seen, and whatever that needs beyond the background.
    /// </summary>
    public virtual (Drawing View, IEnumerable<XElement> Ground) Around(Scene scene) => (this, []);

    public virtual bool Shows(int vertex) => true;

    public abstract (double X, double Y) Place(int vertex);

    /// <summary>The path data of a strand. Where the picture allows, a detour is kept apart from the rest.</summary>
    public abstract string Line(Strand strand, bool isDetour = false);

    /// <summary>The place halfway along a strand.</summary>
    public abstract (double X, double Y) Middle(Strand strand);

    /// <summary>The path data of a disk with the problem's radius.</summary>
    public abstract string Disk(IReadOnlyList<double> centre);

    /// <summary>The names of some vertices, the most important first, for a picture that does not name all.</summary>
    public virtual IEnumerable<Label> Names(IEnumerable<int> failed, IEnumerable<int> others) => [];

    public IEnumerable<(double X, double Y)> Places(IEnumerable<int> vertices) => vertices.Where(Shows).Select(Place);

    public IEnumerable<string> Lines(IEnumerable<Strand> strands) => strands.Select(strand => Line(strand));

    /// <summary>The strands of these links that show, each once.</summary>
    public IEnumerable<Strand> Strands(IEnumerable<int> links) => Tally(links).Select(entry => entry.Key);

    /// <summary>The same, each with how many of these links run along it, and how many links do in all.</summary>
    public IEnumerable<(Strand Strand, int Count, int All)> Shares(IEnumerable<int> links) =>
        Tally(links).Select(entry => (entry.Key, entry.Value, entry.Key.LinkCount(Network)));

    /// <summary>The place of the member that is nearest to the middle of an outage, or null if none shows.</summary>
    public (double X, double Y)? Heart(Outage outage)
    {
        var members = Places(outage.Vertices).Concat(Strands(outage.Links).Select(Middle)).ToList();
        if (members.Count == 0)
            return null;
        var (x, y) = (members.Average(p => p.X), members.Average(p => p.Y));
        return members.MinBy(p => double.Hypot(p.X - x, p.Y - y));
    }

    protected IEnumerable<XElement> SourcesAndTargets() =>
    [
        Marks.Of(Mark.Source, Places(problem.Settings.Sources ?? []), Radius),
        Marks.Of(Mark.Target, Places(problem.Settings.Targets ?? []), Radius),
    ];

    protected string Name(int vertex) => Labels.Short(Network.Vertices.Label(vertex) ?? Network.Vertices.Id(vertex));

    private IEnumerable<KeyValuePair<Strand, int>> Tally(IEnumerable<int> links) =>
        links.CountBy(link => Strand.Of(Network, link)).Where(entry => Shows(entry.Key.U) || Shows(entry.Key.V));
}
