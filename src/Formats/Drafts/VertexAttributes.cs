using System.Text.RegularExpressions;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Words;

namespace SpannerVerify.Formats.Drafts;

/// <summary>
/// Sorts the named attributes of a file's vertices into labels, coordinates and the rest, and keeps what the file says
/// about them.
/// </summary>
internal sealed partial class VertexAttributes(Source source)
{
    private const int MostNames = 256;

    private readonly HashSet<string> unused = [];

    /// <summary>What the file itself says that its x and y mean, if it does.</summary>
    public CoordinateKind? Stated { get; set; }

    /// <summary>The attribute that held a list of coordinates.</summary>
    public string PositionName { get; set; } = "pos";

    /// <summary>Where the format keeps its drawing.</summary>
    public string DrawingName { get; set; } = "the drawing";

    /// <summary>The columns and the file that gave the places, when a table of nodes did.</summary>
    public string? TableName { get; set; }

    /// <summary>The attributes that were not used, although they sound like coordinates.</summary>
    public IEnumerable<string> UnusedPlaces => unused.Where(AttributeNames.HintsAtAPlace);

    public bool CountsAxesFromZero => unused.Contains("x0");

    /// <summary>Whether <see cref="Set"/> could do anything with an attribute.</summary>
    public static bool IsUsed(string name) =>
        AttributeNames.OfVertex(name) is not null || AttributeNames.IsPosition(name);

    public void Set(VertexDraft vertex, string name, string text, int line)
    {
        string? known = AttributeNames.OfVertex(name);
        if (known == AttributeNames.Label)
            SetLabel(vertex, name, text);
        else if (known is not null)
            vertex.Set(source, VertexDraft.Slot(known), text, line);
        else if (AttributeNames.IsPosition(name) && Numbers(text) is { Length: >= 2 } numbers)
            SetPosition(vertex, name, numbers, line);
        else if (unused.Count < MostNames && !Source.IsMissing(text))
            unused.Add(name);
    }

    public void SetPosition(VertexDraft vertex, string name, IReadOnlyList<string> numbers, int line)
    {
        if (numbers.Count > AttributeNames.MostAxes)
            throw source.Error(line, $"{Source.Quote(name)} has too many numbers");
        PositionName = name;
        foreach (var (axis, number) in numbers.Index())
            vertex.Set(source, (PlaceSource.Position, axis), number, line);
    }

    /// <summary>
    /// Takes the name of a coordinate reference system: an EPSG code, a PROJ string or well-known text.
    /// </summary>
    public void SetReferenceSystem(string name)
    {
        if (Projected().IsMatch(name))
        {
            Stated = CoordinateKind.Plane;
        }
        else if (Geographic().IsMatch(name))
        {
            Stated = CoordinateKind.Degrees;
        }
        else if (!Source.IsMissing(name))
        {
            source.Warn(
                $"the reference system {Source.Quote(name.Trim())} is not known; "
                + $"if x and y are degrees, add {OptionName.Coordinates.Set("degrees")}");
        }
    }

    // A label wins over a name, whichever comes first.
    private static void SetLabel(VertexDraft vertex, string name, string text)
    {
        if (string.IsNullOrWhiteSpace(text))
            return;
        bool isLabel = name.Trim().Equals(AttributeNames.Label, StringComparison.OrdinalIgnoreCase);
        vertex.Label = isLabel ? text : vertex.Label ?? text;
        vertex.Name = isLabel ? vertex.Name : text;
    }

    /// <summary>The numbers of a list as Python, Graphviz or Mathematica print it, or null for other text.</summary>
    private static string[]? Numbers(string text)
    {
        string[] words = [.. Punctuation().Split(text).Where(word => word.Length > 0)];
        return words.All(word => Source.TryNumber(word, out _)) ? words : null;
    }

    [GeneratedRegex(@"List|POINT|array|np\.float\d\d|[\s,;()\[\]{}!]")]
    private static partial Regex Punctuation();

    // EPSG gives most geographic systems codes from 4000 to 4999, and its common projections codes outside them.
    [GeneratedRegex(
        @"PROJC(R)?S|\+proj=(?!longlat|latlong)|utm|mercator|epsg\W{0,9}(\d{5}|[23]\d{3})\b", RegexOptions.IgnoreCase)]
    private static partial Regex Projected();

    [GeneratedRegex(
        @"GEOGC(R)?S|\+proj=(longlat|latlong)|CRS:?84|WGS\W?84|(epsg\W{0,9}|^\s*)4\d{3}\b", RegexOptions.IgnoreCase)]
    private static partial Regex Geographic();
}
