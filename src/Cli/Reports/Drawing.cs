using System.Xml.Linq;
using SpannerVerify.Checker;
using SpannerVerify.Constructions;
using SpannerVerify.Constructions.Core;

namespace SpannerVerify.Cli.Reports;

/// <summary>A picture of a network: a background that is drawn once, and a layer for each failure set.</summary>
internal abstract class Drawing(Problem problem)
{
    protected const double Margin = 52;

    private const int MostLabelChars = 24;

    public abstract double Height { get; }

    /// <summary>What the picture leaves out or makes up.</summary>
    public abstract string Caption { get; }

    protected Network Network => problem.Network;

    public static Drawing Of(Problem problem) =>
        problem.Network.Vertices.Points?.LinePositions() is { Length: > 0 } positions
            ? new ArcDiagram(problem, Orders.Sort(positions))
            : new MapDrawing(problem);

    public abstract IEnumerable<XElement> Background(IReadOnlyList<(int U, int V)> added);

    public abstract IEnumerable<XElement> Layer(Scene scene, IReadOnlyList<(int U, int V)> added);

    protected static IEnumerable<XElement> Paths(
        Scene scene, Func<int, int, string> before, Func<int, int, string> after) =>
    [
        Svg.Lines(scene.Before.Zip(scene.Before.Skip(1), before), Svg.Blue, 3, "7 4"),
        Svg.Lines(scene.After.Zip(scene.After.Skip(1), after), Svg.Purple, 3),
    ];

    protected string Name(int vertex) =>
        Page.Cut(Network.Vertices.Label(vertex) ?? Network.Vertices.Id(vertex), MostLabelChars);
}
