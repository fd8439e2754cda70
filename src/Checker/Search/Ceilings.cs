namespace SpannerVerify.Checker.Search;

/// <summary>
/// Proved upper bounds on the worst loss of each number of failures. A ceiling never moves the proved range. Any thread
/// may use this.
/// </summary>
/// <remarks>
/// Two facts hold without any offer. A lone survivor is in no bad pair, so k failures lose at most n − k − 1. And a bad
/// pair stays bad when a third vertex fails, so one more failure lowers a loss by at most one: k + loss never falls.
/// A ceiling on k + loss therefore holds for all smaller k too.
/// </remarks>
internal sealed class Ceilings(int vertexCount)
{
    // For each k up to the largest offered, the least ceiling on k + loss.
    private readonly List<int> withFailures = [];
    private readonly Lock gate = new();

    /// <summary>No set of exactly that many failures loses more.</summary>
    public int AtMost(int failures)
    {
        int byCounting = Math.Max(0, vertexCount - failures - 1);
        lock (gate)
            return failures < withFailures.Count ? Math.Min(byCounting, withFailures[failures] - failures) : byCounting;
    }

    /// <summary>Records a proof that no set of exactly that many failures loses more.</summary>
    public void Offer(int failures, int lossAtMost)
    {
        int sum = failures + Math.Min(lossAtMost, vertexCount);
        lock (gate)
        {
            while (withFailures.Count <= failures)
                withFailures.Add(sum);
            for (int fewer = failures; fewer >= 0; fewer--)
                withFailures[fewer] = Math.Min(withFailures[fewer], sum);
        }
    }
}
