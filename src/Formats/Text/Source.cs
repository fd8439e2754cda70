using System.Globalization;
using System.Text;
using SpannerVerify.Constructions;

namespace SpannerVerify.Formats;

/// <summary>A file being read. The one place that opens and decodes input, and that words errors and warnings about it.</summary>
internal sealed class Source
{
    public const string StandardInput = "-";

    private readonly List<string> warnings = [];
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

    public static T Read<T>(string path, ReadOptions? options, Func<Source, T> parse)
    {
        try
        {
            return Decode(path == StandardInput ? "standard input" : path, Opener(path), options ?? new ReadOptions(), parse);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            bool missing = exception is FileNotFoundException or DirectoryNotFoundException;
            throw new InputException(path, null, missing ? "there is no such file" : $"it cannot be read: {exception.Message}");
        }
    }

    /// <summary>Users' text for a message: quoted, and cut short if long.</summary>
    public static string Quote(string text) => text.Length <= 60 ? $"'{text}'" : $"'{text[..57]}...'";

    public static bool TryNumber(string text, out double value) =>
        double.TryParse(text.Replace('\u2212', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    /// <summary>The text from its start, in which one of the breaks must come every so often. It may be opened more than once.</summary>
    public TextReader Open(string breaks = "\r\n") => new GuardedReader(this, Unguarded(), breaks);

    public string Whole()
    {
        using var reader = Unguarded();
        return reader.BaseStream.Length < Limits.HeldBytes - 64 ? reader.ReadToEnd() : throw TooLarge(Name, Limits.HeldBytes);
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

    public InputException Error(int? line, string cause) => new(Name, line, cause);

    public void Warn(string message)
    {
        if (!warnings.Contains(message))
            warnings.Add(message);
    }

    public double Number(string text, int line, string what) =>
        TryNumber(text, out double value) ? value : throw Error(line, $"{what} {Quote(text.Trim())} is not a number");

    private static Func<Stream> Opener(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0', StringComparison.Ordinal))
            throw new InputException("the file name is empty or not valid");
        if (Directory.Exists(path))
            throw new InputException(path, null, "this is a folder, not a file");
        using var stream = path == StandardInput ? Console.OpenStandardInput() : File.OpenRead(path);

        // A device such as /dev/zero can seek, but has no length.
        if (stream is { CanSeek: true, Length: > 0 } && path != StandardInput)
            return stream.Length <= Limits.FileBytes ? () => File.OpenRead(path) : throw TooLarge(path, Limits.FileBytes);

        // A pipe can be read only once.
        var copy = new MemoryStream();
        byte[] block = new byte[1 << 16];
        for (int count; (count = stream.Read(block)) > 0;)
            copy.Write(block, 0, copy.Length + count <= Limits.HeldBytes ? count : throw TooLarge(path, Limits.HeldBytes));
        return () => new MemoryStream(copy.GetBuffer(), 0, (int)copy.Length, writable: false);
    }

    private static InputException TooLarge(string path, long limit) => new(path, null, $"it is larger than the limit of {limit >> 30} GiB for such input");

    private static T Decode<T>(string path, Func<Stream> open, ReadOptions options, Func<Source, T> parse)
    {
        var source = new Source(path, open, Encodings.Detect(open, out string? warning), options);
        if (source.Head().Contains('\0', StringComparison.Ordinal))
            throw source.Error(null, "this is not a text file; unpack it, or export it as text");
        if (warning is not null)
            source.Warn(warning);
        var result = parse(source);
        foreach (string message in source.warnings)
            options.Warn?.Invoke($"{path}: {message}");
        return result;
    }

    private StreamReader Unguarded() => new(open(), encoding, detectEncodingFromByteOrderMarks: false, 1 << 16);
}
