using System.Runtime.Versioning;

namespace SpannerVerify.Formats.Files;

/// <summary>
/// Gives a replacement the owner, the mode, the ACL and the extended attributes of the file that it replaces. Where
/// the system refuses one of them, access is narrowed, so that nobody gains any.
/// </summary>
[UnsupportedOSPlatform("windows")]
internal static class Permissions
{
    private const UnixFileMode OfOthers = UnixFileMode.OtherRead | UnixFileMode.OtherWrite | UnixFileMode.OtherExecute;
    private const UnixFileMode OfGroup = UnixFileMode.GroupRead | UnixFileMode.GroupWrite | UnixFileMode.GroupExecute;
    private const int BitsPerClass = 3;

    // These vouch for the old content, and a write in place would not keep them either.
    private static readonly string[] BoundToContent = ["security.capability", "security.ima", "security.evm"];

    /// <summary>Until this is called, only its owner may have access to the replacement.</summary>
    public static void Keep(OutputTarget old, FileStream replacement)
    {
        var file = replacement.SafeFileHandle;
        var names = ExtendedAttributes.Names(old.FullPath).Except(BoundToContent).ToLookup(IsAcl);
        foreach (string name in names[false])
            ExtendedAttributes.TryCopy(name, old.FullPath, file);
        bool keepsGroup = old.Status is not { } status || Posix.TrySetOwner(file, status.Owner, status.Group);

        // The folder's default ACL may have given the new file entries, which the old mode would bring to life.
        bool isClean = !ExtendedAttributes.Names(replacement.Name).Contains(ExtendedAttributes.PosixAcl)
            || ExtendedAttributes.TryRemove(ExtendedAttributes.PosixAcl, file);
        bool keepsAcl = isClean
            && names[true].All(name => keepsGroup && ExtendedAttributes.TryCopy(name, old.FullPath, file));
        var mode = File.GetUnixFileMode(old.FullPath);
        if (!keepsAcl)
            mode &= ~(OfGroup | OfOthers);
        if (!keepsGroup)
            mode = ForAnyGroup(mode);

        // A file system with one mode for all its files may refuse even a change to that mode.
        if (File.GetUnixFileMode(file) != mode)
            File.SetUnixFileMode(file, mode);
    }

    /// <summary>Leaves the group and the others only the rights that both had.</summary>
    public static UnixFileMode ForAnyGroup(UnixFileMode mode)
    {
        int common = (int)(mode & OfOthers) & ((int)mode >> BitsPerClass);
        var ofOwner = mode & ~(OfGroup | OfOthers | UnixFileMode.SetGroup);
        return ofOwner | (UnixFileMode)((common << BitsPerClass) | common);
    }

    // NFS has an ACL of its own beside that of POSIX.
    private static bool IsAcl(string name) => name.StartsWith("system.", StringComparison.Ordinal);
}
