using System.Xml.Linq;
using SpannerVerify.Formats.Writers;

namespace SpannerVerify.Cli.Reports;

/// <summary>
/// A bar of a round length. On the Earth it is true along the parallel through the middle of the view, which it names.
/// It carries the figures from which the script draws it again after a zoom.
/// </summary>
internal static class ScaleBar
{
    private const double Left = 24;
    private const double MostWidth = 160;
    private const double MostLatitude = 89;

    public static XElement Of(Geography map)
    {
        var frame = map.Frame;
        double lengthAtEquator = (map.IsEarth ? Globe.KilometresPerDegree / map.Narrowing : 1) / frame.Scale;
        double latitude = map.IsEarth ? Math.Clamp(frame.MiddleY, -MostLatitude, MostLatitude) : 0;
        double lengthOfPixel = lengthAtEquator * double.CosPi(latitude / 180);
        double length = RoundNumbers.AtMost(MostWidth * lengthOfPixel);
        string unit = map.IsEarth ? $" km at {Math.Abs(latitude):0}°{(latitude < 0 ? 'S' : 'N')}" : "";
        (string, object)[] figures = map.IsEarth
            ? [("data-latitude", $"{frame.MiddleY}"), ("data-degrees", $"{1 / frame.Scale}")]
            : [];
        double y = frame.Height - 14;
        return Svg.Node("g", [("class", "scale"), ("data-length", $"{lengthAtEquator}"), .. figures],
            Svg.Lines([$"M{Left} {y - 5}v5h{length / lengthOfPixel:0.#}v-5"], Svg.Ink, 1.5),
            Svg.Text(Left + 5, y - 7, RoundNumbers.Text(length) + unit));
    }
}
