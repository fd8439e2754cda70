using SpannerVerify.Formats.Files;
using SpannerVerify.Search.Proofs;

namespace SpannerVerify.Suite.Proofs;

/// <summary>The file to which a search streams its proof, until the certificate is made.</summary>
internal sealed class ProofSpool : IDisposable
{
    private readonly FileStream file;
    private readonly string owner;

    private ProofSpool(string path, FileMode mode, string owner)
    {
        this.owner = owner;
        try
        {
            file = new FileStream(path, mode, FileAccess.ReadWrite, FileShare.Read | FileShare.Delete, bufferSize: 0);
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            throw Unwritable(cause);
        }

        Log = new ProofLog(file);
    }

    public ProofLog Log { get; }

    /// <summary>Whether some steps come from another run, so that the log has not seen them.</summary>
    public bool HasOlderSteps { get; private set; }

    /// <summary>
    /// On the certificate's own disk, since it may be large. It has no name, so a kill leaves nothing.
    /// </summary>
    public static ProofSpool Temporary(string certificate)
    {
        var target = AtomicFile.Check(certificate);
        string folder = target.IsStream ? Path.GetTempPath() : Path.GetDirectoryName(target.FullPath)!;
        string path = Path.Combine(folder, $".{Path.GetRandomFileName()}.tmp");
        var spool = new ProofSpool(path, FileMode.CreateNew, AtomicFile.Name(certificate));
        File.Delete(path);
        return spool;
    }

    /// <summary>
    /// The proof of a run with a checkpoint, which must outlive a kill. What follows the bytes that the checkpoint
    /// counts may be torn, and is dropped. Null if the file lacks some of them.
    /// </summary>
    public static ProofSpool? Beside(string checkpoint, long bytesKept)
    {
        var found = new FileInfo(checkpoint + StoredProof.Extension);
        if (bytesKept < 0 || bytesKept > (found.Exists ? found.Length : 0))
            return null;
        var spool = new ProofSpool(found.FullName, FileMode.OpenOrCreate, checkpoint);
        spool.file.SetLength(bytesKept);
        spool.file.Position = bytesKept;
        spool.HasOlderSteps = bytesKept > 0;
        return spool;
    }

    /// <exception cref="InputException">It cannot be written.</exception>
    public void Append(Stream proof)
    {
        HasOlderSteps = true;
        try
        {
            proof.CopyTo(file);
        }
        catch (Exception cause) when (cause is IOException or ArgumentOutOfRangeException)
        {
            throw Unwritable(cause);
        }
    }

    /// <exception cref="InputException">Some of it could not be written.</exception>
    public Stream Written() => Log.Failure is { } cause ? throw Unwritable(cause) : file;

    public void Dispose() => file.Dispose();

    private InputException Unwritable(Exception cause) =>
        new(owner, null, $"its proof cannot be written: {cause.Message}");
}
