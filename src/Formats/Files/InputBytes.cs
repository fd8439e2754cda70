namespace SpannerVerify.Formats.Files;

/// <summary>Gets at the bytes of a file, a pipe or a gzip file, so that they can be read more than once.</summary>
internal static class InputBytes
{
    private const string Unpack = "unpack it, or pack it with gzip";
    private const string ExportIt = "export the network as CSV or GraphML";

    private static readonly (byte[] Mark, string What, string Advice)[] Binaries =
    [
        ([.. "PK\u0003\u0004"u8], "a workbook or a zip archive", "save the sheet as CSV, or unpack the archive"),
        ([0xD0, 0xCF, 0x11, 0xE0], "an Excel workbook", "save the sheet as CSV"),
        ([0xFD, .. "7zXZ"u8], "packed with xz", Unpack),
        ([0x28, 0xB5, 0x2F, 0xFD], "packed with zstd", Unpack),
        ([.. "BZh91AY&SY"u8], "packed with bzip2", Unpack),
        ([.. "SQLite format"u8], "an SQLite database or a GeoPackage", ExportIt),
        ([.. "PAR1\u0015"u8], "a Parquet table", ExportIt),
        ([.. "MATLAB "u8], "a MATLAB file", ExportIt),
        ([0x00, 0x00, 0x27, 0x0A], "a shapefile", "export it as GeoJSON"),
    ];

    public static Func<Stream> Opener(string path, CancellationToken cancellation)
    {
        var open = Raw(path, cancellation);
        if (Gzip.Recognises(Head(open)))
        {
            using var packed = open();
            open = Reopener(Gzip.Unpack(Hold(packed, path, cancellation), path, cancellation));
        }

        byte[] head = Head(open);
        return Array.Find(Binaries, binary => head.AsSpan().StartsWith(binary.Mark)) is ({ }, var what, var advice)
            ? throw new InputException(path, null, $"this is {what}, not a text file; {advice}")
            : open;
    }

    /// <summary>Reads a stream to its end, which must come within the limit.</summary>
    public static MemoryStream Hold(Stream stream, string path, CancellationToken cancellation)
    {
        var copy = new MemoryStream();
        byte[] block = new byte[1 << 16];
        for (int count = stream.Read(block); count > 0; count = stream.Read(block))
        {
            cancellation.ThrowIfCancellationRequested();
            if (copy.Length + count > Limits.HeldBytes)
                throw TooLarge(path, Limits.HeldBytes);
            copy.Write(block, 0, count);
        }

        return copy;
    }

    public static InputException TooLarge(string path, long limit) =>
        new(path, null, $"it is larger than the limit of {limit >> 30} GiB for such input");

    private static Func<Stream> Raw(string path, CancellationToken cancellation)
    {
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0', StringComparison.Ordinal))
            throw new InputException("the file name is empty or not valid");
        if (Directory.Exists(path))
            throw new InputException(path, null, "this is a folder, not a file");
        using var stream = path == Source.StandardInput ? Console.OpenStandardInput() : File.OpenRead(path);

        // A device such as /dev/zero can seek, but has no length. A pipe can be read only once.
        if (stream is { CanSeek: true, Length: > 0 } && path != Source.StandardInput)
        {
            if (stream.Length > Limits.FileBytes)
                throw TooLarge(path, Limits.FileBytes);
            return () => File.OpenRead(path);
        }

        return Reopener(Hold(stream, path, cancellation));
    }

    private static Func<Stream> Reopener(MemoryStream held) =>
        () => new MemoryStream(held.GetBuffer(), 0, (int)held.Length, writable: false);

    private static byte[] Head(Func<Stream> open)
    {
        using var stream = open();
        byte[] head = new byte[16];
        return head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
    }
}
