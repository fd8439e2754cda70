namespace SpannerVerify.Formats.Files;

/// <summary>
/// What a file may not exceed. Each is well above real use, and keeps a wrong or hostile file from taking all memory.
/// </summary>
internal static class Limits
{
    public const long FileBytes = 16L << 30;

    /// <summary>For input that must be held whole: JSON, anything from a pipe, and gzip once it is unpacked.</summary>
    public const int HeldBytes = 1 << 30;

    /// <summary>
    /// A run of text with no break that a reader would have to hold: a line of a table, a GML token, an XML tag.
    /// </summary>
    public const int UnbrokenChars = 1 << 24;

    public const int Depth = 256;

    public const long Coordinates = 1 << 27;

    /// <summary>Vertices that a count promises and no line names, since they cost the file nothing.</summary>
    public const int UnnamedVertices = 1 << 20;

    /// <summary>Attributes that we use and that have a default, which every element must be checked for.</summary>
    public const int Defaults = 32;

    /// <summary>The columns of a header in which the ends of an edge are looked for, each against each.</summary>
    public const int NamedColumns = 256;

    public static string TooManyDefaults => $"more than {Defaults} coordinates and weights have defaults";

    public static string TooDeep => $"the nesting is deeper than the limit of {Depth}";
}
