using System.Xml.Linq;

namespace SpannerVerify.Cli.Reports;

/// <summary>A text beside a place. A strong one is bold, and no other text may cover its place.</summary>
internal sealed record Label((double X, double Y) Place, string Text, bool IsStrong = false);

/// <summary>
/// Puts each label, in order of importance, on the first side of its place where there is room, and hides it if there
/// is none. The script does the same again after a zoom.
/// </summary>
internal static class Labels
{
    private const int MostChars = 24;
    private const double LineHeight = 15;
    private const double MarkSize = 16;

    // The four sides, and then the corners. A label at a corner may seem to belong to a neighbour, so only strong
    // labels go there.
    private static readonly (int X, int Y)[] Sides =
        [(0, -1), (0, 1), (1, 0), (-1, 0), (1, -1), (-1, -1), (1, 1), (-1, 1)];

    public static string Short(string text) => Page.Cut(text, MostChars);

    public static IEnumerable<XElement> Arrange(IEnumerable<Label> labels)
    {
        Label[] all = [.. labels.DistinctBy(label => (label.Place, label.Text))];
        var taken = all.Where(label => label.IsStrong).Select(label => new Box(label.Place, MarkSize)).ToList();
        foreach (var label in all)
        {
            double width = (label.IsStrong ? 7.8 : 7) * label.Text.Length;
            var (x, y) = label.Place;
            var free = Sides
                .Take(label.IsStrong ? Sides.Length : 4)
                .Select(side => new Box((x + (side.X * ((width / 2) + 11)), y + (side.Y * (LineHeight + 1))), width))
                .FirstOrDefault(box => box.IsInView && !taken.Exists(box.Overlaps));
            if (free is not null)
                taken.Add(free);
            yield return free is null ? Hidden(label) : Beside(label, free.Middle.X - x, free.Middle.Y - y);
        }
    }

    public static XElement Hidden(Label label) => Text(label).With("display", "none");

    private static XElement Beside(Label label, double right, double down) =>
        Text(label).With("dx", right).With("dy", down + 4);

    private static XElement Text(Label label)
    {
        var text = Svg.Text(label.Place.X, label.Place.Y, label.Text, "middle");
        return label.IsStrong ? text.With("font-weight", "bold") : text;
    }

    private sealed record Box((double X, double Y) Middle, double Width)
    {
        public bool IsInView => Middle.X >= Width / 2 && Middle.X <= Svg.Width - (Width / 2);

        public bool Overlaps(Box other) => Math.Abs(Middle.Y - other.Middle.Y) < LineHeight
            && 2 * Math.Abs(Middle.X - other.Middle.X) < Width + other.Width;
    }
}
