namespace SpannerVerify.Kernel.Basics;

/// <summary>The subsets of one size of {0, …, n − 1}, as increasing arrays in lexicographic order.</summary>
internal static class Subsets
{
    /// <summary>About how many there are. It is infinite where a double cannot hold that.</summary>
    public static double Count(int n, int size) =>
        Enumerable.Range(0, Math.Min(size, n - size)).Aggregate(1.0, (count, k) => count * (n - k) / (k + 1));

    public static double Pairs(int n) => (double)n * (n - 1) / 2;

    /// <summary>Steps to the next subset. False after the last.</summary>
    public static bool Advance(int[] set, int n)
    {
        int i = set.Length - 1;
        while (i >= 0 && set[i] == n - set.Length + i)
            i--;
        if (i < 0)
            return false;
        set[i]++;
        for (int j = i + 1; j < set.Length; j++)
            set[j] = set[j - 1] + 1;
        return true;
    }
}
