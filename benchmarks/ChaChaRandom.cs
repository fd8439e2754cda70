using System.Numerics;

namespace SpannerVerify.Benchmarks;

/// <summary>
/// Random numbers from Bernstein's cipher ChaCha20, with every byte of the key 1 and no nonce. The SDK's ChaCha20 does
/// not give out its first block.
/// </summary>
internal sealed class ChaChaRandom
{
    private const uint KeyWord = 0x01010101;

    private readonly Queue<uint> words = [];
    private uint blocks;

    /// <summary>Uniform from least to most. Which draws are rejected is part of what a seed gives.</summary>
    public int Between(int least, int most)
    {
        ulong count = (ulong)(most - least + 1);
        ulong accepted = count << BitOperations.LeadingZeroCount(count);
        while (true)
        {
            ulong draw = NextWord() | ((ulong)NextWord() << 32);
            ulong scaled = Math.BigMul(draw, count, out ulong remainder);
            if (remainder < accepted)
                return least + (int)scaled;
        }
    }

    private uint NextWord()
    {
        if (words.Count == 0)
            AddBlock();
        return words.Dequeue();
    }

    private void AddBlock()
    {
        uint[] start =
            [0x61707865, 0x3320646E, 0x79622D32, 0x6B206574, .. Enumerable.Repeat(KeyWord, 8), blocks++, 0, 0, 0];
        uint[] state = [.. start];
        for (int round = 0; round < 20; round++)
        {
            // The state is a square of four rows. Even rounds mix its columns, and odd ones its diagonals.
            int slant = round % 2;
            for (int column = 0; column < 4; column++)
                QuarterRound(At(0, column, slant), At(1, column, slant), At(2, column, slant), At(3, column, slant));
        }

        for (int i = 0; i < state.Length; i++)
            words.Enqueue(state[i] + start[i]);

        static int At(int row, int column, int slant) => (4 * row) + ((column + (row * slant)) % 4);

        void QuarterRound(int a, int b, int c, int d)
        {
            Mix(a, b, d, 16);
            Mix(c, d, b, 12);
            Mix(a, b, d, 8);
            Mix(c, d, b, 7);
        }

        void Mix(int sum, int added, int rotated, int bits)
        {
            state[sum] += state[added];
            state[rotated] = BitOperations.RotateLeft(state[rotated] ^ state[sum], bits);
        }
    }
}
