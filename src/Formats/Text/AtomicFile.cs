using System.Text;
using SpannerVerify.Constructions;

namespace SpannerVerify.Formats;

/// <summary>Writes beside the target and then renames, so that a failure leaves the old file, or none, and never half of one.</summary>
internal static class AtomicFile
{
    public static void Write(string path, Action<TextWriter> write) => WriteBytes(path, stream =>
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
        write(writer);
    });

    public static void WriteBytes(string path, Action<Stream> write)
    {
        string target = Check(path);
        string temporary = Path.Combine(Path.GetDirectoryName(target)!, $".{Path.GetRandomFileName()}.tmp");
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, target, overwrite: true);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, null, $"it cannot be written: {exception.Message.Replace(temporary, path, StringComparison.Ordinal)}");
        }
        finally
        {
            if (File.Exists(temporary))
                File.Delete(temporary);
        }
    }

    /// <summary>Refuses a path that plainly cannot be written. Returns the full path, through any link.</summary>
    public static string Check(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0', StringComparison.Ordinal))
            throw new InputException("the output file name is empty or not valid");
        if (Directory.Exists(path))
            throw new InputException(path, null, "this is a folder, not a file");
        var file = new FileInfo(path);
        if (file.Directory is not { Exists: true })
            throw new InputException(path, null, "its folder does not exist");
        return file.LinkTarget is not null && file.ResolveLinkTarget(returnFinalTarget: true) is { } final ? final.FullName : file.FullName;
    }
}
