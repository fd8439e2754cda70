using System.Runtime.InteropServices;
using System.Text;

namespace SpannerVerify.Formats.Files;

/// <summary>A file's extended attributes on Linux, where its access control list (ACL) is one of them.</summary>
internal static class ExtendedAttributes
{
    public const string PosixAcl = "system.posix_acl_access";

    // Linux's limit, both for a value and for the list of names.
    private const int MostBytes = 1 << 16;

    // It maps every byte to a character and back, and a name need not be UTF-8.
    private static readonly Encoding Bytes = Encoding.Latin1;

    /// <summary>None on another system, or on a file system that has none.</summary>
    public static string[] Names(string path)
    {
        byte[] list = new byte[MostBytes];
        int length = OperatingSystem.IsLinux() ? (int)List(Posix.Text(path), list, MostBytes) : 0;
        return Bytes.GetString(list, 0, Math.Max(0, length)).Split('\0', StringSplitOptions.RemoveEmptyEntries);
    }

    public static bool TryCopy(string name, string from, SafeHandle to)
    {
        byte[] value = new byte[MostBytes];
        nint length = Get(Posix.Text(from), Text(name), value, MostBytes);
        return length >= 0 && Set(Posix.Number(to), Text(name), value, length, flags: 0) == 0;
    }

    public static bool TryRemove(string name, SafeHandle file) => Remove(Posix.Number(file), Text(name)) == 0;

    private static byte[] Text(string name) => Bytes.GetBytes(name + '\0');

    [DllImport("libc", EntryPoint = "listxattr")]
    private static extern nint List(byte[] path, [Out] byte[] list, nint size);

    [DllImport("libc", EntryPoint = "getxattr")]
    private static extern nint Get(byte[] path, byte[] name, [Out] byte[] value, nint size);

    [DllImport("libc", EntryPoint = "fsetxattr")]
    private static extern int Set(int descriptor, byte[] name, byte[] value, nint size, int flags);

    [DllImport("libc", EntryPoint = "fremovexattr")]
    private static extern int Remove(int descriptor, byte[] name);
}
