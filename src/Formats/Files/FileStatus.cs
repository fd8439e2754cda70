using System.Runtime.InteropServices;

namespace SpannerVerify.Formats.Files;

/// <summary>
/// The kind, owner and identity of a file, which .NET does not tell. They come from Linux's <c>statx</c>, whose layout
/// is the same on every processor. There is no status for a missing file, or on another system.
/// </summary>
internal sealed record FileStatus(bool IsOrdinary, uint Owner, uint Group, ulong Device, ulong Inode)
{
    private const int CurrentFolder = -100;
    private const int EmptyPath = 0x1000;
    private const uint BasicFields = 0x7ff;
    private const int KindBits = 0xf000;
    private const int OrdinaryKind = 0x8000;

    public static FileStatus? Of(string path) => Ask(CurrentFolder, path, flags: 0);

    public static FileStatus? Of(int descriptor) => Ask(descriptor, "", EmptyPath);

    private static FileStatus? Ask(int descriptor, string path, int flags)
    {
        byte[] answer = new byte[256];
        try
        {
            if (!OperatingSystem.IsLinux() || Statx(descriptor, Posix.Text(path), flags, BasicFields, answer) != 0)
                return null;
        }
        catch (EntryPointNotFoundException)
        {
            return null;
        }

        return new FileStatus(
            IsOrdinary: (BitConverter.ToUInt16(answer, 28) & KindBits) == OrdinaryKind,
            Owner: BitConverter.ToUInt32(answer, 20),
            Group: BitConverter.ToUInt32(answer, 24),
            Device: BitConverter.ToUInt64(answer, 136),
            Inode: BitConverter.ToUInt64(answer, 32));
    }

    [DllImport("libc", EntryPoint = "statx")]
    private static extern int Statx(int descriptor, byte[] path, int flags, uint fields, [Out] byte[] answer);
}
