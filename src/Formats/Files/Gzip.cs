using System.IO.Compression;

namespace SpannerVerify.Formats.Files;

/// <summary>Unpacks gzip into memory.</summary>
internal static class Gzip
{
    private static ReadOnlySpan<byte> EndMark => "\0the end of the gzip data\0"u8;

    public static bool Recognises(ReadOnlySpan<byte> head) => head is [0x1f, 0x8b, ..];

    /// <summary>
    /// Zeros may pad the last member, which may also end in a few of its own, so each possible end is tried.
    /// </summary>
    public static MemoryStream Unpack(MemoryStream packed, string name, CancellationToken cancellation)
    {
        const int mostOwnZeros = 10;
        int length = (int)packed.Length;
        int beforeZeros = packed.GetBuffer().AsSpan(0, length).LastIndexOfAnyExcept((byte)0) + 1;
        int longest = Math.Min(length, beforeZeros + mostOwnZeros);
        for (int end = longest; end >= beforeZeros; end--)
        {
            packed.SetLength(end);
            if (Whole(packed, name, cancellation) is { } text)
                return text;
        }

        throw new InputException(name, null, "its gzip data is damaged or cut short");
    }

    /// <summary>
    /// GZipStream ends quietly when its input is cut short, which would drop edges. So one more member is appended to
    /// the input, and its text comes out only if everything before it was whole.
    /// </summary>
    private static MemoryStream? Whole(MemoryStream packed, string name, CancellationToken cancellation)
    {
        packed.Seek(0, SeekOrigin.End);
        using (var mark = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
            mark.Write(EndMark);
        packed.Position = 0;
        try
        {
            using var unpacking = new GZipStream(packed, CompressionMode.Decompress, leaveOpen: true);
            var text = InputBytes.Hold(unpacking, name, cancellation);
            if (text.GetBuffer().AsSpan(0, (int)text.Length).EndsWith(EndMark))
            {
                text.SetLength(text.Length - EndMark.Length);
                return text;
            }
        }
        catch (InvalidDataException)
        {
            // The same fault as a missing mark.
        }

        return null;
    }
}
