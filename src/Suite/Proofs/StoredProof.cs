using SpannerVerify.Formats.Files;

namespace SpannerVerify.Suite.Proofs;

/// <summary>Where a certificate's proof is. A small one is inside it, so that one file can be passed on.</summary>
internal sealed record StoredProof
{
    public const string Extension = ".proof";

    private const long MostBytesInside = 4 << 20;

    // JSON's writer takes no longer value.
    private const long MostBytesInAStream = 100 << 20;

    /// <summary>The name of a file in the certificate's folder.</summary>
    public string? File { get; init; }

    /// <summary>The proof itself, which JSON holds in Base64.</summary>
    public byte[]? Data { get; init; }

    /// <summary>Joins the parts, and writes them beside the certificate if they are too large to go inside.</summary>
    /// <exception cref="InputException">That file cannot be written.</exception>
    public static StoredProof Store(string certificate, params Stream[] parts)
    {
        long length = parts.Sum(part => part.Length);
        var target = AtomicFile.Check(certificate);
        if (length <= (target.IsStream ? MostBytesInAStream : MostBytesInside))
        {
            using var inside = new MemoryStream();
            Join(inside);
            return new StoredProof { Data = inside.ToArray() };
        }

        if (target.IsStream)
        {
            throw new InputException(
                AtomicFile.Name(certificate), null, "so large a proof needs an ordinary file to stand beside");
        }

        AtomicFile.WriteBytes(target.FullPath + Extension, Join);
        return new StoredProof { File = Path.GetFileName(target.FullPath) + Extension };

        void Join(Stream whole)
        {
            foreach (var part in parts)
            {
                part.Position = 0;
                part.CopyTo(whole);
            }
        }
    }

    /// <summary>A certificate may be a stranger's, so it can name nothing but an ordinary file beside itself.</summary>
    /// <exception cref="InputException">The proof is not there.</exception>
    public Stream Open(string certificate)
    {
        if (Data is not null && File is null)
            return new MemoryStream(Data, writable: false);
        if (Data is null && File is null)
            throw new InputException(certificate, null, "the certificate's proof is missing");
        if (Data is not null || File is null or "" or "." or ".." || File.AsSpan().ContainsAny("/\\:\0"))
            throw new InputException(certificate, null, "its proof must be inside it, or a file in its own folder");
        try
        {
            string real = new FileInfo(certificate).ResolveLinkTarget(returnFinalTarget: true)?.FullName ?? certificate;
            var beside = new FileInfo(Path.Combine(Path.GetDirectoryName(Path.GetFullPath(real))!, File));
            var found = beside.Exists ? (FileInfo?)beside.ResolveLinkTarget(returnFinalTarget: true) ?? beside : null;
            if (found is not { Exists: true })
                throw new InputException(certificate, null, $"its proof is the file '{File}', which is not beside it");

            // A pipe or a device has no length, and opening it could wait for ever.
            return found.Length == 0 ? new MemoryStream() : found.OpenRead();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new InputException(certificate, null, $"its proof cannot be read: {exception.Message}");
        }
    }
}
