namespace SpannerVerify.Formats.Files;

/// <summary>What stands at an output path, behind any links.</summary>
/// <param name="FullPath">The end of the links.</param>
/// <param name="IsStream">Whether it must be written to in place, and so cannot be replaced or read back.</param>
/// <param name="Descriptor">Set when the process already has it open under this number.</param>
/// <param name="Status">Null when it does not exist, or the system does not tell.</param>
internal sealed record OutputTarget(string FullPath, bool IsStream, int? Descriptor = null, FileStatus? Status = null)
{
    // Linux's own limit.
    private const int MostLinks = 40;

    private const UnixFileMode AnyWrite = UnixFileMode.UserWrite | UnixFileMode.GroupWrite | UnixFileMode.OtherWrite;

    /// <exception cref="InputException">The path plainly cannot be written.</exception>
    /// <exception cref="IOException">The system says so, or gives up on the path.</exception>
    public static OutputTarget Of(string path)
    {
        if (path == AtomicFile.StandardOutput)
            return Inherited(path, Posix.StandardOutput);
        if (Directory.Exists(path))
            throw new InputException(path, null, "this is a folder, not a file");

        // GetFullPath would drop a .. together with a link before it, which the system follows first.
        string end = OperatingSystem.IsWindows()
            ? Path.GetFullPath(path)
            : Path.Combine(Environment.CurrentDirectory, path);
        for (int links = 0; links <= MostLinks; links++)
        {
            string folder = RealFolder(end) ?? throw new InputException(path, null, "its folder does not exist");
            end = Path.Combine(folder, Path.GetFileName(end));

            // These links name an open file. Following one to its path would replace a log that is being added to.
            if (ListsDescriptors(folder))
                return OpenFile(end, folder);
            if (new FileInfo(end).LinkTarget is not { } next)
                return At(path, end, folder);
            end = Path.Combine(folder, next);
        }

        throw new InputException(path, null, "its symbolic links form a loop");
    }

    private static OutputTarget At(string path, string end, string folder)
    {
        var file = new FileInfo(end);
        var status = FileStatus.Of(end);
        foreach (int descriptor in (int[])[Posix.StandardOutput, Posix.StandardError])
        {
            if (status is { IsOrdinary: true } && status == FileStatus.Of(descriptor))
                return Inherited(end, descriptor);
        }

        if (file.Exists && IsReadOnly(file))
            throw new InputException(path, null, "it is read-only");

        // Where the system does not tell the kind, pipes and devices look like empty files, which have nothing to lose.
        bool isStream = status is null
            ? !OperatingSystem.IsWindows() && file is { Exists: true, Length: 0 }
            : !status.IsOrdinary;
        if (!isStream && !OperatingSystem.IsWindows() && !Posix.MayWrite(folder))
            throw new InputException(path, null, "its folder is read-only");
        return new OutputTarget(end, isStream, Status: status);
    }

    // Root may write anything, so the mode is asked as well as the system.
    private static bool IsReadOnly(FileInfo file) => OperatingSystem.IsWindows()
        ? file.IsReadOnly
        : (file.UnixFileMode & AnyWrite) == 0 || !Posix.MayWrite(file.FullName);

    private static string? RealFolder(string file)
    {
        string? folder = Path.GetDirectoryName(file);
        if (folder is not null && !OperatingSystem.IsWindows())
            folder = Posix.RealPath(folder);
        return Directory.Exists(folder) ? folder : null;
    }

    private static bool ListsDescriptors(string folder) =>
        folder.Split('/') is ["", "dev", "fd"] or ["", "proc", _, .., "fd"];

    private static OutputTarget OpenFile(string end, string folder)
    {
        bool isOurs = folder == "/dev/fd"
            || folder.StartsWith($"{Posix.RealPath("/proc/self")}/", StringComparison.Ordinal);
        return isOurs && PlainText.Natural(Path.GetFileName(end)) is { } descriptor
            ? Inherited(end, descriptor)
            : new OutputTarget(end, IsStream: true, Status: FileStatus.Of(end));
    }

    private static OutputTarget Inherited(string end, int descriptor) => Posix.IsInheritedForWriting(descriptor)
        ? new OutputTarget(end, IsStream: true, descriptor)
        : throw new IOException("it is not open for writing");
}
