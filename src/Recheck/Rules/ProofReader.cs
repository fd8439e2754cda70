using System.IO.Compression;
using System.Runtime.CompilerServices;

namespace SpannerVerify.Recheck.Rules;

/// <summary>
/// Reads the numbers of a gzipped proof. Each has seven bits to a byte, the lowest first, and the eighth bit says that
/// more follow. A proof may not unpack to more than a fixed multiple of its file, so a small file means little work.
/// </summary>
internal sealed class ProofReader(Stream file, CancellationToken stop) : IDisposable
{
    private const int MostExpansion = 64;

    private readonly GZipStream unpacked = new(file, CompressionMode.Decompress);
    private readonly byte[] buffer = new byte[1 << 16];
    private long bytesAllowed = MostExpansion * file.Length;
    private int next;
    private int end;

    public bool HasMore => next < end || Refill();

    public CancellationToken Stop => stop;

    public long Long(long below)
    {
        long value = 0;
        for (int shift = 0; ; shift += 7)
        {
            Require(shift < 63, "a number has too many digits");
            byte digits = Byte();
            value |= (digits & 127L) << shift;
            if (digits < 128)
                break;
        }

        Require(value < below, "a number is out of range");
        return value;
    }

    public int Number(int below)
    {
        stop.ThrowIfCancellationRequested();
        Require(RuntimeHelpers.TryEnsureSufficientExecutionStack(), "its steps are nested too deeply");
        return (int)Long(below);
    }

    /// <summary>A count of at most so many, and then that many numbers.</summary>
    public int[] Numbers(int most, int below) => [.. Enumerable.Range(0, Number(most + 1)).Select(_ => Number(below))];

    /// <summary>A set of the numbers below a count, eight to a byte.</summary>
    public bool[] Set(int count)
    {
        bool[] members = new bool[count];
        for (int i = 0, bits = 0; i < count; i++)
        {
            bits = i % 8 == 0 ? Byte() : bits >> 1;
            members[i] = (bits & 1) == 1;
        }

        return members;
    }

    public void Dispose() => unpacked.Dispose();

    private byte Byte()
    {
        Require(HasMore, "it is cut off in the middle of a step");
        return buffer[next++];
    }

    private bool Refill()
    {
        (next, end) = (0, unpacked.Read(buffer));
        bytesAllowed -= end;
        Require(bytesAllowed >= 0, "it unpacks to more than any real proof does");
        return end > 0;
    }
}
