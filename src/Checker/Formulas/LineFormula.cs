namespace SpannerVerify.Checker;

/// <summary>
/// On a line: at most k failures make every increasing path miss k + loss places. <c>Missed(v, j)</c> says that v has failed, or
/// that every path ending at v misses at least j of the places before it. It is exact, so there is nothing to refine.
/// </summary>
internal sealed class LineFormula : FailureFormula
{
    public LineFormula(Problem problem, LineGraph line, int failures, int loss)
        : base(problem, failures)
    {
        int n = line.Count;
        if ((long)failures + loss > Math.Max(n - 1, Math.Min(failures, n)))
        {
            // One survivor alone is a path.
            Cnf.Add();
            return;
        }

        int target = failures + loss;
        RequireSize((5.0 * n * (target + failures)) + (3.0 * target * Math.Min(problem.Network.EdgeCount, (double)n * target)));
        int first = Cnf.NewVariables(n * target);
        Cnf.AtMost([.. line.VertexAt.Select(Failed)], failures);
        for (int place = 0; place < n; place++)
        {
            for (int j = 2; j <= target; j++)
                Cnf.Add(-Missed(place, j), Missed(place, j - 1));

            // A path may start here, and may end here.
            if (place < target)
                Cnf.Add(-Missed(place, place + 1), Failed(line.VertexAt[place]));
            if (n - 1 - place < target)
                Cnf.Add(Missed(place, target - (n - 1 - place)));
            foreach (int next in line.Successors(place))
            {
                for (int j = next - place; j <= target; j++)
                    Cnf.Add(-Missed(next, j), Failed(line.VertexAt[next]), Missed(place, j - (next - place - 1)));
            }
        }

        int Missed(int place, int j) => first + (place * target) + j - 1;
    }

    public override void Refine(Finding tried, int wanted) =>
        throw new InvalidOperationException($"The formula promised a loss of {wanted}, but its set loses {tried.Loss.AtLeast}.");
}
