using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Problems;

namespace SpannerVerify.Search.Formulas;

/// <summary>
/// The formula for a line. It says that at most k failures make every increasing path miss k + loss places.
/// <c>Missed(v, j)</c> says that v has failed, or that every path ending at v misses at least j of the places before
/// it. Each edge passes that count back to its left end, less the places that it skips.
/// </summary>
/// <remarks>
/// The formula is exact, so there is nothing to refine. Besides the counter of failures, it has k + loss variables for
/// each place, and about that many clauses at most for each place and each edge.
/// </remarks>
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
        double placeLiterals = 5.0 * n * (target + failures);
        double edgeLiterals = 3.0 * target * Math.Min(problem.Network.EdgeCount, (double)n * target);
        RequireSize(placeLiterals + edgeLiterals);
        int first = Cnf.NewVariables(n * target);
        Cnf.AtMost([.. line.VertexAt.Select(Failed)], failures);
        for (int place = 0; place < n; place++)
        {
            for (int j = 2; j <= target; j++)
                Cnf.Add(-Missed(place, j), Missed(place, j - 1));

            // A path may start here, and may end here.
            if (place < target)
                Cnf.Add(-Missed(place, place + 1), Failed(line.VertexAt[place]));
            int placesAfter = n - 1 - place;
            if (placesAfter < target)
                Cnf.Add(Missed(place, target - placesAfter));
            foreach (int next in line.Successors(place))
            {
                int skipped = next - place - 1;
                for (int j = skipped + 1; j <= target; j++)
                    Cnf.Add(-Missed(next, j), Failed(line.VertexAt[next]), Missed(place, j - skipped));
            }
        }

        int Missed(int place, int j) => first + (place * target) + j - 1;
    }

    public override void Refine(Finding tried, int wanted) =>
        throw new InvalidOperationException(
            $"The formula promised a loss of {wanted}, but its set loses {tried.Loss.Harmed}.");
}
