using System.Xml.Linq;
using SpannerVerify.Cli.Output;

namespace SpannerVerify.Cli.Reports;

/// <summary>
/// Colours each vertex and link by the rank of the worst listed outage that takes it down. The bands of ranks grow
/// geometrically, so that the worst few stand out. An outage that loses nothing gets no colour.
/// </summary>
internal sealed class RankLayer
{
    private const int MostNumbered = 10;

    // From the viridis scale. A worse band is both darker and thicker, so it needs no sense of colour.
    private static readonly (string Colour, double Width)[] Styles =
        [("#440154", 7), ("#3b528b", 5), ("#21918c", 3.5), ("#5ec962", 2.5), ("#d5cf1b", 1.7)];

    private readonly (int Rank, LossResult Set)[] rows;
    private readonly IGrouping<int, (int Rank, LossResult Set)>[] bands;

    public RankLayer(Ranking ranking)
    {
        rows = [.. RankOutput.Ranked(ranking).Where(row => row.Set.Amount > 0)];
        double top = Math.Log(rows.Length + 1);
        bands = [.. rows.GroupBy(row => (int)(Styles.Length * Math.Log(row.Rank) / top))];
    }

    /// <summary>A picture that cannot show everything shows the surroundings of the worst outage.</summary>
    public XElement[] Draw(Drawing drawing, Scene worst)
    {
        var (view, ground) = drawing.Around(worst);
        HashSet<int> vertices = [];
        HashSet<int> links = [];
        List<XElement> painted = [];
        foreach (var band in bands)
        {
            var (colour, width) = Styles[band.Key];
            int[] newVertices = [.. band.SelectMany(row => row.Set.Outage.Vertices).Where(vertices.Add)];
            int[] newLinks = [.. band.SelectMany(row => row.Set.Outage.Links).Where(links.Add)];
            var strands = view.Strands(newLinks).Take(MapDrawing.MostEdges / Styles.Length);
            painted.Add(Svg.Node("g", [("class", $"band-{band.Key}")],
                Svg.Lines(view.Lines(strands), colour, width).With("stroke-linecap", "round"),
                Marks.Dots(view.Places(newVertices), colour, DotRadius(width, view))));
        }

        var numbers = from row in rows.Take(MostNumbered)
                      let heart = view.Heart(row.Set.Outage)
                      where heart is not null
                      select new Label(heart.Value, $"#{row.Rank}", IsStrong: true);
        var labels = numbers.DistinctBy(label => label.Place).Concat(view.Names([], []));
        painted.Reverse();
        return
        [
            .. ground,
            .. painted,
            OutageLayer.Disks(worst.Loss.Outage.Centres.Select(view.Disk)).With("class", "disks"),
            Svg.Node("g", [("class", "labels")], Labels.Arrange(labels)),
        ];
    }

    public void Explain(Legend legend)
    {
        foreach (var band in bands)
        {
            var (first, last) = (band.First(), band.Last());
            string ranks = Range(first.Rank, last.Rank);
            string losses = Range(first.Set.Amount, last.Set.Amount);
            legend.Add(Styles[band.Key].Colour, "none", $"rank {ranks}: loss {losses}", Styles[band.Key].Width);
        }

        if (bands.Length > 0)
            legend.NewRow();

        static string Range(decimal from, decimal to) => from == to ? $"{from}" : $"{from} to {to}";
    }

    private static double DotRadius(double width, Drawing view) => view.Radius + (0.7 * width) - 0.5;
}
