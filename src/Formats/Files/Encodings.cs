using System.Text;
using System.Text.RegularExpressions;

namespace SpannerVerify.Formats.Files;

/// <summary>Works out how a file's bytes are to be read as text.</summary>
internal static partial class Encodings
{
    /// <summary>
    /// By its byte-order mark; else UTF-16 by its zeros, UTF-8 if it is valid, the XML declaration, and last UTF-8 with
    /// its stray bytes as Windows-1252.
    /// </summary>
    public static Encoding Detect(Func<Stream> open, out string? warning)
    {
        warning = null;
        using var stream = open();
        byte[] buffer = new byte[256];
        var head = buffer.AsSpan(0, stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false));

        // UTF-32's mark starts with UTF-16's, so it goes first.
        Encoding[] withMarks =
            [Encoding.UTF32, new UTF32Encoding(true, true), Encoding.Unicode, Encoding.BigEndianUnicode];
        foreach (var marked in withMarks)
        {
            if (head.StartsWith(marked.Preamble))
                return marked;
        }

        if (head is [not 0, 0, not 0, 0, ..])
            return Encoding.Unicode;
        if (head is [0, not 0, 0, not 0, ..])
            return Encoding.BigEndianUnicode;
        if (IsUtf8(open))
            return Encoding.UTF8;
        string declared = Declaration().Match(Encoding.Latin1.GetString(head)).Groups[1].Value;
        if (declared.Equals("iso-8859-1", StringComparison.OrdinalIgnoreCase))
            return Encoding.Latin1;
        if (declared.Length > 0 && CodePagesEncodingProvider.Instance.GetEncoding(declared) is { } named)
            return named;
        warning = "some bytes are not UTF-8, and were read as Windows-1252; if names look wrong, save it as UTF-8";
        return StrayBytes.Utf8;
    }

    private static bool IsUtf8(Func<Stream> open)
    {
        using var reader = new StreamReader(open(), new UTF8Encoding(false, throwOnInvalidBytes: true), false, 1 << 16);
        char[] block = new char[1 << 15];
        try
        {
            while (reader.Read(block) > 0)
                continue;
            return true;
        }
        catch (DecoderFallbackException)
        {
            return false;
        }
    }

    [GeneratedRegex("""^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")]
    private static partial Regex Declaration();
}
