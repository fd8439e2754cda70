using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SpannerVerify.Kernel.Basics;

/// <summary>Arrays that start on a cache line, since a vector that straddles two costs twice as much.</summary>
internal static class AlignedArray
{
    private const int LineBytes = 64;

    public static Memory<T> Of<T>(int length)
        where T : unmanaged
    {
        int perLine = LineBytes / Unsafe.SizeOf<T>();
        T[] array = GC.AllocateArray<T>(length + perLine, pinned: true);
        int past = (int)(Marshal.UnsafeAddrOfPinnedArrayElement(array, 0) % LineBytes) / Unsafe.SizeOf<T>();
        return array.AsMemory((perLine - past) % perLine, length);
    }
}
