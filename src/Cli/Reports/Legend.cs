using System.Xml.Linq;

namespace SpannerVerify.Cli.Reports;

/// <summary>Samples of marks and lines with their names, in as many rows as they need.</summary>
internal sealed class Legend(double top)
{
    private const double Left = 16;
    private const double RowHeight = 24;
    private const double SampleWidth = 28;

    private double x = Left;
    private double y = top + (RowHeight / 2);

    public XElement Element { get; } = Svg.Node("g", [("class", "legend")]);

    public double Bottom => y + (RowHeight / 2);

    public Legend Add(Mark mark, string name) => Add(name, middle => Marks.Of(mark, [middle], 4), width: 16);

    public Legend Add(string colour, string dashes, string name, double thickness = 3) => Add(name, middle =>
        Svg.Lines([$"M{middle.X - (SampleWidth / 2)} {middle.Y}h{SampleWidth}"], colour, thickness, dashes));

    /// <summary>Any sample, which is drawn around the place that it is given.</summary>
    public Legend Add(string name, Func<(double X, double Y), XElement> sample, double width = SampleWidth)
    {
        double whole = width + 6 + (6.6 * name.Length);
        if (x + whole > Svg.Width)
            NewRow();
        Element.Add(sample((x + (width / 2), y)), Svg.Text(x + width + 6, y + 4, name));
        x += whole + 20;
        return this;
    }

    public void NewRow() => (x, y) = (Left, y + RowHeight);
}
