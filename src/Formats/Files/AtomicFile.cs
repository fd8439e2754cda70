using System.Text;

namespace SpannerVerify.Formats.Files;

/// <summary>
/// Writes beside the target and then renames, so that a failure leaves the old file, or none, and never half of one.
/// A pipe, a device or an open descriptor cannot be replaced, so it is written to in place.
/// </summary>
internal static class AtomicFile
{
    public const string StandardOutput = "-";

    /// <summary>The path as a message should give it.</summary>
    public static string Name(string path) => path == StandardOutput ? "standard output" : path;

    public static void Write(string path, Action<TextWriter> write, CancellationToken cancellation = default)
    {
        WriteBytes(path, WriteText, cancellation);

        void WriteText(Stream stream)
        {
            using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
            writer.NewLine = "\n";
            write(writer);
        }
    }

    /// <exception cref="OperationCanceledException">It was cancelled, perhaps while waiting for a pipe.</exception>
    public static void WriteBytes(string path, Action<Stream> write, CancellationToken cancellation = default)
    {
        var target = Check(path);
        try
        {
            if (target.IsStream)
                Detached.Run(() => WriteInPlace(target, write, cancellation), cancellation);
            else
                Replace(target, write, cancellation);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw Failure(path, exception);
        }
    }

    /// <summary>
    /// Refuses a path that plainly cannot be written. It opens nothing, since that would end a pipe for its reader.
    /// </summary>
    public static OutputTarget Check(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0', StringComparison.Ordinal))
            throw new InputException("the output file name is empty or not valid");
        try
        {
            return OutputTarget.Of(path);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw Failure(path, exception);
        }
    }

    private static void WriteInPlace(OutputTarget target, Action<Stream> write, CancellationToken cancellation)
    {
        if (target.Descriptor is { } descriptor)
        {
            using var inherited = OperatingSystem.IsWindows()
                ? Console.OpenStandardOutput()
                : new DescriptorStream(descriptor, cancellation);
            write(inherited);
            return;
        }

        using var file = new FileStream(target.FullPath, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        if (target.Status is { IsOrdinary: true })
            file.Seek(0, SeekOrigin.End);
        Fill(file, write, cancellation);
    }

    private static void Replace(OutputTarget target, Action<Stream> write, CancellationToken cancellation)
    {
        string temporary = Path.Combine(Path.GetDirectoryName(target.FullPath)!, $".{Path.GetRandomFileName()}.tmp");
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };

        // The new content of a private file must not be readable in the meantime either.
        if (!OperatingSystem.IsWindows() && File.Exists(target.FullPath))
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        try
        {
            using (var file = new FileStream(temporary, options))
            {
                Fill(file, write, cancellation);
                if (!OperatingSystem.IsWindows() && File.Exists(target.FullPath))
                    Permissions.Keep(target, file);
                file.Flush(flushToDisk: true);
            }

            File.Move(temporary, target.FullPath, overwrite: true);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            string message = exception.Message.Replace(temporary, target.FullPath, StringComparison.Ordinal);
            throw new IOException(message, exception);
        }
        finally
        {
            if (File.Exists(temporary))
                File.Delete(temporary);
        }
    }

    private static void Fill(FileStream file, Action<Stream> write, CancellationToken cancellation)
    {
        if (OperatingSystem.IsWindows())
            write(file);
        else
            write(new DescriptorStream(Posix.Number(file.SafeFileHandle), cancellation));
    }

    private static InputException Failure(string path, Exception cause) =>
        new(Name(path), null, $"it cannot be written: {cause.Message}");
}
