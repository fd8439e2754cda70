using System.Globalization;
using System.Text;

namespace SpannerVerify.Formats.Files;

/// <summary>
/// A file being read. The one place that opens and decodes input, and that words errors and warnings about it.
/// </summary>
internal sealed class Source
{
    public const string StandardInput = "-";

    private readonly OrderedDictionary<string, Phrase> warnings = [];
    private readonly Func<Stream> open;
    private readonly Encoding encoding;

    private Source(string name, Func<Stream> open, Encoding encoding, ReadOptions options)
    {
        Name = name;
        Options = options;
        this.open = open;
        this.encoding = encoding;
    }

    public string Name { get; }

    public ReadOptions Options { get; }

    /// <summary>The format that it is being read in.</summary>
    public FileFormat Format { get; set; }

    /// <summary>
    /// Reads the file of <see cref="ReadOptions.Nodes"/>, given the ids that will be looked up in it. That file may be
    /// in any format, so the code that chooses among the formats sets this.
    /// </summary>
    public Func<string, ReadOptions, string[], VertexSet>? ReadNodes { get; set; }

    /// <summary>The first doubt about each aspect of the network.</summary>
    public List<Doubt> Doubts { get; } = [];

    /// <summary>In lower case, and without that of gzip.</summary>
    public string Extension
    {
        get
        {
            string unpacked = Name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? Name[..^3] : Name;
            return Path.GetExtension(unpacked).ToLowerInvariant();
        }
    }

    public static T Read<T>(string path, ReadOptions? options, Func<Source, T> parse)
    {
        options ??= new ReadOptions();
        var stop = options.Cancellation;
        try
        {
            string name = path == StandardInput ? "standard input" : path;
            return Detached.Run(() => Decode(name, InputBytes.Opener(path, stop), options, parse), stop);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            bool missing = exception is FileNotFoundException or DirectoryNotFoundException;
            string cause = missing ? "there is no such file" : $"it cannot be read: {exception.Message}";
            throw new InputException(path, null, cause);
        }
    }

    /// <summary>Users' text for a message: quoted, and cut short if long.</summary>
    public static string Quote(string text) => text.Length <= 60 ? $"'{text}'" : $"'{text[..57]}...'";

    /// <summary>A few of the users' names for a message.</summary>
    public static string List(string[] names) =>
        string.Join(", ", names.Take(8).Select(Quote)) + (names.Length > 8 ? ", …" : "");

    /// <summary>An error's line and cause, for a warning about the same file.</summary>
    public static Phrase Located(InputException fault) =>
        (fault.Line is { } line ? $"line {line}: " : "") + fault.Cause;

    /// <summary>Whether a value is blank, or is what some tool writes for one that it lacks.</summary>
    public static bool IsMissing(string text)
    {
        var word = text.AsSpan().Trim();
        if (word.IsEmpty)
            return true;
        return char.IsLetter(word[0])
            && word.ToString().ToLowerInvariant() is "nan" or "na" or "n/a" or "none" or "null";
    }

    public static bool TryNumber(string text, out double value)
    {
        // Mathematica ends a number with a backquote.
        var number = text.Replace('\u2212', '-').AsSpan().TrimEnd('`');
        return double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    /// <summary>
    /// The text from its start, in which one of the breaks must come every so often. It may be opened more than once.
    /// </summary>
    public TextReader Open(string breaks = "\r\n") => new GuardedReader(this, Unguarded(), breaks);

    public string Whole()
    {
        using var reader = Unguarded();
        if (reader.BaseStream.Length >= Limits.HeldBytes - 64)
            throw InputBytes.TooLarge(Name, Limits.HeldBytes);
        return reader.ReadToEnd();
    }

    /// <summary>The first few thousand characters, to tell the format by.</summary>
    public string Head()
    {
        using var reader = Open();
        char[] head = new char[4096];
        return new string(head, 0, reader.ReadBlock(head));
    }

    public IEnumerable<(int Line, string Text)> Lines()
    {
        using var reader = Open();
        for (int line = 1; reader.ReadLine() is { } text; line++)
            yield return (line, text);
    }

    public InputException Error(int? line, Phrase cause) => new(Name, line, cause);

    /// <summary>A warning that recurs is given once.</summary>
    public void Warn(Phrase message) => warnings.TryAdd(message.ForCode, message);

    /// <summary>Notes a guess, which is an error for every question that depends on it.</summary>
    public void Doubt(Aspect about, int? line, Phrase cause, bool survivesWriting = false)
    {
        if (!Doubts.Exists(doubt => doubt.About == about && doubt.SurvivesWriting == survivesWriting))
            Doubts.Add(new Doubt(about, Error(line, cause), survivesWriting));
    }

    public double Number(string text, int line, string what) =>
        TryNumber(text, out double value) ? value : throw Error(line, $"{what} {Quote(text.Trim())} is not a number");

    private static T Decode<T>(string path, Func<Stream> open, ReadOptions options, Func<Source, T> parse)
    {
        var source = new Source(path, open, Encodings.Detect(open, out string? warning), options);
        if (source.Head().Contains('\0', StringComparison.Ordinal))
            throw source.Error(null, "this is not a text file; unpack it, or export it as text");
        if (warning is not null)
            source.Warn(warning);
        var result = parse(source);
        options.Cancellation.ThrowIfCancellationRequested();
        foreach (var message in source.warnings.Values.Select(warning => $"{path}: " + warning))
        {
            options.Warn?.Invoke(message.ForCode);
            options.OnWarning?.Invoke(message);
        }

        return result;
    }

    private StreamReader Unguarded() => new(open(), encoding, detectEncodingFromByteOrderMarks: false, 1 << 16);
}
