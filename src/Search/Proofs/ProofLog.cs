using System.IO.Compression;

namespace SpannerVerify.Search.Proofs;

/// <summary>
/// The file of a proof, shared by the threads. Each piece holds whole steps and is a gzip member of its own, so the
/// file is a valid proof after every piece, and two proofs join by concatenation. A write that fails must not cost the
/// search, so its cause is kept for whoever makes the certificate.
/// </summary>
internal sealed class ProofLog(Stream file)
{
    // The rechecker refuses a proof that unpacks to more than this many times its size.
    private const int MostExpansion = 64;

    private readonly Lock gate = new();

    /// <summary>False once something was settled without its steps.</summary>
    public bool IsWhole { get; private set; } = true;

    /// <summary>Whether a leaf has used <see cref="TreeRule.Charges"/>, which older releases do not know.</summary>
    public bool HasCharges { get; set; }

    public IOException? Failure { get; private set; }

    public void MarkPartial() => IsWhole = false;

    public void Append(ReadOnlySpan<byte> steps)
    {
        var piece = Packed(steps, ZLibCompressionStrategy.Default);

        // Without its search for repeats, deflate cannot pack more than eight bytes into one.
        if (piece.Length * MostExpansion < steps.Length)
            piece = Packed(steps, ZLibCompressionStrategy.HuffmanOnly);
        Guarded(() => piece.WriteTo(file));
    }

    /// <summary>Puts all pieces so far on the disk, and returns their length, or null if the proof has gaps.</summary>
    public long? Secure()
    {
        long length = 0;
        Guarded(() =>
        {
            (file as FileStream)?.Flush(flushToDisk: true);
            length = file.Length;
        });
        return IsWhole && Failure is null ? length : null;
    }

    private static MemoryStream Packed(ReadOnlySpan<byte> steps, ZLibCompressionStrategy strategy)
    {
        var piece = new MemoryStream();
        var options = new ZLibCompressionOptions { CompressionLevel = 2, CompressionStrategy = strategy };
        using (var gzip = new GZipStream(piece, options, leaveOpen: true))
            gzip.Write(steps);
        return piece;
    }

    private void Guarded(Action write)
    {
        lock (gate)
        {
            try
            {
                if (Failure is null)
                    write();
            }
            catch (Exception cause) when (cause is IOException or ArgumentOutOfRangeException)
            {
                // The second is how .NET reports a file that has reached the size limit.
                Failure = cause as IOException ?? new IOException("the file is too large", cause);
            }
        }
    }
}
