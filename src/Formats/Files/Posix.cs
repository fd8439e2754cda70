using System.Runtime.InteropServices;
using System.Text;

namespace SpannerVerify.Formats.Files;

/// <summary>
/// The calls about paths and descriptors that .NET has no counterpart for. Their constants agree on Linux and macOS.
/// </summary>
internal static class Posix
{
    public const int StandardOutput = 1;
    public const int StandardError = 2;

    private const int NoSuchFile = 2;
    private const int WriteAccess = 2;
    private const int GetDescriptorFlags = 1;
    private const int GetStatusFlags = 3;
    private const int CloseOnExec = 1;
    private const int WritingModes = 3;
    private const uint Unchanged = uint.MaxValue;
    private const int LongestPath = 4096;

    public static byte[] Text(string text) => Encoding.UTF8.GetBytes(text + '\0');

    public static int Number(SafeHandle handle) => (int)handle.DangerousGetHandle();

    public static bool MayWrite(string path) => Access(Text(path), WriteAccess) == 0;

    /// <summary>
    /// The path without links, or null if it does not exist. .NET would drop a <c>..</c> without following the link
    /// before it.
    /// </summary>
    public static string? RealPath(string path)
    {
        byte[] resolved = new byte[LongestPath];
        if (RealPath(Text(path), resolved) != IntPtr.Zero)
            return Encoding.UTF8.GetString(resolved, 0, Array.IndexOf(resolved, (byte)0));
        if (Marshal.GetLastPInvokeError() == NoSuchFile)
            return null;
        throw new IOException(Marshal.GetLastPInvokeErrorMessage());
    }

    /// <summary>
    /// The runtime reuses the number of a closed descriptor for files of its own, which it marks close-on-exec.
    /// </summary>
    public static bool IsInheritedForWriting(int descriptor) => OperatingSystem.IsWindows()
        || ((Control(descriptor, GetDescriptorFlags) & CloseOnExec) == 0
            && (Control(descriptor, GetStatusFlags) & WritingModes) != 0);

    /// <summary>Only root may give a file away, but others can often keep its group.</summary>
    public static bool TrySetOwner(SafeHandle file, uint owner, uint group) =>
        ChangeOwner(Number(file), owner, group) == 0 || ChangeOwner(Number(file), Unchanged, group) == 0;

    [DllImport("libc", EntryPoint = "access")]
    private static extern int Access(byte[] path, int mode);

    [DllImport("libc", EntryPoint = "realpath", SetLastError = true)]
    private static extern IntPtr RealPath(byte[] path, [Out] byte[] resolved);

    [DllImport("libc", EntryPoint = "fcntl")]
    private static extern int Control(int descriptor, int command);

    [DllImport("libc", EntryPoint = "fchown")]
    private static extern int ChangeOwner(int descriptor, uint owner, uint group);
}
