namespace SpannerVerify.Search.Runs;

/// <summary>
/// Proved upper bounds on the worst loss of each number of failures. A ceiling never moves the proved range. Any thread
/// may use this.
/// </summary>
/// <remarks>
/// Two facts hold without any offer. No set loses more than <see cref="Problem.MostLoss"/>. And a bad pair stays bad
/// when anything else fails, so one more failure lowers a loss by at most r, the <see cref="Problem.MostRelief"/>. Thus
/// r·k + loss never falls, and a ceiling on it holds for all smaller k too.
/// </remarks>
internal sealed class Ceilings(Problem problem)
{
    // For each k up to the largest offered, the least ceiling on r·k + loss.
    private readonly List<long> withFailures = [];
    private readonly Lock gate = new();

    /// <summary>No set of exactly that many failures loses more.</summary>
    public long AtMost(int failures)
    {
        long byCounting = problem.MostLoss(failures);
        long relief = (long)problem.MostRelief * failures;
        lock (gate)
            return failures < withFailures.Count ? Math.Min(byCounting, withFailures[failures] - relief) : byCounting;
    }

    /// <summary>Records a proof that no set of exactly that many failures loses more.</summary>
    public void Offer(int failures, long lossAtMost)
    {
        long sum = ((long)problem.MostRelief * failures) + Math.Min(lossAtMost, problem.MostLoss(0));
        lock (gate)
        {
            while (withFailures.Count <= failures)
                withFailures.Add(sum);
            for (int fewer = failures; fewer >= 0; fewer--)
                withFailures[fewer] = Math.Min(withFailures[fewer], sum);
        }
    }
}
